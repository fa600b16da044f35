package dev.sojourn.calibration.changes;

import dev.sojourn.api.cluster.Suspicion;
import dev.sojourn.api.cluster.Timeline;
import java.util.Optional;

/**
 * What a cause found, before any replay.
 *
 * @param cause empty for a slow period that has no cause's marks
 * @param settled when the backlog that it left was gone; infinite for a shift
 */
public record Suspect(Optional<String> cause, Suspicion marks, double settled) {
  /**
   * A period without any cause's marks is a finding if it is this many times slower than usual, and
   * than the model.
   */
  static final double GREAT_HARM = 2.5;

  /** Whether the backends were as usual, and only had too much to do. */
  public boolean isOfLoad() {
    return !marks.effect().surges().isEmpty() || !marks.effect().absences().isEmpty();
  }

  /** Whether a request's work was changed for good. */
  public boolean isShiftOfWork() {
    return marks.end().isEmpty() && !marks.effect().slowdowns().isEmpty();
  }

  /** Whether it accounts for whatever was slow at a time. */
  public boolean explains(double time) {
    return !isShiftOfWork() && time >= marks.start() && time < settled;
  }

  /** Whether the requests of a time say nothing of the normal cluster. */
  public boolean spoils(double time) {
    return cause.isPresent() && !isOfLoad() && marks.end().isPresent() && explains(time);
  }

  /** What it adds to the timeline of a model that has the latest work. */
  public Timeline onLatestWork() {
    return !isShiftOfWork()
        ? marks.effect()
        : Timeline.ofSlowdowns(
            marks.effect().slowdowns().stream()
                .map(each -> each.inverse().during(Double.NEGATIVE_INFINITY, each.from()))
                .toList());
  }
}
