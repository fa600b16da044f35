package dev.sojourn.planning.advice;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Limit;
import dev.sojourn.api.cluster.Lever;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.result.Estimate;
import dev.sojourn.numerics.simulation.Parallel;
import dev.sojourn.planning.analysis.AnalyticPrediction;
import dev.sojourn.planning.export.Proxy;
import dev.sojourn.planning.prediction.Dispatch;
import dev.sojourn.planning.prediction.Latencies;
import dev.sojourn.planning.prediction.Ranges;
import dev.sojourn.planning.prediction.Replay;
import dev.sojourn.planning.prediction.Run;
import dev.sojourn.planning.scenario.ClusterScenario;
import dev.sojourn.planning.scenario.Subject;
import dev.sojourn.planning.sizing.Autoscaling;
import dev.sojourn.planning.sizing.Floor;
import dev.sojourn.planning.sizing.ObservedLatency;
import dev.sojourn.planning.sizing.RetryStorm;
import dev.sojourn.planning.sizing.Target;
import dev.sojourn.planning.sizing.Targets;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.GuardedPolicy;
import dev.sojourn.runtime.PluginFault;
import dev.sojourn.runtime.Service;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The path from a scenario to advice. */
public final class Planner {
  /** Twice the servers must gain less than this for a shared limit to be called the bottleneck. */
  private static final double NO_HELP = 0.05;

  private static final double GROWTH = 1.001;

  private final Catalog catalog;
  private final Supplier<AnalyticPrediction.Tools> tools;
  private final Consumer<String> progress;

  /** The progress is told the name of each policy or lever as it is tried. */
  public Planner(
      Catalog catalog, Supplier<AnalyticPrediction.Tools> tools, Consumer<String> progress) {
    this.catalog = catalog;
    this.tools = tools;
    this.progress = progress;
  }

  /** Compares the policies, sizes the cluster and tries the levers. */
  public Plan plan(ClusterScenario scenario, Question question) {
    if (question.isOfEveryPolicy()) {
      return plan(scenario, question, true);
    }
    try {
      return plan(scenario, question, false);
    } catch (PluginFault late) {
      // Only a policy that is tried in full before the choice can be left out of it.
      return plan(scenario, question, true);
    }
  }

  private Plan plan(ClusterScenario scenario, Question question, boolean everyRowInFull) {
    Subject subject = scenario.subject();
    if (!question.targets().watched(scenario.simulable().model()).isEmpty()
        && (!subject.isReal() || scenario.needsPlainServers())) {
      throw new InputException(
          "--target for a route needs a model of your servers. Give a log with durations, without"
              + " --cost, --cache or --discipline srpt.");
    }
    Optional<Dispatch> inUse = Dispatch.today(subject, catalog);
    Optional<ObservedLatency> logged =
        subject
            .calibration()
            .flatMap(found -> subject.log())
            .map(log -> ObservedLatency.of(log, subject.findings(), question.targets()));
    Optional<Ranges> before =
        inUse
            .filter(unused -> question.targets().isEmpty() && grows(scenario))
            .map(
                today ->
                    Ranges.of(Replay.of(new ClusterScenario(subject, scenario.rules()), today)));
    Targets targets =
        before.map(today -> asFastAs(today, logged, Estimate::value)).orElse(question.targets());
    Floor floor = new Floor(scenario);
    Optional<Floor.Barrier> barrier = floor.barrier(targets);

    PolicyComparison comparison = new PolicyComparison(scenario, catalog, tools, progress);
    List<PolicyEvaluation> rows =
        comparison.evaluate(question.policies(), inUse, targets, barrier, everyRowInFull);
    Optional<PolicyEvaluation> today =
        rows.stream()
            .filter(row -> inUse.map(Dispatch::name).equals(Optional.of(row.name())))
            .findFirst();
    Recommendation advice =
        Recommendation.among(
            rows, today, question.keepAffinity(), Proxy.all(catalog), asMaps(targets, barrier));
    PolicyEvaluation asItIs = today.orElse(advice.row());
    simulateInFull(advice, today);

    Optional<Autoscaling> own =
        question
            .autoscaler()
            .map(each -> Autoscaling.of(asItIs.replay(), each, question.startupSeconds()));
    Optional<Verdict> verdict =
        question.targets().isEmpty()
            ? Optional.empty()
            : Optional.of(
                logged
                    .filter(unused -> scenario.isAsLogged() && own.isEmpty())
                    .map(log -> Verdict.byLog(log, targets, subject.diagnostics()))
                    .orElseGet(
                        () ->
                            Verdict.byModel(
                                own.map(each -> Ranges.of(each.replay())).orElse(asItIs.given()),
                                targets)));
    Plan.Sizes sizes =
        new SizeSearch(
                question,
                targets,
                before.map(each -> asFastAs(each, logged, Estimate::high)),
                logged)
            .sizes(asItIs, advice, barrier, own);
    boolean triesLevers =
        !question.brief()
            && subject.isReal()
            && subject.diagnostics().holds()
            && (targets.isEmpty() || verdict.orElse(Verdict.UNSURE) != Verdict.MET);
    List<LeverTrial> levers =
        triesLevers ? levers(asItIs.replay(), targets, comparison) : List.of();
    return new Plan(
        scenario,
        question,
        targets,
        floor,
        rows,
        today,
        advice,
        logged,
        verdict,
        sizes,
        levers,
        doubled(advice.row().replay()),
        question.brief() ? OptionalDouble.empty() : RetryStorm.threshold(asItIs.replay()),
        comparison.plugins());
  }

