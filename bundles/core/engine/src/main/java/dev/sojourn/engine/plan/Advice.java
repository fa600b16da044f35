package dev.sojourn.engine.plan;

import dev.sojourn.api.Words;
import dev.sojourn.api.policy.Discipline;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Objective;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Unit;
import dev.sojourn.engine.log.Census;
import dev.sojourn.engine.log.Inspection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a ranking into sentences, with what should temper it. */
final class Advice {
  /** Analysis and replay that differ by more than this share get an explanation. */
  private static final double DISAGREEMENT = 0.25;

  private final Scenario scenario;
  private final List<Row> rows;
  private final @Nullable Target target;
  private final Row best;

  Advice(Scenario scenario, List<Row> rows, @Nullable Target target) {
    this.scenario = scenario;
    this.rows = rows;
    this.target = target;
    this.best =
        rows.stream().filter(row -> !row.replay().hindsight()).findFirst().orElse(rows.get(0));
  }

  Row recommended() {
    return best;
  }

  /**
   * The replays whose servers are worth a look: the recommended one, and those with fixed size
   * ranges.
   */
  List<Replay> shown() {
    Stream<Row> ranged =
        rows.stream()
            .filter(
                row ->
                    row.replay().policy().needs().contains(Knowledge.SIZE)
                        && row.replay().policy().routing(scenario.setup()).isPresent());
    return Stream.concat(Stream.of(best), ranged.limit(2))
        .map(Row::name)
        .distinct()
        .map(
            name ->
                rows.stream()
                    .filter(row -> row.name().equals(name))
                    .findFirst()
                    .orElseThrow()
                    .replay())
        .toList();
  }

  void addTo(Result.Builder result) {
    result
        .say(headline())
        .measure("bestPolicy", best.replay().hindsight() ? Double.NaN : best.name());
    result.measure("serversNeeded", best.sizing().servers());
    if (target != null) {
      addSizing(result, target);
    }
    List<String> ties =
        rows.stream()
            .filter(row -> !row.name().equals(best.name()) && row.tiesWith(best))
            .map(Row::name)
            .toList();
    if (!ties.isEmpty()) {
      result.say(
          "It is a tie with "
              + String.join(", ", ties)
              + ": the difference is within the noise of this log.");
    }
    if (!isExportable(best)) {
      rows.stream()
          .filter(this::isExportable)
          .findFirst()
          .ifPresent(
              row ->
                  result.say(
                      "HAProxy and nginx cannot express "
                          + best.name()
                          + ". The best that they can is "
                          + row.name()
                          + ", with "
                          + outcome(row)
                          + "; 'export --policy "
                          + row.name()
                          + "' writes it."));
    }
    result
        .say(setting(scenario))
        .measure("servers", scenario.farm().servers())
        .measure("traffic", scenario.traffic(), Unit.ROUGH)
        .measure("meanLoad", scenario.meanLoad(), Unit.SHARE)
        .measure("peakLoad", scenario.peakLoad(), Unit.SHARE);
    if (best.replay().hindsight()) {
      result.warn(
          "bestPolicy is none: every policy compared uses hindsight, and so cannot be deployed. Add"
              + " others to --policies.");
    }
    addCaveats(result, scenario, rows.stream().map(Row::replay).toList());
    rows.forEach(row -> disagreement(row).ifPresent(result::warn));
  }

  private boolean isExportable(Row row) {
    Policy policy = row.replay().policy();
    return !row.replay().hindsight()
        && policy.routing(scenario.setup()).isPresent()
        && (scenario.workload().hasPaths() || !policy.needs().contains(Knowledge.SIZE));
  }

