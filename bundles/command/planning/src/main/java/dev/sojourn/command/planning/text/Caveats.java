package dev.sojourn.command.planning.text;

import dev.sojourn.api.Words;
import dev.sojourn.api.cluster.ClusterModel;
import dev.sojourn.api.cluster.Front;
import dev.sojourn.api.policy.Discipline;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Unit;
import dev.sojourn.calibration.result.Calibration;
import dev.sojourn.calibration.result.Diagnostic;
import dev.sojourn.logs.Census;
import dev.sojourn.logs.Inspection;
import dev.sojourn.logs.Log;
import dev.sojourn.planning.advice.PolicyEvaluation;
import dev.sojourn.planning.prediction.Dispatch;
import dev.sojourn.planning.prediction.Replay;
import dev.sojourn.planning.prediction.Run;
import dev.sojourn.planning.scenario.ClusterScenario;
import dev.sojourn.planning.scenario.Cost;
import dev.sojourn.planning.scenario.ModelledRequests;
import dev.sojourn.planning.scenario.Subject;
import dev.sojourn.planning.scenario.Workload;
import dev.sojourn.runtime.GuardedPolicy;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** What should temper the reading of a replay. */
public final class Caveats {
  private static final double NOTABLE_FAILURES = 0.01;
  private static final double NOTABLE_BURST = 1.5;

  /** From this multiple of the logged load, what lies behind the servers deserves a word. */
  private static final double FAR_PAST = 1.5;

  /** A difference of more than this share gets an explanation. */
  private static final double DISAGREEMENT = 0.25;

  private Caveats() {}

  /** Says what the numbers rest on: the cluster's model and its check, or else assumptions. */
  static void addBasis(Result.Builder result, ClusterScenario scenario) {
    Subject subject = scenario.subject();
    if (subject.isReal()) {
      addLevers(result, scenario);
      CalibrationReport.addBasis(result, subject, false);
      result.detail(setting(scenario));
      return;
    }
    Census census = subject.log().orElseThrow().census();
    census.headlineWarnings().forEach(result::say);
    result.say(setting(scenario));
    if (census.durations().count() == 0) {
      result.say(
          "The log has no durations, so these times rest on that guess, and not on your servers."
              + " Log each request's duration and backend to have them measured.");
    }
    CalibrationReport.addOfLog(result, census);
  }

  private static void addLevers(Result.Builder result, ClusterScenario scenario) {
    ClusterModel before = scenario.subject().model();
    if (scenario.subject().isReal() && !scenario.levers().isEmpty()) {
      result.say(
          scenario.levers().stream()
              .map(set -> set.lever().call(lever -> lever.describe(before, set.setting())))
              .collect(Collectors.joining(". ", "These figures are after the change: ", ".")));
    }
    scenario
        .levers()
        .forEach(
            set ->
                set.lever()
                    .call(lever -> lever.doubt(before, set.setting()))
                    .ifPresent(
                        doubt ->
                            result.say(
                                "With --"
                                    + set.lever().name()
                                    + " "
                                    + set.setting()
                                    + ", this holds if "
                                    + doubt
                                    + ".")));
    double growth = scenario.model().rate() / before.rate();
    if (growth >= FAR_PAST && before.shared().isEmpty() && !scenario.isLoadTest()) {
      result.say(
          "This asks "
              + Phrases.factor(growth)
              + " times as much of whatever lies behind the servers, such as a database, and the"
              + " log shows no limit there. If it has one, give --known shared=N.");
    }
  }

  /** What was replayed, on what. */
  private static String setting(ClusterScenario scenario) {
    Farm farm = scenario.farm();
    Workload workload = scenario.workload();
    String pace =
        scenario.traffic() == 1
            ? "as logged"
            : "at " + Unit.ROUGH.show(scenario.traffic()) + " times the logged rate";
    String load =
        scenario.span() > 0 && !scenario.isLoadTest()
            ? ", for a mean load of "
                + Unit.SHARE.show(scenario.meanLoad())
                + " and "
                + Unit.SHARE.show(scenario.peakLoad())
                + " at the peak"
                + (scenario.conditions().cacheSize() > 0 ? ", before cache hits" : "")
            : "";
    boolean sampled =
        workload.requests() instanceof ModelledRequests requests && !requests.logged().whole();
    return "Replayed "
        + Phrases.count(workload.count(), "request")
        + (sampled ? ", from stretches spread over the log, " : " ")
        + pace
        + " on "
        + Phrases.count(farm.servers(), farm.discipline() + " server")
        + (farm.workers() > 1 ? " of " + farm.workers() + " workers" : "")
        + load
        + ". A request's work is "
        + (scenario.subject().isReal()
            ? "its duration without the waiting"
            : words(workload.cost()))
        + ".";
  }

