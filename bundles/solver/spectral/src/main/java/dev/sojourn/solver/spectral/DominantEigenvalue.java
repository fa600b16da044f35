package dev.sojourn.solver.spectral;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.solve.Level;
import java.util.Arrays;

/**
 * The largest eigenvalue inside the unit circle, to full accuracy. QZ scatters a cluster of nearly
 * dependent eigenvalues by far more than rounding, which harms no probability but does harm this.
 *
 * <p>Between that eigenvalue and 1, and only there, −Σ z<sup>−jump</sup>·block is a nonsingular
 * M-matrix (Neuts 1981, lemma 1.3.4), which is so when all the pivots of its elimination are
 * positive.
 */
final class DominantEigenvalue {
  private static final double SMALLEST = 1e-30;

  private DominantEigenvalue() {}

  static double of(Level repeating) {
    double below = 0;
    double above = 1;
    while (above > SMALLEST && above - below > Math.ulp(above)) {
      double middle = (below + above) / 2;
      if (isAbove(repeating, middle)) {
        above = middle;
      } else {
        below = middle;
      }
    }
    return below == 0 ? 0 : above;
  }

  /**
   * Pivots come from row sums, as in the GTH algorithm, and so keep their digits near saturation.
   */
  private static boolean isAbove(Level repeating, double z) {
    Cancellation.check();
    int phases = repeating.phases();
    double[][] rates = new double[phases][phases];
    double[] rowSums = new double[phases];
    repeating
        .blocks()
        .forEach(
            (jump, block) -> {
              double excess = Math.expm1(-jump * Math.log(z));
              double weight = Math.pow(z, -jump);
              block.forEach(
                  (from, to, rate) -> {
                    rates[from][to] += rate * weight;
                    rowSums[from] -= rate * excess;
                  });
            });
    for (int k = phases - 1; k >= 0; k--) {
      double pivot = rowSums[k] + Arrays.stream(rates[k], 0, k).sum();
      if (!(pivot > 0)) {
        return false;
      }
      for (int i = 0; i < k; i++) {
        double share = rates[i][k] / pivot;
        for (int j = 0; share > 0 && j < k; j++) {
          rates[i][j] += share * rates[k][j];
        }
        rowSums[i] += share * rowSums[k];
      }
    }
    return true;
  }
}
