package dev.sojourn.solver.simulation;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.Words;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.law.PhaseType;
import dev.sojourn.api.solve.Cluster;
import dev.sojourn.numerics.law.ArrivalStream;
import dev.sojourn.numerics.linear.Algebra;
import dev.sojourn.numerics.linear.Dense;
import dev.sojourn.numerics.linear.Vectors;
import java.util.stream.IntStream;

/** A request is drawn by walking through phases, so rates far apart make a run endless. */
final class Stiffness {
  private static final double MOST_STEPS = 5000;

  private Stiffness() {}

  static void requireMild(Cluster cluster, Algebra algebra) {
    double steps =
        stepsOf(cluster.arrivals())
            + cluster.size().phaseType().map(size -> stepsOf(size, algebra)).orElse(0.0);
    if (!(steps <= MOST_STEPS)) {
      throw new ComputationException(
          "a request takes about "
              + Words.number(steps, 1)
              + " changes of phase, which is too many to simulate; bring the rates closer");
    }
  }

  private static double stepsOf(Arrivals arrivals) {
    return Vectors.dot(ArrivalStream.phaseShares(arrivals), leavingRates(arrivals.d0()))
        / ArrivalStream.rate(arrivals);
  }

  /** The time in each phase is α·(−T)⁻¹. With no way back, a phase is visited once at most. */
  private static double stepsOf(PhaseType size, Algebra algebra) {
    Matrix generator = size.generator();
    if (IntStream.range(0, generator.rows())
        .allMatch(i -> generator.column(generator.start(i)) >= i)) {
      return generator.rows();
    }
    double[] times =
        algebra.invert(Dense.scaled(Dense.of(generator), -1)).after(Dense.of(size.initial()).data);
    return Vectors.dot(times, leavingRates(generator));
  }

  private static double[] leavingRates(Matrix generator) {
    return IntStream.range(0, generator.rows()).mapToDouble(i -> -generator.get(i, i)).toArray();
  }
}
