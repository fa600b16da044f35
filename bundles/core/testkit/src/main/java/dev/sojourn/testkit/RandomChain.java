package dev.sojourn.testkit;

import dev.sojourn.api.Matrix;
import dev.sojourn.api.solve.Level;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.numerics.chain.Drift;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Irreducible chains with random, partly empty blocks. */
public final class RandomChain {
  private RandomChain() {}

  /**
   * A chain with jumps up to the given lengths, whose upward drift is {@code load} times its
   * downward drift.
   */
  public static LevelChain of(long seed, int phases, int reachUp, int reachDown, double load) {
    SplittableRandom random = new SplittableRandom(seed);
    Map<Integer, Matrix> blocks = new TreeMap<>();
    for (int jump = -reachDown; jump <= reachUp; jump++) {
      Matrix.Builder block = new Matrix.Builder(phases, phases);
      for (int i = 0; i < phases; i++) {
        block.add(i, (i + 1) % phases, jump == 0 ? 1 : 0).add(i, i, i == 0 ? 0.05 : 0);
        for (int j = 0; j < phases; j++) {
          block.add(i, j, random.nextBoolean() ? random.nextDouble() : 0);
        }
      }
      blocks.put(jump, block.build());
    }
    LevelChain chain = assemble(blocks, phases, reachDown);
    for (int step = 0; step < 40; step++) {
      double factor = load / Drift.of(chain).load();
      blocks.replaceAll((jump, block) -> jump > 0 ? block.times(factor) : block);
      chain = assemble(blocks, phases, reachDown);
    }
    return chain;
  }

  /** The same chain cut off at a top level. */
  public static LevelChain cut(LevelChain chain, int top) {
    return LevelChain.finite(
        IntStream.rangeClosed(0, top)
            .mapToObj(j -> within(chain.level(j).blocks(), chain.level(j).phases(), -j, top - j))
            .toList());
  }

  private static LevelChain assemble(Map<Integer, Matrix> blocks, int phases, int reachDown) {
    return LevelChain.infinite(
        IntStream.rangeClosed(0, reachDown)
            .mapToObj(j -> within(blocks, phases, -j, Integer.MAX_VALUE))
            .toList());
  }

  private static Level within(Map<Integer, Matrix> blocks, int phases, int lowest, int highest) {
    return new Level(phases, new TreeMap<>(blocks).subMap(lowest, true, highest, true));
  }
}
