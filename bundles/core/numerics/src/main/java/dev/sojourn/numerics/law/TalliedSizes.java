package dev.sojourn.numerics.law;

import dev.sojourn.api.policy.Cut;
import dev.sojourn.api.policy.Sizes;
import java.util.Arrays;
import java.util.List;

/**
 * The sorted bins of a {@link Tally}, with running sums so that a moment between cuts costs two
 * searches.
 */
final class TalliedSizes implements Sizes {
  private final double[] lows;
  private final double[] highs;
  private final double[][] below = new double[5][];

  TalliedSizes(List<double[]> bins) {
    lows = bins.stream().mapToDouble(bin -> bin[Tally.LOW]).toArray();
    highs = bins.stream().mapToDouble(bin -> bin[Tally.HIGH]).toArray();
    for (int k = 0; k < below.length; k++) {
      below[k] = new double[bins.size() + 1];
      for (int i = 0; i < bins.size(); i++) {
        below[k][i + 1] = below[k][i] + bins.get(i)[Tally.INVERSE + k];
      }
    }
  }

  @Override
  public double moment(int k, Cut from, Cut to) {
    return Math.max(0, sumBelow(below[k + 1], to) - sumBelow(below[k + 1], from))
        / below[1][lows.length];
  }

  private double sumBelow(double[] sums, Cut cut) {
    int bin = firstAtLeast(lows, cut.size());
    return bin < lows.length && lows[bin] <= cut.tiedUpTo()
        ? sums[bin] + cut.shareBelow() * (sums[bin + 1] - sums[bin])
        : sums[bin];
  }

  /**
   * Ciardo, Riska and Smirni (2001), section 3, with the requests at a cutoff split to make the
   * shares exact.
   */
  @Override
  public Cut atWorkShare(double share) {
    double[] work = below[2];
    double wanted = share * work[lows.length];
    if (wanted <= 0 || share >= 1) {
      return wanted <= 0 ? Cut.BOTTOM : Cut.TOP;
    }
    int bin = firstAtLeast(work, wanted) - 1;
    return new Cut(lows[bin], highs[bin], (wanted - work[bin]) / (work[bin + 1] - work[bin]));
  }

  private static int firstAtLeast(double[] rising, double value) {
    int found = Arrays.binarySearch(rising, value);
    int index = found < 0 ? -found - 1 : found;
    while (index > 0 && rising[index - 1] >= value) {
      index--;
    }
    return index;
  }
}
