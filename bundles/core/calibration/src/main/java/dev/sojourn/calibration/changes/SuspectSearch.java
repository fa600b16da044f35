package dev.sojourn.calibration.changes;

import dev.sojourn.api.cluster.Cause;
import dev.sojourn.api.cluster.ClusterModel;
import dev.sojourn.api.cluster.Suspicion;
import dev.sojourn.api.cluster.Timeline;
import dev.sojourn.calibration.fitting.PluginFaults;
import dev.sojourn.calibration.routing.ObservedCluster;
import dev.sojourn.calibration.sample.Excerpt;
import dev.sojourn.calibration.sample.Stretches;
import dev.sojourn.runtime.Named;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Shows a log to every {@link Cause}, takes the best of what they find, and asks again until they
 * find no more.
 */
public final class SuspectSearch {
  /** Up to this many requests, a log is looked at whole. */
  private static final int MOST_WHOLE = 40_000;

  private static final int MOST_IN_EPISODE = 8;

  /**
   * Two shifts undo each other if their product is within this share of the first one's logarithm.
   */
  private static final double UNDONE = 0.35;

  private final ObservedCluster observed;
  private final ClusterModel measured;
  private final List<Named<Cause>> causes;
  private final PluginFaults faults;
  private final List<Suspect> found = new ArrayList<>();

  /** The model has the measured workers. */
  public SuspectSearch(
      ObservedCluster observed,
      ClusterModel measured,
      List<Named<Cause>> causes,
      PluginFaults faults) {
    this.observed = observed;
    this.measured = measured;
    this.causes = causes;
    this.faults = faults;
  }

  /** The suspects in the order of time. The sample is any excerpt of the log. */
  public List<Suspect> run(Excerpt sample) {
    long count = observed.log().trace().count();
    for (LongLogScan.Window window :
        count <= MOST_WHOLE
            ? List.of(new LongLogScan.Window(0, count, true))
            : LongLogScan.windows(observed, sample, measured)) {
      Stretches stretch = Stretches.range(observed.log(), window.from(), window.to());
      if (stretch.requests().size() >= Stretches.LEAST_REQUESTS) {
        examine(observed.excerpt(stretch), window.ofShift());
      }
    }
    found.sort(Comparator.comparingDouble(each -> each.marks().start()));
    joinShiftsThatUndoEachOther();
    return List.copyOf(found);
  }

  private void examine(Excerpt excerpt, boolean mayShift) {
    for (int round = 0; round < MOST_IN_EPISODE; round++) {
      LoggedEpisode episode = new LoggedEpisode(observed, excerpt, measured, found);
      Optional<Suspect> best =
          causes.stream()
              .flatMap(
                  cause ->
                      faults
                          .guard(() -> cause.call(plugin -> plugin.find(episode)))
                          .flatMap(marks -> marks)
                          .map(
                              marks ->
                                  new Suspect(
                                      Optional.of(cause.name()),
                                      marks,
                                      marks.end().stream()
                                          .map(end -> episode.settled(marks.start(), end))
                                          .findFirst()
                                          .orElse(Double.POSITIVE_INFINITY)))
                          .stream())
              .filter(
                  each ->
                      (mayShift || each.marks().end().isPresent())
                          && episode.lastsLongEnough(each.marks())
                          && found.stream().noneMatch(other -> other.marks().equals(each.marks())))
              .max(
                  Comparator.comparingInt(SuspectSearch::precedence)
                      .thenComparingDouble(each -> each.marks().strength()));
      if (best.isEmpty()) {
        episode
            .slowPeriod()
            .filter(marks -> mayShift || marks.end().isPresent())
            .ifPresent(
                marks ->
                    found.add(
                        new Suspect(
                            Optional.empty(),
                            marks,
                            marks.end().orElse(Double.POSITIVE_INFINITY))));
        return;
      }
      found.add(best.get());
    }
  }

  /** Too much load can slow requests in service and make them fail, and not the other way round. */
  private static int precedence(Suspect suspect) {
    return suspect.isOfLoad() ? 2 : suspect.marks().effect().equals(Timeline.STEADY) ? 0 : 1;
  }

  /** An incident that outlasts a window is seen as a shift at each end. */
  private void joinShiftsThatUndoEachOther() {
    for (int i = 0; i < found.size(); i++) {
      Suspect rise = found.get(i);
      Suspicion marks = rise.marks();
      Optional<Suspect> fall =
          found.stream()
              .skip(i + 1L)
              .filter(
                  other ->
                      rise.isShiftOfWork()
                          && other.isShiftOfWork()
                          && other.marks().culprit().equals(marks.culprit())
                          && Math.abs(Math.log(marks.factor() * other.marks().factor()))
                              < UNDONE * Math.log(marks.factor()))
              .findFirst();
      if (fall.isPresent()) {
        double end = fall.get().marks().start();
        Timeline effect =
            Timeline.ofSlowdowns(
                marks.effect().slowdowns().stream()
                    .map(each -> each.during(each.from(), end))
                    .toList());
        found.remove(fall.get());
        found.set(
            i,
            new Suspect(
                rise.cause(),
                new Suspicion(
                    marks.culprit(),
                    marks.factor(),
                    marks.start(),
                    OptionalDouble.of(end),
                    marks.strength(),
                    effect),
                end));
      }
    }
  }
}
