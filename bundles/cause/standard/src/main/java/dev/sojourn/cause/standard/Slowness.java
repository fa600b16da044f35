package dev.sojourn.cause.standard;

import static java.util.Objects.requireNonNull;

import dev.sojourn.api.calibrate.Stays;
import dev.sojourn.api.cluster.Episode;
import dev.sojourn.api.cluster.Suspicion;
import dev.sojourn.api.cluster.Timeline;
import dev.sojourn.calibration.marks.Interval;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for a period in which some requests' own time changed. */
final class Slowness {
  /** A smaller rise that ends is no incident, however sure: machines drift by as much. */
  static final double LEAST_INCIDENT = Math.log(1.4);

  private static final double LEAST_SHIFT = Math.log(1.2);

  /**
   * A change of less than this share of the cluster's mean time is lost on its users, as one of a
   * health check is.
   */
  private static final double LEAST_OF_MEAN = 0.05;

  private Slowness() {}

  /**
   * The requests that have an excess, in the order of arrival and by some number of theirs such as
   * the route.
   */
  static Map<Integer, List<Integer>> by(Episode episode, IntUnaryOperator group) {
    return IntStream.range(0, episode.stays().count())
        .filter(i -> !Double.isNaN(episode.excess(i)))
        .boxed()
        .sorted(Comparator.comparingDouble(episode::arrived))
        .collect(Collectors.groupingBy(group::applyAsInt, TreeMap::new, Collectors.toList()));
  }

  /** The period, if the change is both sure and large. */
  static Optional<Interval> among(Episode episode, List<Integer> requests) {
    Stays stays = episode.stays();

    return Interval.in(
            requests.stream().mapToDouble(episode::arrived).toArray(),
            requests.stream().mapToDouble(episode::excess).toArray())
        .filter(
            found ->
                found.chiSquared() > episode.critical()
                    && Math.abs(found.difference())
                        > (found.to().isPresent() ? LEAST_INCIDENT : LEAST_SHIFT))
        .filter(
            found ->
                requests.stream().mapToDouble(stays::duration).average().orElseThrow()
                        * Math.expm1(Math.abs(found.difference()))
                    > LEAST_OF_MEAN
                        * IntStream.range(0, stays.count())
                            .mapToDouble(stays::duration)
                            .average()
                            .orElseThrow());
  }

  /** That some requests took longer in a period. No backend or no route means all. */
  static Suspicion suspicion(
      Optional<String> culprit, Interval period, OptionalInt backend, OptionalInt route) {
    double factor = Math.exp(period.difference());
    return new Suspicion(
        culprit,
        factor,
        period.from(),
        period.to(),
        period.squares(),
        Timeline.ofSlowdowns(
            List.of(new Timeline.Slowdown(backend, route, period.from(), period.end(), factor))));
  }

  static Optional<Suspicion> strongest(Stream<Suspicion> suspicions) {
    return suspicions.max(Comparator.comparingDouble(Suspicion::strength));
  }

  /**
   * The mean excess of some requests in a period, less that outside it.
   *
   * @param squares the sum of squares that this explains
   */
  record Contrast(double difference, double error, double squares) {
    static Optional<Contrast> of(Episode episode, List<Integer> requests, Interval period) {
      Map<Boolean, DoubleSummaryStatistics> sides =
          requests.stream()
              .collect(
                  Collectors.partitioningBy(
                      i -> period.contains(episode.arrived(i)),
                      Collectors.summarizingDouble(episode::excess)));
      DoubleSummaryStatistics within = requireNonNull(sides.get(true));
      DoubleSummaryStatistics without = requireNonNull(sides.get(false));
      if (within.getCount() < 3 || without.getCount() < 3) {
        return Optional.empty();
      }
      double weight = (double) within.getCount() * (double) without.getCount() / requests.size();
      double difference = within.getAverage() - without.getAverage();
      double variance =
          requests.stream()
              .mapToDouble(i -> Math.pow(episode.excess(i), 2))
              .average()
              .orElseThrow();
      return Optional.of(
          new Contrast(difference, Math.sqrt(variance / weight), difference * difference * weight));
    }
  }
}
