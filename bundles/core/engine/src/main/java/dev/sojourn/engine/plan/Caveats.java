package dev.sojourn.engine.plan;

import dev.sojourn.api.policy.Discipline;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Unit;
import dev.sojourn.engine.log.Census;
import dev.sojourn.engine.log.Inspection;
import java.util.List;
import java.util.Optional;

/** What should temper the reading of a replay. */
final class Caveats {
  /** Analysis and replay that differ by more than this share get an explanation. */
  private static final double DISAGREEMENT = 0.25;

  private Caveats() {}

  static void add(Result.Builder result, Scenario scenario, List<Replay> replays) {
    Census census = scenario.workload().log().census();
    List<String> overloaded =
        replays.stream().filter(Replay::overloaded).map(Replay::name).toList();
    if (!overloaded.isEmpty()) {
      String effect =
          scenario.losesRequests()
              ? "The servers get more work than they can do, and the rest is lost"
              : "A server gets more work than it can do, so the times only grow with the length of"
                  + " the log";
      result.warn(
          "Overloaded: "
              + String.join(", ", overloaded)
              + ". "
              + effect
              + ". Add servers or --workers, or lower the traffic.");
    } else if (scenario.peakLoad() >= 1
        && scenario.span() > 0
        && scenario.conditions().cacheSize() == 0) {
      result.warn(
          "The cluster is overloaded at the peak, and catches up later. The results mostly measure"
              + " that backlog.");
    }
    List<String> hindsight = replays.stream().filter(Replay::hindsight).map(Replay::name).toList();
    if (!hindsight.isEmpty()) {
      result.warn(
          String.join(", ", hindsight)
              + " uses hindsight: no balancer knows a duration beforehand. It shows a bound, and"
              + " cannot be deployed.");
    }
    if (scenario.conditions().sizesHidden()) {
      result.warn(Inspection.queueingWarning());
      if (scenario.farm().discipline() == Discipline.SRPT) {
        result.warn("SRPT uses hindsight too: the servers are assumed to know each duration.");
      }
      if (census.withDuration() < census.requests()) {
        result.warn(
            Advice.count(census.requests() - census.withDuration(), "request")
                + " without a duration had the work set by size.");
      }
      if (census.durations().count() < census.withDuration()) {
        result.warn(
            Advice.count(census.withDuration() - census.durations().count(), "request")
                + " of duration 0 had no part in meanSlowdown.");
      }
    }
    Inspection.addFaults(result, census);
  }

  static Optional<String> disagreement(Row row) {
    double replayed = row.replay().measure("meanResponse");
    double predicted = row.prediction().meanResponse();
    if (!(Math.abs(predicted / replayed - 1) > DISAGREEMENT)) {
      return Optional.empty();
    }
    String why =
        row.prediction().saturated()
            ? "A server is near or over its capacity for part of the log, where no steady state"
                + " holds"
            : predicted < replayed
                ? "Requests come in bursts"
                    + (row.prediction().bursty()
                        ? " that the fitted arrival process misses"
                        : " shorter than a time slice")
                    + ", or large ones come together, and analysis takes sizes as independent"
                : "A few very large requests dominate the formula, and in this log they meet less"
                    + " traffic than independent arrivals would bring";
    return Optional.of(
        "For "
            + row.name()
            + ", analysis gives "
            + Unit.SECONDS.show(predicted)
            + " and the replay "
            + Unit.SECONDS.show(replayed)
            + ". "
            + why
            + ". The ranking uses the replay.");
  }
}
