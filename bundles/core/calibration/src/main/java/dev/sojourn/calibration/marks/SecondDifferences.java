package dev.sojourn.calibration.marks;

import dev.sojourn.api.cluster.Percentiles;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Noise as the differences of neighbouring blocks show it, which a change of level hardly moves (Wu
 * and Zhao, 2007).
 */
public final class SecondDifferences {
  /** The median of chi-squared with one degree of freedom. */
  private static final double MEDIAN_SQUARE = 0.4549;

  private SecondDifferences() {}

  /**
   * The variance of the difference between two neighbouring blocks' sums, in some unit.
   *
   * @param sums of the values before each place
   * @param unit of the pair of blocks that begins at a place
   */
  public static double variance(double[] sums, int length, IntToDoubleFunction unit) {
    return Percentiles.of(
                IntStream.range(0, sums.length - 2 * length)
                    .mapToDouble(
                        i ->
                            Math.pow(sums[i + 2 * length] - 2 * sums[i + length] + sums[i], 2)
                                / unit.applyAsDouble(i)))
            .at(0.5)
        / MEDIAN_SQUARE;
  }
}
