package dev.sojourn.cause.standard;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.calibrate.Stays;
import dev.sojourn.api.cluster.Cause;
import dev.sojourn.api.cluster.Episode;
import dev.sojourn.api.cluster.Route;
import dev.sojourn.api.cluster.Suspicion;
import dev.sojourn.api.cluster.Timeline;
import dev.sojourn.calibration.marks.SecondDifferences;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.osgi.service.component.annotations.Component;

/**
 * More requests came, of one route or of all, and made the cluster slow. The rise must be sudden,
 * as the swing of a day is not.
 */
@Component
@Plugin(name = "traffic", about = "More requests came")
public final class TrafficSurge implements Cause {
  static final double LEAST_HARM = 1.3;

  private static final double LEAST_RISE = 1.4;
  private static final int PER_BIN = 16;

  /** A polynomial of this degree follows one rise and fall of a day. */
  private static final int DEGREE = 4;

  private static final int MOST_BINS = 600;
  private static final int LEAST_BINS_BESIDE = 12;

  /** Bins whose counts are about independent of their neighbours', since a visit has ended. */
  private static final int BLOCKS = 40;

  private record Rise(int from, int to, double factor, double chiSquared) {}

  @Override
  public Optional<Suspicion> find(Episode episode) {
    Stays stays = episode.stays();
    int bins = Math.min(MOST_BINS, stays.count() / PER_BIN);
    double width = Math.nextUp(episode.to() - episode.from()) / bins;
    double[][] counts = new double[stays.routes() + 1][bins];
    List<Timeline.Surge> known = episode.model().timeline().surges();
    for (int i = 0; i < stays.count(); i++) {
      double time = episode.arrived(i);
      int route = stays.route(i);
      double weight =
          known.stream()
              .filter(each -> each.covers(route, time))
              .mapToDouble(each -> 1 / each.factor())
              .min()
              .orElse(1);
      int bin = Math.min(bins - 1, (int) ((time - episode.from()) / width));
      counts[route][bin] += weight;
      counts[stays.routes()][bin] += weight;
    }
    return Slowness.strongest(
        IntStream.range(0, counts.length)
            .filter(route -> Vectors.sum(counts[route]) > episode.critical())
            .boxed()
            .flatMap(
                route ->
                    sharpest(counts[route], episode.critical()).stream()
                        .map(rise -> suspicion(episode, counts, route, rise)))
            .filter(
                each ->
                    episode.harm(each.start(), each.end().orElse(Double.POSITIVE_INFINITY))
                        >= LEAST_HARM));
  }

  /** The counts are by route and bin, and their last row is for all routes. */
  private static Suspicion suspicion(Episode episode, double[][] counts, int route, Rise rise) {
    double[] all = counts[counts.length - 1];
    double width = Math.nextUp(episode.to() - episode.from()) / all.length;
    double from = episode.from() + rise.from * width;
    double to = rise.to == all.length ? Double.POSITIVE_INFINITY : episode.from() + rise.to * width;
    double[] others = all.clone();
    Vectors.addScaled(others, -1, counts[route]);
    // Where the other routes rose too, the clearest one only shows when.
    boolean alone = route < counts.length - 1 && !(factor(others, rise) > Math.sqrt(rise.factor));
    double factor = alone ? rise.factor : factor(all, rise);
    OptionalInt one = alone ? OptionalInt.of(route) : OptionalInt.empty();
    Optional<String> name =
        one.stream()
            .mapToObj(each -> episode.model().routes().get(each).template())
            .filter(each -> !each.equals(Route.OTHER))
            .findFirst();
    return new Suspicion(
        name,
        factor,
        from,
        rise.to == all.length ? OptionalDouble.empty() : OptionalDouble.of(to),
        rise.chiSquared,
        new Timeline(
            List.of(), List.of(), List.of(), List.of(new Timeline.Surge(one, from, to, factor))));
  }

  /** The counts within a rise, over those beside it. */
  private static double factor(double[] counts, Rise rise) {
    int beside = Math.max(LEAST_BINS_BESIDE, rise.to - rise.from);
    return Arrays.stream(counts, rise.from, rise.to).average().orElseThrow()
        / DoubleStream.concat(
                Arrays.stream(counts, Math.max(0, rise.from - beside), rise.from),
                Arrays.stream(counts, rise.to, Math.min(counts.length, rise.to + beside)))
            .average()
            .orElseThrow();
  }

