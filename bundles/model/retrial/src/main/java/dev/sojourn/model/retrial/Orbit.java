package dev.sojourn.model.retrial;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.UnstableException;
import dev.sojourn.api.Words;
import dev.sojourn.api.solve.Level;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.numerics.chain.Drift;
import dev.sojourn.numerics.chain.LevelStatistics;
import dev.sojourn.numerics.law.Roots;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A chain whose level is the size of an orbit that retries at one constant rate, and whose phase is
 * the number of customers inside.
 */
final class Orbit {
  /** The most servers, addresses or channels. */
  static final int MOST_INSIDE = 1_000_000;

  private final int phases;
  private final Matrix local;
  private final Matrix up;
  private final Matrix down;

  /** Receives the transitions out of a number inside. */
  interface Rates {
    void add(int insideChange, int orbitChange, double rate);
  }

  /** The means of a solved chain. */
  record Solved(double[] inside, double meanOrbit) {
    double meanInside() {
      return IntStream.range(0, inside.length).mapToDouble(i -> i * inside[i]).sum();
    }

    double atLeast(int count) {
      return Math.min(1, Arrays.stream(inside, count, inside.length).sum());
    }
  }

  Orbit(int most, BiConsumer<Integer, Rates> transitions) {
    phases = most + 1;
    List<Matrix.Builder> blocks =
        Stream.generate(() -> new Matrix.Builder(phases, phases)).limit(3).toList();
    IntStream.range(0, phases)
        .forEach(
            i ->
                transitions.accept(
                    i,
                    (insideChange, orbitChange, rate) -> {
                      if (!Double.isFinite(rate)) {
                        throw overflow();
                      }
                      blocks.get(orbitChange + 1).add(i, i + insideChange, rate);
                    }));
    down = blocks.get(0).build();
    local = blocks.get(1).build();
    up = blocks.get(2).build();
  }

  static Map<String, Integer> state(int orbit, int inside) {
    return new TreeMap<>(Map.of("orbit", orbit, "inside", inside));
  }

  static InputException overflow() {
    return new InputException(
        "a rate of the model overflows. Choose a unit of time in which all rates are moderate.");
  }

  /** Finite, with level 0 alone, if nobody ever joins the orbit. */
  LevelChain chain() {
    Level empty = new Level(phases, Map.of(0, local, 1, up));
    return up.entries() == 0
        ? LevelChain.finite(List.of(empty))
        : LevelChain.infinite(List.of(empty, new Level(phases, Map.of(-1, down, 0, local, 1, up))));
  }

  Drift drift() {
    return up.entries() == 0 ? new Drift(0, 1) : Drift.of(chain());
  }

  /** Solves the orbit at a rate, or refuses it with the rate at which it would be stable. */
  static Solved solve(DoubleFunction<Orbit> atRate, String key, double rate, Workbench workbench) {
    Orbit orbit = atRate.apply(rate);
    try {
      return orbit.solve(workbench);
    } catch (UnstableException unstable) {
      Drift drift = orbit.drift();
      double highest =
          Roots.ofRising(lower -> Math.min(2, atRate.apply(lower).drift().load()) - 1, rate);
      throw new UnstableException(
          "customers join a long orbit at the rate "
              + Words.number(drift.up())
              + " and leave it at "
              + Words.number(drift.down())
              + ", and must leave faster. It is stable with '"
              + key
              + "' below "
              + Words.number(highest)
              + ".");
    }
  }

  Solved solve(Workbench workbench) {
    return workbench.solve(
        chain().withNames((level, phase) -> state(level, phase)),
        solution -> {
          double[] inside = new double[phases];
          for (int j = 0; j < solution.tailStart(); j++) {
            Vectors.addScaled(inside, 1, solution.level(j));
          }
          Vectors.addScaled(inside, 1, solution.tailMoment(0));
          return new Solved(inside, LevelStatistics.mean(solution));
        });
  }
}