  private static String words(Cost cost) {
    return cost.byDuration()
        ? "the logged duration"
        : Unit.SECONDS.show(cost.overhead())
            + " + size / "
            + (cost.speed() >= 1000 && cost.speed() == Math.rint(cost.speed())
                ? String.format(Locale.ROOT, "%,.0f", cost.speed())
                : Words.number(cost.speed()))
            + " a second";
  }

  private static void addLoad(
      Result.Builder result, ClusterScenario scenario, List<Replay> replays) {
    List<Replay> overloaded = replays.stream().filter(Replay::overloaded).toList();
    boolean plainTraffic = scenario.span() > 0 && scenario.conditions().cacheSize() == 0;
    if (!overloaded.isEmpty()) {
      String why =
          scenario.losesRequests()
              ? "The servers get more work than they can do, and the rest is lost."
              : "A server gets more work than it can do, so the times only grow with the length of"
                  + " the log.";
      String mend =
          overloaded.get(0).run().load() == Run.Load.SHARED_OVERLOADED
              ? " It waits for what the servers share, so widen that or lower the traffic."
              : scenario.meanLoad() >= 1
                  ? " Add servers or --workers, or lower the traffic."
                  : overloaded.get(0).run().errorShare() > NOTABLE_FAILURES
                          && scenario.model().front().limits().retries() > 0
                      ? " Retries add to that work."
                      : " The cluster as a whole could keep up, under a policy that spreads this"
                          + " work better.";
      result.warn(
          "Overloaded on "
              + Phrases.count(scenario.servers(), "server")
              + ": "
              + overloaded.stream().map(Replay::name).collect(Collectors.joining(", "))
              + ". "
              + why
              + mend);
    } else if (scenario.isLoadTest()) {
      result.detail(
          "Clients that wait for their answers cannot overload a cluster. They only slow down.");
    } else if (plainTraffic
        && scenario.peakLoad() >= 1
        && (!scenario.subject().isReal() || scenario.knowsWorkers())) {
      result.warn(
          "The cluster is overloaded at the peak, and catches up later. The results mostly measure"
              + " that backlog.");
    } else if (plainTraffic
        && !scenario.subject().isReal()
        && scenario.burstLoad() >= NOTABLE_BURST) {
      result.warn(
          "The peak load is an average over "
              + Unit.SECONDS.show(scenario.span() / Workload.SLICES)
              + ". In the busiest "
              + Unit.SECONDS.show(scenario.span() / Workload.MOMENTS)
              + " the load is "
              + Unit.SHARE.show(scenario.burstLoad())
              + ", and the waits may mostly measure such bursts.");
    }
  }

  static void add(Result.Builder result, ClusterScenario scenario, List<Replay> replays) {
    addLoad(result, scenario, replays);
    if ((!scenario.farm().uniform() || scenario.conditions().cacheSize() > 0)
        && scenario.conditions().staleness() == 0
        && scenario.rules().proxy().isEmpty()) {
      replays.stream()
          .filter(
              replay ->
                  replay
                      .policy()
                      .routing(scenario.setup())
                      .filter(Routing.FewestRequests.class::isInstance)
                      .isPresent())
          .forEach(
              replay ->
                  result.warn(
                      replay.name()
                          + " gives a tie to the first server here, while HAProxy and nginx take"
                          + " turns. With caches or unequal speeds, their result can differ;"
                          + " --proxy simulates theirs."));
    }
    List<String> hindsight = replays.stream().filter(Replay::hindsight).map(Replay::name).toList();
    if (!hindsight.isEmpty()) {
      result.warn(
          String.join(", ", hindsight)
              + " uses hindsight: no balancer knows a duration beforehand. It shows a bound, and"
              + " cannot be deployed.");
    }
    if (scenario.subject().isReal()) {
      addOfModel(result, scenario, replays.get(0));
    }
    scenario
        .subject()
        .log()
        .map(Log::census)
        .ifPresent(census -> addOfLog(result, scenario, census));
  }

  private static void addOfLog(Result.Builder result, ClusterScenario scenario, Census census) {
    boolean real = scenario.subject().isReal();
    if (scenario.conditions().sizesHidden() && census.withDuration() < census.requests()) {
      result.warn(
          Phrases.count(census.requests() - census.withDuration(), "request")
              + " without a duration had "
              + (real ? "no part in the plan." : "the work set by size."));
    }
    if (scenario.conditions().sizesHidden() && !real) {
      result.warn(Inspection.queueingWarning());
      if (scenario.farm().discipline() == Discipline.SRPT) {
        result.warn("SRPT uses hindsight too: the servers are assumed to know each duration.");
      }
      if (census.durations().count() < census.withDuration()) {
        result.warn(
            Phrases.count(census.withDuration() - census.durations().count(), "request")
                + " of duration 0 had no part in meanSlowdown.");
      }
    }
    Inspection.addFaults(result, census);
  }