  /**
   * The range of bins that most exceeds as many on each side, by the quasi-Poisson likelihood
   * ratio.
   */
  private static Optional<Rise> sharpest(double[] counts, double critical) {
    double[] sums = new double[counts.length + 1];
    for (int i = 0; i < counts.length; i++) {
      sums[i + 1] = sums[i] + counts[i];
    }
    double dispersion = dispersion(sums);
    Rise wide = scan(sums, dispersion, LEAST_BINS_BESIDE, counts.length, length -> length);
    // A wider range has more beside it, and so wins on a day's swing. Its edges are found anew,
    // with the same bins around every rival.
    Rise edges = scan(sums, dispersion, wide.from, wide.to, length -> counts.length);
    return Stream.of(edges, wide)
        .filter(
            rise ->
                rise.chiSquared > critical && beyondSmooth(counts, rise) / dispersion > critical)
        .findFirst();
  }

  /** The best range between two bins. The number of bins on each side follows from its length. */
  private static Rise scan(
      double[] sums, double dispersion, int earliest, int latest, IntUnaryOperator besideOf) {
    int bins = sums.length - 1;
    Rise best = new Rise(0, 0, 1, 0);
    for (int from = earliest; from < latest; from++) {
      for (int to = from + 1; to <= latest; to++) {
        int beside = Math.max(LEAST_BINS_BESIDE, besideOf.applyAsInt(to - from));
        int first = Math.max(0, from - beside);
        int last = Math.min(bins, to + beside);
        double within = sums[to] - sums[from];
        double around = sums[last] - sums[first] - within;
        double share = (double) (to - from) / (last - first);
        double factor = within / share / (Math.max(1, around) / (1 - share));
        if (factor >= LEAST_RISE && (to == bins || to <= bins - LEAST_BINS_BESIDE)) {
          double all = within + around;
          double chiSquared =
              2
                  * (within * Math.log(within / (all * share))
                      + (around > 0 ? around * Math.log(around / (all * (1 - share))) : 0))
                  / dispersion;
          best = chiSquared > best.chiSquared ? new Rise(from, to, factor, chiSquared) : best;
        }
      }
    }
    return best;
  }

  /**
   * What a step explains of the counts around it that no smooth curve does, as a sum of squares of
   * Anscombe's (1948) residuals.
   */
  private static double beyondSmooth(double[] counts, Rise rise) {
    int beside = Math.max(LEAST_BINS_BESIDE, 2 * (rise.to - rise.from));
    int first = Math.max(0, rise.from - beside);
    int bins = Math.min(counts.length, rise.to + beside) - first;
    DMatrixRMaj curves = new DMatrixRMaj(bins, DEGREE + 1);
    DMatrixRMaj both = new DMatrixRMaj(bins, 2);
    for (int i = 0; i < bins; i++) {
      for (int power = 0; power <= DEGREE; power++) {
        curves.set(i, power, Math.pow(2.0 * i / bins - 1, power));
      }
      both.set(i, 0, 2 * Math.sqrt(counts[first + i] + 0.375));
      both.set(i, 1, first + i >= rise.from && first + i < rise.to ? 1 : 0);
    }
    DMatrixRMaj fitted = new DMatrixRMaj(DEGREE + 1, 2);
    CommonOps_DDRM.solve(curves, both, fitted);
    CommonOps_DDRM.multAdd(-1, curves, fitted, both);
    DMatrixRMaj products = CommonOps_DDRM.multTransA(both, both, null);
    return products.get(0, 1) > 0
        ? products.get(0, 1) * products.get(0, 1) / products.get(1, 1)
        : 0;
  }

  /** Visitors bring several requests each, so counts vary more than Poisson's do. */
  private static double dispersion(double[] sums) {
    int length = Math.max(1, (sums.length - 1) / BLOCKS);
    return Math.max(
        1,
        SecondDifferences.variance(
            sums, length, place -> Math.max(1, sums[place + 2 * length] - sums[place])));
  }
}
