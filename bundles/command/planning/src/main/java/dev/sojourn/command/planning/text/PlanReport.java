package dev.sojourn.command.planning.text;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Words;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.result.Chart;
import dev.sojourn.api.result.Contrast;
import dev.sojourn.api.result.Estimate;
import dev.sojourn.api.result.Fact;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Unit;
import dev.sojourn.calibration.result.Diagnostic;
import dev.sojourn.calibration.result.Diagnostics;
import dev.sojourn.planning.advice.Plan;
import dev.sojourn.planning.advice.PolicyEvaluation;
import dev.sojourn.planning.advice.Recommendation;
import dev.sojourn.planning.analysis.AnalyticPrediction;
import dev.sojourn.planning.export.Proxy;
import dev.sojourn.planning.prediction.Ranges;
import dev.sojourn.planning.prediction.Replay;
import dev.sojourn.planning.scaling.Manifests;
import dev.sojourn.planning.scenario.ClusterScenario;
import dev.sojourn.planning.scenario.Subject;
import dev.sojourn.planning.sizing.ObservedLatency;
import dev.sojourn.runtime.Service;
import dev.sojourn.solving.fit.Fitting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The answer of {@code plan}: the decision, its risk and its cost first, and the rest folded away.
 */
public final class PlanReport {
  /**
   * What shapes the answer, and not the plan.
   *
   * @param serverCost a server's monthly price
   */
  public record Wishes(CommandWords words, OptionalDouble serverCost, Manifests manifests) {}

  private final Plan plan;
  private final Wishes wishes;
  private final ClusterScenario scenario;
  private final PolicyEvaluation best;
  private final Result.Builder result = new Result.Builder().measuresAreDetails();

  private PlanReport(Plan plan, Wishes wishes) {
    this.plan = plan;
    this.wishes = wishes;
    scenario = plan.scenario();
    best = plan.recommendation().row();
  }

  /** The tools draw the fit of an uncalibrated log's work. */
  public static Result.Builder of(Plan plan, Wishes wishes, AnalyticPrediction.Tools tools) {
    return new PlanReport(plan, wishes).write(tools);
  }

  private Result.Builder write(AnalyticPrediction.Tools tools) {
    List<PolicyEvaluation> named =
        plan.rows().stream()
            .filter(
                row ->
                    plan.question().policies().isEmpty()
                        || plan.question().policies().stream()
                            .anyMatch(
                                name ->
                                    tools
                                        .catalog()
                                        .get(Service.POLICY, name)
                                        .name()
                                        .equals(row.name())))
            .toList();
    List<Replay> shown = shown();
    result.title("Plan for " + scenario.subject().name()).say(new Headline(plan).sentence());
    if (plan.question().isOfEveryPolicy()) {
      result.detail(PlanTables.ranking(plan, named));
    }
    result.detail(ReplayMeasures.servers(shown));
    PolicyEvaluation listed = addChoice(named);
    if (!plan.targets().isEmpty()) {
      new SizingWords(plan, wishes.serverCost()).addTo(result);
    }
    addLimits();
    boolean sound =
        Stream.of(
                Diagnostic.Code.FAILING_BACKENDS,
                Diagnostic.Code.SHEDDING,
                Diagnostic.Code.HIDDEN_QUEUE)
            .noneMatch(scenario.subject().diagnostics()::has);
    if (sound) {
      new PolicyWords(plan).addAlternatives(result);
      new LeverWords(plan, wishes.serverCost()).addTo(result);
      ScalingWords.add(result, plan, wishes);
      new PolicyWords(plan).addDeployment(result, wishes.words());
    }
    Caveats.addBasis(result, scenario);
    ReplayMeasures.add(result, scenario.subject().isReal() ? listed.given() : best.given());
    result
        .mayBeNone("currentPolicy", "platform")
        .measure("servers", scenario.servers())
        .measure("traffic", scenario.traffic(), Unit.ROUGH)
        .measure("meanLoad", scenario.meanLoad(), Unit.SHARE)
        .measure("peakLoad", scenario.peakLoad(), Unit.SHARE)
        .measure("currentPolicy", Phrases.orNone(scenario.subject().model().front().policy()))
        .measure("platform", Phrases.orNone(scenario.rules().proxy().map(Proxy::name)));
    // Where other servers are advised, an overload of the given ones has been said.
    boolean resized = plan.sizes().safe().isPresent() && scenario.subject().isReal();
    Caveats.add(
        result,
        resized ? plan.sizes().safe().get().degraded().replay().scenario() : scenario,
        resized
            ? List.of(plan.sizes().safe().get().degraded().replay())
            : (scenario.subject().isReal()
                    ? Stream.concat(Stream.of(best), plan.today().stream()).distinct()
                    : plan.rows().stream())
                .map(PolicyEvaluation::replay)
                .toList());
    plan.rows().forEach(row -> Caveats.disagreement(row).ifPresent(result::detail));
    addDecision();
    addCharts(shown, tools);
    Plan.Plugins plugins = plan.plugins();
    plugins.faults().forEach(fault -> result.warn(fault + ". It is left out."));
    plugins
        .analysisFaults()
        .forEach(fault -> result.warn("Part of the analysis is missing: " + fault));
    plugins.solverWarnings().forEach(result::warn);
    return plugins.solvers().isEmpty()
        ? result
        : result
            .attribute("solver", String.join("+", plugins.solvers()))
            .attribute("fitter", tools.fitter().name());
  }

