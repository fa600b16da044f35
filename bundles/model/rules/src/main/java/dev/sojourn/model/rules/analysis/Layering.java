package dev.sojourn.model.rules.analysis;

import dev.sojourn.api.Matrix;
import dev.sojourn.api.solve.Level;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An irreducible finite chain as a {@link LevelChain}. Its levels are the layers of a breadth-first
 * search along and against the moves, so each move goes at most one level up or down.
 */
final class Layering {
  /** Thin layers are joined, since each level has a cost of its own. */
  private static final int MOST_LEVELS = 2000;

  private final int[] order;
  private final int[] placeOf;
  private final List<Integer> offsets = new ArrayList<>(List.of(0));
  private final LevelChain chain;
  private int found = 1;

  Layering(Matrix rates) {
    order = new int[rates.rows()];
    placeOf = new int[rates.rows()];
    search(rates);
    chain =
        LevelChain.finite(
            IntStream.range(0, offsets.size() - 1).mapToObj(j -> level(rates, j)).toList());
  }

  private void search(Matrix rates) {
    Arrays.fill(placeOf, 1, placeOf.length, -1);
    Matrix reversed = rates.transposed();
    int layerEnd = 1;
    for (int head = 0; head < found; head++) {
      enqueue(rates, order[head]);
      enqueue(reversed, order[head]);
      if (head + 1 == layerEnd) {
        if (layerEnd == order.length
            || layerEnd - offsets.get(offsets.size() - 1) > order.length / MOST_LEVELS) {
          offsets.add(layerEnd);
        }
        layerEnd = found;
      }
    }
  }

  private void enqueue(Matrix links, int state) {
    for (int p = links.start(state); p < links.start(state + 1); p++) {
      if (placeOf[links.column(p)] < 0) {
        placeOf[links.column(p)] = found;
        order[found++] = links.column(p);
      }
    }
  }

  private Level level(Matrix rates, int level) {
    int first = offsets.get(level);
    int end = offsets.get(level + 1);
    Map<Integer, Matrix> blocks = new HashMap<>();
    for (int target = Math.max(0, level - 1);
        target <= level + 1 && target < offsets.size() - 1;
        target++) {
      int from = offsets.get(target);
      int to = offsets.get(target + 1);
      Matrix.Builder block = new Matrix.Builder(end - first, to - from);
      for (int i = first; i < end; i++) {
        for (int p = rates.start(order[i]); p < rates.start(order[i] + 1); p++) {
          int place = placeOf[rates.column(p)];
          if (place >= from && place < to) {
            block.add(i - first, place - from, rates.value(p));
          }
        }
      }
      blocks.put(target - level, block.build());
    }
    return new Level(end - first, blocks);
  }

  LevelChain chain() {
    return chain;
  }

  /** The probabilities, by the states' own numbers. */
  double[] byState(LevelSolution solution) {
    double[] probabilities = new double[order.length];
    for (int j = 0; j <= chain.last(); j++) {
      double[] level = solution.level(j);
      for (int i = 0; i < level.length; i++) {
        probabilities[order[offsets.get(j) + i]] = level[i];
      }
    }
    return probabilities;
  }
}
