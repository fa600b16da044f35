package dev.sojourn.fitter.arrival;

import java.util.Arrays;

/**
 * Gaps in their order, each replaced by the mean of a bin 19% wide, so that a step of EM needs few
 * matrix exponentials.
 */
final class GapSequence {
  /** Coinciding arrivals would drive a rate to infinity; in units of the mean gap. */
  private static final double SHORTEST = 1e-4;

  final int[] binOf;
  final double[] lengths;
  final int[] counts;

  GapSequence(double[] gaps) {
    binOf =
        Arrays.stream(gaps)
            .mapToInt(gap -> (int) (4 * Math.log(Math.max(gap, SHORTEST) / SHORTEST) / Math.log(2)))
            .toArray();
    counts = new int[Arrays.stream(binOf).max().orElseThrow() + 1];
    lengths = new double[counts.length];
    for (int i = 0; i < gaps.length; i++) {
      lengths[binOf[i]] += (Math.max(gaps[i], SHORTEST) - lengths[binOf[i]]) / ++counts[binOf[i]];
    }
  }
}
