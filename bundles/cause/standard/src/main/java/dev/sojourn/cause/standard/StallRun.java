package dev.sojourn.cause.standard;

import dev.sojourn.api.calibrate.Stays;
import dev.sojourn.api.cluster.Episode;
import dev.sojourn.api.cluster.Timeline;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Successive stalls, of one backend or of all, that lie closer than the others do.
 *
 * @param chiSquared twice the logarithm of the likelihood ratio of Kulldorff's (1997) scan
 *     statistic
 */
record StallRun(List<Timeline.Stall> stalls, double chiSquared) {
  /** A stall of so many mean stays is no chance silence, and needs no others beside it. */
  private static final double LONG_IN_STAYS = 20;

  /** The most unlikely run, if chance does not explain it; or else one very long stall. */
  static Optional<StallRun> among(List<Timeline.Stall> found, Episode episode) {
    List<Timeline.Stall> stalls =
        found.stream().sorted(Comparator.comparingDouble(Timeline.Stall::from)).toList();
    Stays stays = episode.stays();
    double span = episode.to() - episode.from();
    // The episode allows for a test at every request, and a run begins only at a stall.
    double critical =
        episode.critical() - 2 * Math.log((double) stays.count() / Math.max(1, stalls.size()));
    double meanStay =
        IntStream.range(0, stays.count()).mapToDouble(stays::duration).average().orElse(0);
    return Stream.concat(
            stalls.stream()
                .collect(
                    Collectors.groupingBy(
                        Timeline.Stall::backend, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> densest(own, stalls.size(), span * stays.backends())),
            Stream.of(densest(stalls, stalls.size(), span)))
        .filter(run -> run.chiSquared > critical)
        .max(Comparator.comparingDouble(StallRun::chiSquared))
        .or(
            () ->
                stalls.stream()
                    .max(Comparator.comparingDouble(stall -> stall.to() - stall.from()))
                    .filter(stall -> stall.to() - stall.from() > LONG_IN_STAYS * meanStay)
                    .map(
                        longest ->
                            new StallRun(
                                stalls.stream()
                                    .filter(
                                        other ->
                                            other.to() > longest.from()
                                                && other.from() < longest.to())
                                    .toList(),
                                critical)));
  }

  /** There are {@code all} stalls in the seconds of {@code exposure}. */
  private static StallRun densest(List<Timeline.Stall> stalls, int all, double exposure) {
    StallRun best = new StallRun(List.of(), 0);
    for (int first = 0; first < stalls.size(); first++) {
      double end = stalls.get(first).to();
      for (int last = first + 1; last < stalls.size(); last++) {
        end = Math.max(end, stalls.get(last).to());
        // The first one only starts the clock.
        double within = last - first;
        double expected = all * (end - stalls.get(first).from()) / exposure;
        double rest = all - within;
        double chiSquared =
            within <= expected
                ? 0
                : 2
                    * (within * Math.log(within / expected)
                        + rest * Math.log(rest / (all - expected)));
        best =
            chiSquared > best.chiSquared
                ? new StallRun(stalls.subList(first, last + 1), chiSquared)
                : best;
      }
    }
    return best;
  }

  static double seconds(List<Timeline.Stall> stalls) {
    return stalls.stream().mapToDouble(stall -> stall.to() - stall.from()).sum();
  }

  double from() {
    return stalls.get(0).from();
  }

  double to() {
    return stalls.stream().mapToDouble(Timeline.Stall::to).max().orElseThrow();
  }

  /** Whether its next stall may still be to come at some time, by the gaps between its stalls. */
  boolean mayLastUntil(double time) {
    return time - to() < 3 * (to() - from() - seconds(stalls)) / stalls.size();
  }
}