  /**
   * The rows that any answer speaks of. A fault in one must show while it can still be left out.
   */
  private static void simulateInFull(Recommendation advice, Optional<PolicyEvaluation> today) {
    Parallel.map(
        Stream.of(
                Optional.of(advice.row()),
                today,
                advice.withoutAffinity(),
                advice.elsewhere().map(Recommendation.Deployable::row))
            .flatMap(Optional::stream)
            .distinct()
            .toList(),
        PolicyEvaluation::simulatedInFull);
  }

  /** A named policy, refused if it cannot run here. */
  public static GuardedPolicy policy(ClusterScenario scenario, Catalog catalog, String name) {
    GuardedPolicy policy = new GuardedPolicy(catalog.get(Service.POLICY, name));
    scenario
        .lacks(policy)
        .ifPresent(
            need -> {
              throw new InputException(
                  "policy "
                      + policy.name()
                      + (need == Knowledge.CACHES
                          ? " needs caches. Give their size with --cache."
                          : scenario.subject().log().isPresent()
                              ? " needs the paths of requests, and the log has none. Name their"
                                  + " column with --path-column."
                              : " needs the paths of requests, and a twin holds none. Give the"
                                  + " log."));
            });
    return policy;
  }

  private static boolean grows(ClusterScenario scenario) {
    return scenario.subject().isReal()
        && !scenario.isLoadTest()
        && scenario.model().rate() > GROWTH * scenario.subject().model().rate();
  }

  /**
   * Today's mean and p99, by the log or by the model, whichever is more. As many requests may fail
   * as do today, and a few more by chance.
   */
  private static Targets asFastAs(
      Ranges today, Optional<ObservedLatency> logged, ToDoubleFunction<Estimate> end) {
    Latencies seen = logged.map(ObservedLatency::normal).orElseGet(today.replay()::latencies);
    double failed = Math.max(seen.failed(), today.replay().run().failedShare());
    Stream<Target> times =
        Stream.of(
            new Target(
                "mean",
                OptionalDouble.empty(),
                Math.max(seen.mean(), end.applyAsDouble(today.mean())),
                Optional.empty()),
            new Target(
                "p99",
                OptionalDouble.of(0.99),
                Math.max(seen.p99(), end.applyAsDouble(today.p99())),
                Optional.empty()));
    return new Targets(
        Stream.concat(
                times,
                failed == 0
                    ? Stream.empty()
                    : Stream.of(
                        new Target(
                            "errors",
                            OptionalDouble.empty(),
                            1.1 * failed + 0.001,
                            Optional.empty())))
            .toList());
  }

  private static UnaryOperator<PolicyEvaluation> asMaps(
      Targets targets, Optional<Floor.Barrier> barrier) {
    Map<String, PolicyEvaluation> done = new HashMap<>();
    return row ->
        done.computeIfAbsent(
            row.name(),
            name ->
                PolicyEvaluation.of(
                    Replay.of(
                        row.replay().scenario(),
                        row.replay()
                            .dispatch()
                            .through(row.replay().scenario().workload().pathMap())),
                    AnalyticPrediction.Outcome.NONE,
                    targets,
                    barrier));
  }

  private List<LeverTrial> levers(Replay base, Targets targets, PolicyComparison guard) {
    return Parallel.map(
            catalog.all(Service.of(Lever.class)),
            lever -> {
              progress.accept(lever.name());
              Optional<LeverTrial> trial =
                  guard
                      .unlessFaulty(() -> LeverTrial.of(lever, base, targets))
                      .flatMap(found -> found);
              trial.ifPresent(each -> each.outcome().mean());
              return trial;
            })
        .stream()
        .flatMap(Optional::stream)
        .sorted(
            Comparator.comparing(LeverTrial::effort)
                .thenComparing(each -> each.setting().lever().name()))
        .toList();
  }

  private static Optional<Replay> doubled(Replay replay) {
    ClusterScenario scenario = replay.scenario();
    return scenario
        .model()
        .shared()
        .map(
            limit ->
                replay.again(
                    scenario.withServers(Math.min(Limit.SERVERS.most(), 2 * scenario.servers()))))
        .filter(
            twice ->
                twice.run().load() == Run.Load.SHARED_OVERLOADED
                    || twice.score() > (1 - NO_HELP) * replay.score());
  }
}