  private String headline() {
    if (target != null && best.sizing().atFewest() == null) {
      String reason =
          target.floor(scenario) > target.seconds()
              ? "with no waiting at all, the requests' own work gives "
                  + Unit.SECONDS.show(target.floor(scenario))
                  + ". Make the servers faster or ease the target"
              : "for "
                  + best.name()
                  + ", "
                  + best.sizing().note()
                  + (best.sizing().note().startsWith("not met")
                      ? ", because it keeps sending requests that collide to one server"
                      : "");
      return "No number of servers meets a " + target.words() + ": " + reason + ".";
    }
    if (best.judged().overloaded()) {
      return "The cluster is overloaded under every policy, so add servers before choosing one. "
          + best.name()
          + " falls behind least.";
    }
    String verb = best.replay().hindsight() ? "With hindsight, the best is " : "Use ";
    if (target != null) {
      return verb
          + best.name()
          + " on "
          + count(best.judged().scenario().farm().servers(), "server")
          + ": that meets a "
          + target.words()
          + ", with "
          + Unit.SECONDS.show(target.value(best.judged()))
          + ".";
    }
    String against =
        rows.stream()
            .filter(
                row ->
                    row.name().equals("round-robin")
                        && !row.name().equals(best.name())
                        && !row.replay().overloaded())
            .findFirst()
            .map(row -> ", against " + score(row) + " for round-robin")
            .orElse("");
    return verb
        + best.name()
        + ": on "
        + count(scenario.farm().servers(), "server")
        + " it gives "
        + outcome(best)
        + against
        + ".";
  }

  private String outcome(Row row) {
    if (target != null) {
      return row.sizing().atFewest() == null
          ? "no number of servers that meets the target"
          : count((long) row.sizing().servers(), "server");
    }
    return switch (scenario.objective()) {
          case MEAN -> "a mean response time of ";
          case P99 -> "a p99 response time of ";
          case SLOWDOWN -> "a mean slowdown of ";
        }
        + score(row);
  }

  private String score(Row row) {
    return (scenario.objective() == Objective.SLOWDOWN ? Unit.ROUGH : Unit.SECONDS)
        .show(row.replay().score());
  }

  private void addSizing(Result.Builder result, Target wanted) {
    double headroom = best.sizing().headroom();
    result.measure("headroom", headroom, Unit.ROUGH);
    if (!Double.isNaN(headroom)) {
      result.say(
          "On "
              + count(scenario.farm().servers(), "server")
              + " it meets the target up to "
              + Words.number(headroom, 3)
              + " times this traffic.");
    }
    if (best.sizing().atFewest() == null) {
      result.warn(
          "serversNeeded and headroom may be empty, because a "
              + wanted.words()
              + " is out of reach.");
    }
  }

  private static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** What was replayed, on what. */
  static String setting(Scenario scenario) {
    Farm farm = scenario.farm();
    String pace =
        scenario.traffic() == 1
            ? "as logged"
            : "at " + Unit.ROUGH.show(scenario.traffic()) + " times the logged rate";
    String load =
        scenario.span() > 0
            ? ", for a mean load of "
                + Unit.SHARE.show(scenario.meanLoad())
                + " and "
                + Unit.SHARE.show(scenario.peakLoad())
                + " at the peak"
            : "";
    return "Replayed "
        + count(scenario.workload().trace().count(), "request")
        + " "
        + pace
        + " on "
        + count(farm.servers(), farm.discipline() + " server")
        + (farm.workers() > 1 ? " of " + farm.workers() + " workers" : "")
        + load
        + ". A request's work is "
        + scenario.workload().cost().words()
        + ".";
  }

  static void addCaveats(Result.Builder result, Scenario scenario, List<Replay> replays) {
    Census census = scenario.workload().log().census();
    List<String> overloaded =
        replays.stream().filter(Replay::overloaded).map(Replay::name).toList();
    if (!overloaded.isEmpty()) {
      String effect =
          scenario.farm().capacity() == Farm.UNBOUNDED
              ? "so the times only grow with the length of the log"
              : "and the rest is lost";
      result.warn(
          "Overloaded: "
              + String.join(", ", overloaded)
              + ". A server gets more work than it can do, "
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
            count(census.requests() - census.withDuration(), "request")
                + " without a duration had the work set by size.");
      }
      if (census.durations().count() < census.withDuration()) {
        result.warn(
            count(census.withDuration() - census.durations().count(), "request")
                + " of duration 0 had no part in meanSlowdown.");
      }
    }
    Inspection.addFaults(result, census);
  }

  private Optional<String> disagreement(Row row) {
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