  /**
   * A program that names its policies asks which of them is best, so its {@code bestPolicy} is one
   * of those. The advice is {@code recommendedPolicy}.
   */
  private PolicyEvaluation addChoice(List<PolicyEvaluation> named) {
    boolean compares =
        !plan.question().policies().isEmpty()
            && ((!scenario.subject().isReal() && scenario.rules().proxy().isEmpty())
                || named.stream().noneMatch(row -> row.name().equals(best.name())));
    PolicyEvaluation listed =
        compares
            ? named.stream()
                .filter(row -> !row.replay().hindsight())
                .findFirst()
                .orElse(named.get(0))
            : best;
    Diagnostics diagnostics = scenario.subject().diagnostics();
    Recommendation advice = plan.recommendation();
    result
        .mayBeNone("serversNeeded", "recommendedPolicy", "bestPolicy")
        .measure(
            "bestPolicy",
            listed.replay().hindsight()
                ? Double.NaN
                : listed.replay().dispatch().isStandIn()
                    ? Phrases.orNone(advice.withoutAffinity().map(PolicyEvaluation::name))
                    : listed.name())
        .measure(
            "serversNeeded",
            Phrases.orNone(
                listed
                    .sizing()
                    .fewest()
                    .filter(unused -> !diagnostics.has(Diagnostic.Code.SHEDDING))
                    .map(fewest -> fewest.scenario().servers())))
        .measure(
            "recommendedPolicy",
            (advice.proxies().isEmpty() && !advice.kept())
                    || best.replay().dispatch().isStandIn()
                    || diagnostics.has(Diagnostic.Code.FAILING_BACKENDS)
                ? Double.NaN
                : best.name());
    if (!plan.targets().isEmpty()) {
      result.measure("headroom", listed.sizing().headroom().orElse(Double.NaN), Unit.ROUGH);
    }
    if (listed.replay().hindsight()) {
      result.warn(
          "bestPolicy is none: every policy compared uses hindsight, and so cannot be deployed. Add"
              + " others to --policies.");
    }
    return listed;
  }

  private void addLimits() {
    result.measure("bottleneck", plan.doubled().isPresent() ? "shared" : "servers");
    plan.doubled()
        .filter(twice -> !twice.overloaded() && plan.sizes().barrier().isEmpty())
        .ifPresent(
            twice ->
                result.say(
                    "More servers will not help: requests wait for what the servers share, and "
                        + twice.scenario().servers()
                        + " would give "
                        + Phrases.unit(scenario.objective()).show(twice.score())
                        + "."));
    plan.storm()
        .ifPresent(
            multiple ->
                result
                    .measure("stormTraffic", multiple * scenario.traffic(), Unit.ROUGH)
                    .say(
                        "From "
                            + Words.number(multiple * scenario.traffic(), 2)
                            + " times "
                            + (scenario.subject().log().isPresent() ? "the logged" : "the twin's")
                            + " traffic, retries keep "
                            + Phrases.count(scenario.servers(), Phrases.server(scenario))
                            + " overloaded after a burst has ended. Fewer retries would raise"
                            + " that."));
  }

