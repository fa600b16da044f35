package dev.sojourn.solver.sparse;

import dev.sojourn.api.ComputationException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The steady state of an irreducible chain by multilevel cycles. Cycles that barely change anything
 * may only be slow, so the answer is then disturbed at random, and counts if they bring it back.
 */
final class Multilevel {
  /** Smaller probabilities are too near {@link Grid#FLOOR} to keep their digits. */
  static final double RESOLVED = 1e-80;

  private static final double DISTURBANCE = 1e-7;

  /** How much of the disturbance may remain. */
  private static final double REMAINING = 0.01;

  /** The groups are chosen again while a cycle still changes a probability by this logarithm. */
  private static final double FAR_OFF = 1;

  private final Grid grid;
  private final Acceleration acceleration;
  private final double[] before;
  private int cycles;
  private double error;

  Multilevel(Grid grid) {
    this.grid = grid;
    acceleration = new Acceleration(grid.size());
    before = new double[grid.size()];
  }

  int cycles() {
    return cycles;
  }

  /** The relative error of any probability above {@link #RESOLVED}. */
  double error() {
    return error;
  }

  double[] solve(double settled, int mostCycles, long seed) {
    Arrays.fill(grid.mass, 1.0 / grid.size());
    SplittableRandom random = new SplittableRandom(seed);
    for (double tolerance = settled; tolerance > settled / 200; tolerance /= 10) {
      settle(tolerance, mostCycles);
      double[] first = grid.mass.clone();
      double[] offsets = grid.randomOffsets(random);
      Arrays.setAll(grid.mass, i -> first[i] * (1 + DISTURBANCE * offsets[i]));
      settle(tolerance, mostCycles);
      double apart =
          IntStream.range(0, first.length)
              .filter(i -> first[i] > RESOLVED)
              .mapToDouble(i -> Math.abs(grid.mass[i] / first[i] - 1))
              .max()
              .orElseThrow();
      if (apart <= REMAINING * DISTURBANCE) {
        error = 2 * Math.max(apart, tolerance);
        requireOnePeak();
        return grid.mass;
      }
    }
    throw new ComputationException(
        "its iteration does not return to the same answer after a small disturbance");
  }

  private void settle(double tolerance, int mostCycles) {
    acceleration.forget();
    grid.normalise();
    int nextGrouping = 1;
    for (double change = FAR_OFF; !(change <= tolerance); cycles++) {
      if (cycles == mostCycles || Double.isNaN(grid.mass[0])) {
        throw new ComputationException(
            "its iteration has not converged after " + cycles + " cycles");
      }
      if (cycles >= nextGrouping && change > FAR_OFF) {
        grid.regroup();
        acceleration.forget();
        nextGrouping = cycles + 1 + cycles / 2;
      }
      System.arraycopy(grid.mass, 0, before, 0, before.length);
      grid.cycle();
      change = acceleration.improve(before, grid.mass);
      grid.normalise();
    }
  }

  /** Across states at the floor, the floor and not the chain would share out the probability. */
  private void requireOnePeak() {
    double[] mass = grid.mass;
    int[] queue = new int[mass.length];
    for (int state = 0; state < mass.length; state++) {
      queue[0] = mass[state] > mass[queue[0]] ? state : queue[0];
    }
    BitSet seen = new BitSet();
    seen.set(queue[0]);
    int count = 1;
    for (int head = 0; head < count; head++) {
      for (int p = grid.starts[queue[head]]; p < grid.starts[queue[head] + 1]; p++) {
        int source = grid.sources[p];
        if (!seen.get(source) && mass[source] > 1e10 * Grid.FLOOR) {
          seen.set(source);
          queue[count++] = source;
        }
      }
    }
    if (IntStream.range(0, mass.length)
        .anyMatch(state -> mass[state] > 1e10 * RESOLVED && !seen.get(state))) {
      throw new ComputationException(
          "parts of the chain are joined only by states too rare for its iteration");
    }
  }
}