  private static void addOfModel(Result.Builder result, ClusterScenario scenario, Replay replay) {
    if (scenario.needsPlainServers()) {
      result.warn(
          "With --cache or --discipline srpt, each request's whole own time is replayed as open"
              + " traffic on plain servers. The check does not cover that.");
    }
    Front.Limits limits = scenario.model().front().limits();
    if (limits.queueTimeout().isPresent()
        && replay.policy().mostInFlight(scenario.setup()) == Farm.UNBOUNDED) {
      result.warn(
          "--queue-timeout changes nothing under "
              + replay.name()
              + ", which keeps no queue at the balancer. Choose a policy that limits the requests"
              + " at each server.");
    }
    if (limits.retries() > 0
        && limits.timeout().isEmpty()
        && limits.queueTimeout().isEmpty()
        && limits.capacity().isEmpty()) {
      result.warn("--retries changes nothing, since no request is given up. Add --timeout.");
    }
    double failed = replay.run().failedShare() - replay.run().errorShare();
    if (failed > NOTABLE_FAILURES
        && !scenario.subject().diagnostics().has(Diagnostic.Code.SHEDDING)) {
      result.warn(
          Unit.SHARE.show(failed)
              + " of the requests failed. They have no part in the times, and are replayed with"
              + " only the work that they got. If they were to succeed, the times would be"
              + " longer.");
    }
  }

  /**
   * Warns of what a configuration rests on, and where a size-based policy loses by being written as
   * a map of paths.
   */
  public static void addForExport(
      Result.Builder result, ClusterScenario scenario, GuardedPolicy policy) {
    Subject subject = scenario.subject();
    subject
        .log()
        .filter(unused -> subject.isReal())
        .flatMap(log -> CalibrationReport.otherPools(log.census()))
        .ifPresent(result::warn);
    DiagnosticWords.failingBackends(subject).ifPresent(result::warn);
    if (subject.calibration().filter(Calibration::weighted).isPresent()) {
      result.warn(
          "Your proxy now gives the backends unequal shares, and this file does not keep those"
              + " weights. If they stand for something that the log does not show, copy them in"
              + " before you deploy it.");
    }
    if (subject.model().front().sticky()) {
      result.warn(
          "Your clients now stay on one server each, and this file gives that affinity up. Deploy"
              + " it only if no session lives on a server.");
    }
    int limit = policy.mostInFlight(scenario.setup());
    if (limit != Farm.UNBOUNDED && !scenario.knowsWorkers()) {
      result.warn(
          "Each server is limited to "
              + Phrases.count(limit, "request")
              + " at a time, which is only a guess at its workers and may throttle it. Give the"
              + " true number with --workers.");
    }
    if (limit != Farm.UNBOUNDED && subject.calibration().isPresent()) {
      // An event loop has one worker and still serves many at once, so a limit can do great harm.
      double logged = subject.log().orElseThrow().census().durations().sample().mean();
      double limited = Replay.of(scenario, Dispatch.of(policy)).mean();
      if (!(limited < 2 * logged)) {
        result.warn(
            "With this limit on each server, the model's mean response is "
                + (Double.isNaN(limited) ? "past measuring" : Unit.SECONDS.show(limited))
                + ", against "
                + Unit.SECONDS.show(logged)
                + " in the log. See what plan says before you deploy it.");
      }
    }
    if (policy.routing(scenario.setup()).orElse(null) instanceof Routing.SizeRanges) {
      double planned = Replay.of(scenario, Dispatch.of(policy)).score();
      double mapped =
          Replay.of(scenario, Dispatch.of(policy).through(scenario.workload().pathMap())).score();
      if (mapped > (1 + DISAGREEMENT) * planned) {
        result.warn(
            "Paths tell too little about sizes in this log. As this map of paths, "
                + policy.name()
                + " does "
                + (Double.isFinite(mapped) ? Unit.ROUGH.show(mapped / planned) + " times" : "far")
                + " worse than its row in a plan. 'plan' names the best policy for a proxy.");
      }
    }
  }

  static Optional<String> disagreement(PolicyEvaluation row) {
    double replayed = row.replay().mean();
    double predicted = row.analysis().meanResponse();
    if (!(Math.abs(predicted / replayed - 1) > DISAGREEMENT)) {
      return Optional.empty();
    }
    String why =
        row.analysis().saturated()
            ? "A server is near or over its capacity for part of the log, where no steady state"
                + " holds"
            : predicted < replayed
                ? "Requests come in bursts"
                    + (row.analysis().bursty()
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
