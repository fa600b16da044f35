package dev.sojourn.calibration.marks;

import dev.sojourn.numerics.linear.Vectors;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The period in which a series is most unlike the rest of it.
 *
 * @param to empty for a shift, which lasts to the series' end
 * @param difference the mean within, less the mean without
 * @param squares the sum of squares that this explains
 * @param chiSquared those squares over the series' long-run variance
 */
public record Interval(
    double from, OptionalDouble to, double difference, double squares, double chiSquared) {
  private static final int GRID = 160;
  private static final int LEAST_ON_SIDE = 8;
  private static final int BLOCKS = 48;
  private static final int LEAST_IN_BLOCK = 6;

  /** An end is believed if it gains this much chi-squared, the 99.99% point. */
  private static final double ONE_MORE_EDGE = 15;

  /** Its end, or infinity. */
  public double end() {
    return to.orElse(Double.POSITIVE_INFINITY);
  }

  public boolean contains(double time) {
    return time >= from && time < end();
  }

  /**
   * Searches for a rise that ends, or a rise or fall that lasts, by the likelihood ratio of Levin
   * and Kline (1985).
   *
   * @param times rising
   * @return empty if the series is too short, or constant
   */
  public static Optional<Interval> in(double[] times, double[] values) {
    int count = values.length;
    if (count < 3 * LEAST_ON_SIDE) {
      return Optional.empty();
    }
    double mean = Vectors.sum(values) / count;
    double[] sums = new double[count + 1];
    for (int i = 0; i < count; i++) {
      sums[i + 1] = sums[i] + values[i] - mean;
    }
    int[] rise = bestRise(sums);
    int shift =
        IntStream.rangeClosed(LEAST_ON_SIDE, count - LEAST_ON_SIDE)
            .reduce(
                (one, other) ->
                    squares(sums, other, count) > squares(sums, one, count) ? other : one)
            .orElseThrow();
    double variance = longRunVariance(values, sums);
    boolean ends =
        rise[1] > 0
            && squares(sums, rise[0], rise[1])
                > squares(sums, shift, count) + ONE_MORE_EDGE * variance;
    int first = ends ? rise[0] : shift;
    int last = ends ? rise[1] : count;
    double squares = squares(sums, first, last);
    return squares == 0
        ? Optional.empty()
        : Optional.of(
            new Interval(
                times[first],
                ends ? OptionalDouble.of(Math.nextUp(times[last - 1])) : OptionalDouble.empty(),
                (sums[last] - sums[first]) * count / (last - first) / (count - last + first),
                squares,
                squares / variance));
  }

  private static double squares(double[] sums, int from, int to) {
    double count = sums.length - 1;
    return (sums[to] - sums[from])
        * (sums[to] - sums[from])
        * count
        / (to - from)
        / (count - to + from);
  }

  /** On a grid first, and then by moving each edge in turn. */
  private static int[] bestRise(double[] sums) {
    int last = sums.length - 1 - LEAST_ON_SIDE;
    int step = Math.max(1, last / GRID);
    int[] best = {0, 0};
    double[] most = {0};
    BiConsumer<Integer, Integer> consider =
        (from, to) -> {
          if (to - from >= LEAST_ON_SIDE / 2
              && sums[to] > sums[from]
              && squares(sums, from, to) > most[0]) {
            most[0] = squares(sums, from, to);
            best[0] = from;
            best[1] = to;
          }
        };
    for (int from = LEAST_ON_SIDE; from < last; from += step) {
      for (int to = from + step; to <= last; to += step) {
        consider.accept(from, to);
      }
    }
    for (int round = 0; round < 2 && most[0] > 0; round++) {
      IntStream.range(Math.max(LEAST_ON_SIDE, best[0] - 2 * step), best[1])
          .forEach(from -> consider.accept(from, best[1]));
      IntStream.rangeClosed(best[0], Math.min(last, best[1] + 2 * step))
          .forEach(to -> consider.accept(best[0], to));
    }
    return best;
  }

  /** From the differences of neighbouring values, and of neighbouring blocks. */
  private static double longRunVariance(double[] values, double[] sums) {
    double single =
        IntStream.range(1, values.length)
                .mapToDouble(i -> Math.pow(values[i] - values[i - 1], 2))
                .average()
                .orElseThrow()
            / 2;
    int length = Math.max(LEAST_IN_BLOCK, values.length / BLOCKS);
    double blocks = SecondDifferences.variance(sums, length, place -> 2.0 * length);
    return Math.max(1e-9, Math.max(single, blocks));
  }
}
