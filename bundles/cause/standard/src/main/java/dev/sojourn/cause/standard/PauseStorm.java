package dev.sojourn.cause.standard;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.calibrate.Stays;
import dev.sojourn.api.cluster.Cause;
import dev.sojourn.api.cluster.Episode;
import dev.sojourn.api.cluster.Suspicion;
import dev.sojourn.api.cluster.Timeline;
import dev.sojourn.calibration.marks.Silences;
import dev.sojourn.calibration.marks.Stalls;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;

/**
 * For a while, backends kept stopping, as in a storm of garbage collection; or one stopped for
 * long.
 */
@Component
@Plugin(name = "pauses", about = "Backends stopped as a whole, far more than they usually do")
public final class PauseStorm implements Cause {
  /** Stalls must take this many times the share of the time that they take outside the period. */
  private static final double LEAST_RISE = 4;

  /**
   * In a crowd, short silences pass for stalls that would not at other times. They add up to less.
   */
  private static final double LEAST_SHARE = 0.15;

  /** A backend is named if it had this share of the stalled time. */
  private static final double NEARLY_ALL = 0.8;

  @Override
  public Optional<Suspicion> find(Episode episode) {
    List<Timeline.Stall> stalls = episode.showsOwnWork() ? Silences.in(episode.stays()) : List.of();
    List<Timeline.Stall> known = episode.model().timeline().stalls();
    return StallRun.among(stalls.stream().filter(stall -> !known.contains(stall)).toList(), episode)
        .flatMap(run -> suspicion(episode, stalls, run));
  }

  private static Optional<Suspicion> suspicion(
      Episode episode, List<Timeline.Stall> stalls, StallRun run) {
    Stays stays = episode.stays();
    Set<Integer> backends =
        run.stalls().stream().map(Timeline.Stall::backend).collect(Collectors.toSet());
    Stalls byBackend = new Stalls(stays.backends(), run.stalls());
    DoubleSummaryStatistics between = new DoubleSummaryStatistics();
    double squares = 0;
    for (int i = 0; i < stays.count(); i++) {
      double end = stays.arrival(i) + stays.duration(i);
      double excess = episode.excess(i);
      if (!Double.isNaN(excess)
          && end > run.from()
          && stays.arrival(i) < run.to()
          && backends.contains(stays.backend(i))) {
        double stopped = byBackend.within(stays.backend(i), stays.arrival(i), end);
        // What the stalls add to the logarithm of its time.
        double added =
            Math.max(
                0, Math.min(excess, -Math.log1p(-Math.min(0.999, stopped / stays.duration(i)))));
        squares += excess * excess - Math.pow(excess - added, 2);
        if (stopped == 0) {
          between.accept(excess);
        }
      }
    }
    double length = run.to() - run.from();
    double share = StallRun.seconds(run.stalls()) / length / backends.size();
    double usual =
        (StallRun.seconds(stalls) - StallRun.seconds(run.stalls()))
            / stays.backends()
            / (episode.to() - episode.from() - length);

    // A backend that is only slow has long silences too, but it is slow between them as well.
    if (share < Math.max(LEAST_SHARE, LEAST_RISE * usual)
        || between.getAverage() > Slowness.LEAST_INCIDENT
        || episode.harm(run.from(), run.to()) < TrafficSurge.LEAST_HARM) {
      return Optional.empty();
    }
    return Optional.of(
        new Suspicion(
            culprit(episode, run.stalls()),
            1 / Math.max(0.01, 1 - share),
            run.from(),
            run.mayLastUntil(episode.to()) ? OptionalDouble.empty() : OptionalDouble.of(run.to()),
            squares,
            new Timeline(List.of(), List.of(), run.stalls(), List.of())));
  }

  private static Optional<String> culprit(Episode episode, List<Timeline.Stall> stalls) {
    return stalls.stream()
        .collect(Collectors.groupingBy(Timeline.Stall::backend))
        .entrySet()
        .stream()
        .filter(each -> StallRun.seconds(each.getValue()) > NEARLY_ALL * StallRun.seconds(stalls))
        .findFirst()
        .flatMap(each -> episode.model().backends().get(each.getKey()).name());
  }
}
