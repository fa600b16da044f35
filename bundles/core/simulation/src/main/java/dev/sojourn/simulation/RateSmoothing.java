package dev.sojourn.simulation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;

/**
 * Over how long the true rate of visitors stays about the same. Quicker rises and falls in a log
 * are chance, which new visitors would not repeat; slower ones are the shape of the day, which they
 * would.
 */
final class RateSmoothing {
  private static final int BINS = 400;
  private static final int[] HALF_WIDTHS = {2, 4, 8, 12, 16, 24, 32, 48, 64};

  private RateSmoothing() {}

  /**
   * The half-width in seconds of the moving average of half the visitors' requests that best
   * predicts the other half's: cross-validation of a kernel's bandwidth, as in Rudemo (1982).
   *
   * @param times rising from 0
   */
  static double halfWidth(double[] times, int[] visitors) {
    double span = times[times.length - 1];
    double[][] counts = new double[2][BINS];
    for (int i = 0; i < times.length && span > 0; i++) {
      int half = new SplittableRandom(visitors[i]).nextInt(2);
      counts[half][Math.min(BINS - 1, (int) (times[i] / span * BINS))]++;
    }
    int best =
        Arrays.stream(HALF_WIDTHS)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    width ->
                        error(counts[0], counts[1], width) + error(counts[1], counts[0], width)))
            .orElseThrow();
    return best * span / BINS;
  }

  private static double error(double[] known, double[] predicted, int halfWidth) {
    double[] before = new double[BINS + 1];
    for (int bin = 0; bin < BINS; bin++) {
      before[bin + 1] = before[bin] + known[bin];
    }
    double squares = 0;
    for (int bin = 0; bin < BINS; bin++) {
      int from = Math.max(0, bin - halfWidth);
      int to = Math.min(BINS, bin + halfWidth + 1);
      squares += Math.pow((before[to] - before[from]) / (to - from) - predicted[bin], 2);
    }
    return squares;
  }
}
