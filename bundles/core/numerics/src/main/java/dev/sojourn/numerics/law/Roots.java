package dev.sojourn.numerics.law;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.law.Distribution;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Root finding for monotone functions of a positive number of any size. */
public final class Roots {
  private Roots() {}

  /** Where a rising function crosses zero, searching outwards from a positive guess. */
  public static double ofRising(DoubleUnaryOperator function, double guess) {
    double low = guess;
    double high = guess;
    while (function.applyAsDouble(high) < 0) {
      low = high;
      high *= 2;
      if (Double.isInfinite(high)) {
        throw new ComputationException("a search for a root found none");
      }
    }
    while (function.applyAsDouble(low) > 0) {
      high = low;
      low /= 2;
      if (low < Double.MIN_NORMAL) {
        return 0;
      }
    }
    if (low == high) {
      return low;
    }
    double scale = low;
    return scale
        * new BrentSolver(1e-15, 1e-15, 0)
            .solve(1000, ratio -> function.applyAsDouble(scale * ratio), 1, 2);
  }

  /** The size that the given share of a distribution does not exceed. */
  public static double quantile(Distribution law, double share) {
    return ofRising(x -> 1 - share - law.survival(x), law.mean());
  }
}
