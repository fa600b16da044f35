package dev.sojourn.model.queue;

import dev.sojourn.api.Kernels;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.numerics.chain.TailMatrices;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The ratio by which the probabilities of high levels fall: the spectral radius of R over the
 * phases that the steady state enters. Those are found from the rates, since a solver may give a
 * tiny probability to a state that has none.
 */
final class TailDecay {
  private TailDecay() {}

  static double of(LevelChain chain, TailMatrices tail, LevelSolution solution, Kernels kernels) {
    Matrix r = tail.r();
    int[] entered = Paths.reached(r, enteredInFirstBlock(chain, tail, solution)).stream().toArray();
    int size = entered.length;
    if (size == 0) {
      return 0;
    }
    double[][] parts = kernels.eigenvalues(part(r, entered), size);
    double radius =
        IntStream.range(0, size)
            .mapToDouble(i -> Math.hypot(parts[0][i], parts[1][i]))
            .max()
            .orElseThrow();
    return Math.pow(radius, 1.0 / tail.levelsPerBlock());
  }

  private static double[] part(Matrix matrix, int[] kept) {
    return IntStream.range(0, kept.length * kept.length)
        .mapToDouble(i -> matrix.get(kept[i / kept.length], kept[i % kept.length]))
        .toArray();
  }

  /** The window ends with the second block, from which G stands for every way back down. */
  private static int[] enteredInFirstBlock(
      LevelChain chain, TailMatrices tail, LevelSolution solution) {
    int secondLevel = tail.firstLevel() + tail.levelsPerBlock();
    LevelWindow window = new LevelWindow(chain, 0, secondLevel + tail.levelsPerBlock() - 1);
    int first = window.state(tail.firstLevel(), 0);
    int second = window.state(secondLevel, 0);
    Matrix.Builder steps = new Matrix.Builder(window.states(), window.states());
    window.rates().forEach(steps::add);
    tail.g().forEach((from, to, chance) -> steps.add(second + from, first + to, chance));
    BitSet entered = Paths.reached(steps.build(), likeliestState(window, solution, secondLevel));
    return entered.get(first, second).stream().toArray();
  }

  private static int likeliestState(LevelWindow window, LevelSolution solution, int levels) {
    int likeliest = 0;
    double highest = 0;
    for (int j = 0; j < levels; j++) {
      double[] level = solution.level(j);
      for (int i = 0; i < level.length; i++) {
        if (level[i] > highest) {
          highest = level[i];
          likeliest = window.state(j, i);
        }
      }
    }
    return likeliest;
  }
}
