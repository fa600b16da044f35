package dev.sojourn.solver.formula;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.result.Result;
import dev.sojourn.numerics.law.Deterministic;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Percentiles of the M/G/1 FCFS response time for any law. The wait is a geometric sum of residual
 * service times (Beneš 1957), which Panjer's recursion adds up on a grid. A value is given only
 * when a grid twice as fine agrees.
 */
final class ResponseGrid {
  private static final int POINTS = 4096;
  private static final double AGREEMENT = 1e-3;

  private final Distribution size;
  private final double load;

  ResponseGrid(Distribution size, double load) {
    this.size = size;
    this.load = load;
  }

  void addPercentiles(Result.Builder result, double meanResponse) {
    for (int percent : new int[] {50, 95, 99}) {
      double share = percent / 100.0;
      // Markov's inequality bounds the percentile; coarse grids then close in on it.
      double span = 2 * meanResponse / (1 - share);
      for (int i = 0; i < 20; i++) {
        span = Math.min(span, 1.25 * quantile(share, span, 256) + span / 64);
      }
      double coarse = quantile(share, span, POINTS);
      double fine = quantile(share, span, 2 * POINTS);
      boolean agreed = Math.abs(fine - coarse) <= AGREEMENT * fine;
      result.measure("responseP" + percent, agreed ? fine : Double.NaN);
      result.warn(
          agreed
              ? "Percentiles come from a grid, checked to 0.1% against a coarser one."
              : "responseP"
                  + percent
                  + " did not settle on a grid. Use --solver simulation for it.");
    }
  }

  private double quantile(double share, double span, int points) {
    double step = span / points;
    double[] residual = residualOnGrid(step, points);
    double[] wait = new double[points + 1];
    double scale = 1 / (1 - load * residual[0]);
    wait[0] = (1 - load) * scale;
    for (int i = 1; i <= points; i++) {
      double sum = 0;
      for (int j = 1; j <= i; j++) {
        sum += residual[j] * wait[i - j];
      }
      wait[i] = load * scale * sum;
    }
    Cancellation.check();
    double[] serviceDone =
        IntStream.rangeClosed(0, points).mapToDouble(i -> 1 - size.survival(i * step)).toArray();
    IntToDoubleFunction done =
        i -> IntStream.rangeClosed(0, i).mapToDouble(j -> wait[j] * serviceDone[i - j]).sum();
    int low = 0;
    int high = points;
    if (done.applyAsDouble(high) < share) {
      return Double.POSITIVE_INFINITY;
    }
    while (high - low > 1) {
      int middle = (low + high) / 2;
      if (done.applyAsDouble(middle) < share) {
        low = middle;
      } else {
        high = middle;
      }
    }
    // One size only, and no wait for this share of requests: the percentile is that size itself.
    if (size instanceof Deterministic fixed && share <= 1 - load) {
      return fixed.value();
    }
    return step
        * (low
            + (share - done.applyAsDouble(low))
                / (done.applyAsDouble(high) - done.applyAsDouble(low)));
  }

  /**
   * Shares each cell's mass between its two ends so as to keep its mean, by differences of E[(R −
   * x)⁺].
   */
  private double[] residualOnGrid(double step, int points) {
    double[] capped = new double[points + 2];
    for (int i = 1; i < capped.length; i++) {
      double x = i * step;
      // E[min(R, x)] for the residual R, whose density is P(S > r) / E[S].
      capped[i] =
          (size.partialMoment(2, 0, x) / 2
                  + x * size.partialMoment(1, x, Double.POSITIVE_INFINITY)
                  - x * x / 2 * size.partialMoment(0, x, Double.POSITIVE_INFINITY))
              / size.mean();
    }
    return IntStream.rangeClosed(0, points)
        .mapToDouble(
            i ->
                i == 0
                    ? 1 - capped[1] / step
                    : (2 * capped[i] - capped[i - 1] - capped[i + 1]) / step)
        .toArray();
  }
}
