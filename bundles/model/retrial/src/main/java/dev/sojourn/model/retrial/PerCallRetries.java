package dev.sojourn.model.retrial;

import dev.sojourn.api.Limit;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.solve.Level;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.StateNames;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.numerics.linear.Vectors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The exact cell, in which each call in the orbit retries on its own. The chain is cut where the
 * probability left out is below rounding: at a cap on the orbit, and at a fewest number of busy
 * channels.
 */
final class PerCallRetries {
  private static final int FIRST_CAP = 16;

  /** The share of a measure that may lie beyond the cap. */
  private static final double BEYOND_CAP = 1e-13;

  private static final double BELOW_FEWEST = 1e-17;

  private final Cell cell;
  private final double retry;
  private final int fewestBusy;

  /** A solution, and how many more calls the cap must allow; none once it is high enough. */
  private record Capped(Orbit.Solved solved, double shortBy) {}

  PerCallRetries(Cell cell, double retry) {
    this.cell = cell;
    this.retry = retry;
    // Below the guard channels every call is let in, so P(b − 1) ≤ P(b)·b·μ/λ across each cut.
    int busy = cell.channels() - cell.guards();
    for (double bound = 1; busy > 0 && bound > BELOW_FEWEST; busy--) {
      bound =
          Math.min(1, bound * busy * cell.serviceRate() / (cell.freshRate() + cell.handoverRate()));
    }
    fewestBusy = busy;
  }

  Orbit.Solved solve(Workbench workbench) {
    for (int cap = FIRST_CAP; ; ) {
      Limit.STATES.require(
          (cap + 1.0) * (cell.channels() - fewestBusy + 1),
          "the exact model, with an orbit of up to "
              + cap
              + " calls (try 'retrial: fixed-point'),");
      Capped capped = solve(cap, workbench);
      if (capped.shortBy <= 0) {
        return capped.solved;
      }
      cap += (int) Math.min(2 * cap, 4 + capped.shortBy);
    }
  }

  /** The longer side is the level, which keeps the blocks small. */
  private Capped solve(int cap, Workbench workbench) {
    int span = cell.channels() - fewestBusy;
    boolean byBusy = span > cap;
    List<Level> levels =
        IntStream.rangeClosed(0, Math.max(span, cap))
            .mapToObj(level -> level(level, cap, byBusy))
            .toList();
    StateNames names =
        (level, phase) ->
            Orbit.state(byBusy ? phase : level, fewestBusy + (byBusy ? level : phase));
    return workbench.solve(
        LevelChain.finite(levels).withNames(names),
        solution -> {
          double[] inside = new double[cell.channels() + 1];
          double[] orbit = new double[cap + 1];
          double[] orbitWhenFull = new double[cap + 1];
          double meanOrbit = 0;
          for (int level = 0; level < levels.size(); level++) {
            double[] vector = solution.level(level);
            for (int phase = 0; phase < vector.length; phase++) {
              int busy = fewestBusy + (byBusy ? level : phase);
              int calls = byBusy ? phase : level;
              inside[busy] += vector[phase];
              orbit[calls] += calls * vector[phase];
              orbitWhenFull[calls] += busy == cell.channels() ? vector[phase] : 0;
              meanOrbit += calls * vector[phase];
            }
          }
          double noise = solution.resolution() * cap;
          return new Capped(
              new Orbit.Solved(inside, meanOrbit),
              Math.max(shortBy(orbit, noise), shortBy(orbitWhenFull, noise)));
        });
  }

  /**
   * How many more terms a series needs. A longer orbit retries faster, so the terms beyond the last
   * fall at least as fast as the last ones do.
   */
  private static double shortBy(double[] terms, double noise) {
    double last = terms[terms.length - 1];
    double sum = Vectors.sum(terms);
    if (last <= Math.max(noise, BEYOND_CAP * BEYOND_CAP * sum)) {
      return 0;
    }
    // The cap itself collects the calls that it turns away, so the ratio is taken below it.
    double ratio = terms[terms.length - 2] / terms[terms.length - 3];
    return ratio < 1
        ? Math.log(BEYOND_CAP * sum * (1 - ratio) * (1 - ratio) / last) / Math.log(ratio)
        : Double.POSITIVE_INFINITY;
  }

  private Level level(int level, int cap, boolean byBusy) {
    int phases = 1 + (byBusy ? cap : cell.channels() - fewestBusy);
    Map<Integer, Matrix.Builder> builders = new HashMap<>();
    for (int phase = 0; phase < phases; phase++) {
      int from = phase;
      int busy = fewestBusy + (byBusy ? level : phase);
      int calls = byBusy ? phase : level;
      cell.transitions(
          busy,
          calls * retry,
          (busyChange, orbitChange, rate) -> {
            if (!Double.isFinite(rate)) {
              throw Orbit.overflow();
            }
            if (rate > 0 && busy + busyChange >= fewestBusy && calls + orbitChange <= cap) {
              builders
                  .computeIfAbsent(
                      byBusy ? busyChange : orbitChange, jump -> new Matrix.Builder(phases, phases))
                  .add(from, from + (byBusy ? orbitChange : busyChange), rate);
            }
          });
    }
    Map<Integer, Matrix> blocks = new HashMap<>();
    builders.forEach((jump, builder) -> blocks.put(jump, builder.build()));
    return new Level(phases, blocks);
  }
}