  /** The replays worth a closer look: the recommended one, today's, and those with size ranges. */
  private List<Replay> shown() {
    Stream<PolicyEvaluation> ranged =
        plan.rows().stream()
            .filter(
                row ->
                    !scenario.subject().isReal()
                        && row.replay().policy().needs().contains(Knowledge.SIZE)
                        && row.replay().policy().routing(scenario.setup()).isPresent());
    Map<String, Replay> byName = new LinkedHashMap<>();
    Stream.of(
            Stream.of(best),
            plan.today().stream(),
            plan.recommendation().bound().stream(),
            ranged.limit(2))
        .flatMap(some -> some)
        .forEach(row -> byName.putIfAbsent(row.name(), row.replay()));
    return List.copyOf(byName.values());
  }

  /** What the headline advises, with all of its servers up. */
  private Ranges advised() {
    return plan.sizes()
        .safe()
        .filter(unused -> scenario.subject().isReal())
        .map(safe -> Ranges.of(plan.asItIs().replay().again(scenario.withServers(safe.servers()))))
        .orElse(best.judged());
  }

  /** For the top of a page, all for one size of cluster. */
  private void addDecision() {
    if (!scenario.subject().isReal() || !wishes.words().wantsPage()) {
      return;
    }
    Subject subject = scenario.subject();
    Ranges after = advised();
    int servers = after.replay().scenario().servers();
    int added = servers - subject.model().servers();
    boolean possible = plan.sizes().barrier().isEmpty() && !after.replay().overloaded();
    result
        .fact(
            new Fact(
                "Decision",
                possible
                    ? Phrases.count(servers, Phrases.server(scenario))
                    : "Not by servers alone",
                possible ? "under " + Phrases.policy(after.replay()) : ""))
        .fact(
            new Fact(
                "Risk",
                !plan.trusted()
                    ? "Not sure"
                    : plan.sizes().safe().isPresent()
                        ? "Safe with "
                            + (plan.question().zones().isPresent() ? "a zone" : "one")
                            + " down"
                        : "Model checked",
                subject
                    .calibration()
                    .map(
                        found ->
                            "the model's error is "
                                + DiagnosticWords.error(found.check())
                                + " on periods that chose nothing")
                    .orElse("as far as the twin is right")))
        .fact(
            new Fact(
                "Cost",
                added == 0 || !possible
                    ? "No new servers"
                    : (added > 0 ? "+" : "-")
                        + new SizingWords(plan, wishes.serverCost()).priced(added),
                "against today"));
    plan.logged()
        .filter(unused -> possible)
        .map(ObservedLatency::normal)
        .ifPresent(
            today ->
                result.contrast(
                    new Contrast(
                        "Today against the plan",
                        "Today: " + subject.model().front().policy().orElse("as logged"),
                        after.replay().name() + Phrases.pace(scenario),
                        List.of(
                            new Contrast.Figure(
                                "Mean response",
                                Unit.SECONDS,
                                Estimate.of(today.mean()),
                                after.mean()),
                            new Contrast.Figure(
                                "Slowest 1% (p99)",
                                Unit.SECONDS, Estimate.of(today.p99()), after.p99()),
                            new Contrast.Figure(
                                "Servers",
                                Unit.PLAIN,
                                Estimate.of(subject.model().servers()),
                                Estimate.of(servers))))));
    result.explorer(WhatIf.explorer(after.replay(), plan.targets()));
  }

  private void addCharts(List<Replay> shown, AnalyticPrediction.Tools tools) {
    boolean real = scenario.subject().isReal();
    List<Replay> drawn = real ? shown : plan.rows().stream().map(PolicyEvaluation::replay).toList();
    Consumer<Chart> add = real ? result::detail : result::chart;
    add.accept(PlanCharts.tails(drawn));
    if (wishes.words().wantsPage()) {
      if (!real) {
        result.explorer(WhatIf.explorer(best.judged().replay(), plan.targets()));
      }
      add.accept(PlanCharts.againstLoad(scenario, drawn));
    }
    add.accept(PlanCharts.traffic(scenario));
    add.accept(PlanCharts.serverLoads(shown));
    try {
      if (!real) {
        result.chart(
            PlanCharts.fit(
                scenario.workload(),
                new Fitting(tools.catalog(), Parameters.none()),
                tools.fitter()));
      }
    } catch (InputException | ComputationException failure) {
      result.warn("Part of the analysis is missing: " + failure.getMessage());
    }
  }
}
