package dev.sojourn.solver.sparse;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.Matrix;
import dev.sojourn.numerics.linear.Gth;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One chain in the hierarchy of Horton and Leutenegger's (1994) multilevel method, with its current
 * probabilities. The next chain has a state for each small group of this one's. Sweeps of
 * Gauss–Seidel settle the proportions within groups, and the next chain those between them. Nothing
 * is subtracted, so rare states converge as the likely ones do.
 */
final class Grid {
  /** No probability falls below this, which keeps their ratios and products within a double. */
  static final double FLOOR = 1e-100;

  private static final int SOLVED_DIRECTLY = 64;

  /** A chain is visited twice as often as a finer one once it has this share of its rates. */
  private static final double DOUBLED_BELOW = 0.3;

  /** The rates into state i are at the positions from starts[i] to starts[i + 1]. */
  final int[] starts;

  final int[] sources;
  final double[] rates;
  final double[] mass;
  private final double[] leaving;
  private @Nullable Groups groups;

  Grid(int[] starts, int[] sources) {
    this.starts = starts;
    this.sources = sources;
    rates = new double[sources.length];
    mass = new double[starts.length - 1];
    leaving = new double[mass.length];
  }

  /** The finest chain, from rates that can be shown twice. */
  static Grid of(int states, Consumer<Matrix.Visitor> rates) {
    int[] starts = new int[states + 1];
    rates.accept((from, to, rate) -> starts[to + 1]++);
    for (int i = 0; i < states; i++) {
      starts[i + 1] += starts[i];
    }
    Grid grid = new Grid(starts, new int[starts[states]]);
    int[] next = starts.clone();
    rates.accept(
        (from, to, rate) -> {
          grid.sources[next[to]] = from;
          grid.rates[next[to]++] = rate;
        });
    grid.sumLeaving();
    return grid;
  }

  int size() {
    return mass.length;
  }

  /** To be called when the rates have changed. */
  void sumLeaving() {
    Arrays.fill(leaving, Double.MIN_NORMAL);
    for (int p = 0; p < rates.length; p++) {
      leaving[sources[p]] += rates[p];
    }
  }

  /** Has the next cycle choose all groups again, by the flows as they are then. */
  void regroup() {
    groups = null;
  }

  /** Improves the probabilities once, and scales them to sum to 1. */
  void cycle() {
    cycle(rates.length);
    normalise();
  }

  void normalise() {
    double scale = 1 / Vectors.sum(mass);
    for (int i = 0; i < mass.length; i++) {
      mass[i] = bounded(mass[i] * scale);
    }
  }

  static double bounded(double probability) {
    return probability < FLOOR ? FLOOR : probability > 1 / FLOOR ? 1 / FLOOR : probability;
  }

  private void cycle(int ratesAtLastDoubling) {
    Cancellation.check();
    if (size() <= SOLVED_DIRECTLY) {
      solveDirectly();
      return;
    }
    for (int i = 0; i < mass.length; i++) {
      balance(i);
    }
    Groups current = groups == null ? new Groups(this) : groups;
    groups = current;
    Grid coarse = current.gather();
    boolean doubled = coarse.rates.length < DOUBLED_BELOW * ratesAtLastDoubling;
    for (int visit = doubled && coarse.size() > SOLVED_DIRECTLY ? 2 : 1; visit > 0; visit--) {
      coarse.cycle(doubled ? coarse.rates.length : ratesAtLastDoubling);
    }
    current.spread();
    for (int i = mass.length - 1; i >= 0; i--) {
      balance(i);
    }
  }

  private void balance(int state) {
    double inflow = 0;
    for (int p = starts[state]; p < starts[state + 1]; p++) {
      inflow += mass[sources[p]] * rates[p];
    }
    mass[state] = bounded(inflow / leaving[state]);
  }

  private void solveDirectly() {
    double[][] dense = new double[size()][size()];
    for (int to = 0; to < size(); to++) {
      for (int p = starts[to]; p < starts[to + 1]; p++) {
        dense[sources[p]][to] += rates[p];
      }
    }
    double[] solved = Gth.stationaryInPlace(dense);
    Arrays.setAll(mass, i -> bounded(solved[i]));
  }

  /** For each state, a random number of its own plus one for each group that holds it. */
  double[] randomOffsets(SplittableRandom random) {
    double[] offsets = random.doubles(size(), -1, 1).toArray();
    if (groups != null) {
      groups.addCoarseOffsets(offsets, random);
    }
    return offsets;
  }
}
