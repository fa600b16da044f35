package dev.sojourn.planning.advice;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.InputException;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.numerics.simulation.Parallel;
import dev.sojourn.planning.analysis.AnalyticPrediction;
import dev.sojourn.planning.prediction.Dispatch;
import dev.sojourn.planning.prediction.Replay;
import dev.sojourn.planning.prediction.StreamedRun;
import dev.sojourn.planning.scenario.ClusterScenario;
import dev.sojourn.planning.sizing.Floor;
import dev.sojourn.planning.sizing.Targets;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.GuardedPolicy;
import dev.sojourn.runtime.PluginFault;
import dev.sojourn.runtime.Service;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Evaluates policies side by side. */
final class PolicyComparison {
  private final ClusterScenario scenario;
  private final Catalog catalog;
  private final Supplier<AnalyticPrediction.Tools> tools;
  private final Consumer<String> progress;
  private final Set<String> faults = new ConcurrentSkipListSet<>();
  private final Set<String> analysisFaults = new ConcurrentSkipListSet<>();
  private final Set<String> solverWarnings = new ConcurrentSkipListSet<>();
  private final Set<String> solvers = new ConcurrentSkipListSet<>();

  PolicyComparison(
      ClusterScenario scenario,
      Catalog catalog,
      Supplier<AnalyticPrediction.Tools> tools,
      Consumer<String> progress) {
    this.scenario = scenario;
    this.catalog = catalog;
    this.tools = tools;
    this.progress = progress;
  }

  /**
   * The named policies and today's, or else all that suit, the best first. A faulty one is left
   * out, unless it was asked for. Without {@code inFull}, ranges and headroom are left until they
   * are needed.
   */
  List<PolicyEvaluation> evaluate(
      List<String> names,
      Optional<Dispatch> today,
      Targets targets,
      Optional<Floor.Barrier> barrier,
      boolean inFull) {
    Map<String, Dispatch> asked = new LinkedHashMap<>();
    (names.isEmpty()
            ? suited()
            : names.stream().map(name -> Planner.policy(scenario, catalog, name)))
        .forEach(policy -> asked.put(policy.name(), Dispatch.of(policy)));
    today
        .filter(each -> scenario.lacks(each.policy()).isEmpty())
        .ifPresent(each -> asked.putIfAbsent(each.name(), each));
    List<PolicyEvaluation> rows =
        Parallel.map(
                List.copyOf(asked.values()),
                dispatch -> {
                  progress.accept(dispatch.name());
                  Supplier<PolicyEvaluation> row =
                      () -> {
                        PolicyEvaluation found = evaluate(dispatch, targets, barrier);
                        return inFull ? found.simulatedInFull() : found;
                      };
                  return names.isEmpty() ? unlessFaulty(row) : Optional.of(row.get());
                })
            .stream()
            .flatMap(Optional::stream)
            .sorted(PolicyEvaluation.BEST_FIRST)
            .toList();
    if (rows.isEmpty()) {
      throw new InputException(
          "no policy could run. Start a policy's bundle, or use --feature full. "
              + String.join(" ", faults));
    }
    return rows;
  }

  private Stream<GuardedPolicy> suited() {
    // Without paths there is no history to estimate a duration from.
    boolean blind = scenario.conditions().sizesHidden() && !scenario.workload().hasPaths();
    return catalog.all(Service.POLICY).stream()
        .map(GuardedPolicy::new)
        .filter(
            policy ->
                unlessFaulty(
                        () ->
                            scenario.lacks(policy).isEmpty()
                                && policy.suits(scenario.setup())
                                && !(blind && policy.needs().contains(Knowledge.SIZE)))
                    .orElse(false));
  }

  <T> Optional<T> unlessFaulty(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (PluginFault fault) {
      faults.add(String.valueOf(fault.getMessage()));
      return Optional.empty();
    }
  }

  private PolicyEvaluation evaluate(
      Dispatch dispatch, Targets targets, Optional<Floor.Barrier> barrier) {
    Optional<AnalyticPrediction> analysis = AnalyticPrediction.of(scenario, dispatch.policy());
    Replay replay =
        Replay.of(
            scenario,
            dispatch,
            analysis.map(AnalyticPrediction::watcher).orElse(StreamedRun.Watcher.NONE));
    return PolicyEvaluation.of(
        replay,
        analysis
            .filter(unused -> !replay.overloaded())
            .flatMap(this::solve)
            .orElse(AnalyticPrediction.Outcome.NONE),
        targets,
        barrier);
  }

  /** The replay stands on its own, so a failure of analysis only costs its part of the plan. */
  private Optional<AnalyticPrediction.Outcome> solve(AnalyticPrediction analysis) {
    AnalyticPrediction.Tools own = tools.get();
    try {
      return Optional.of(analysis.solve(own));
    } catch (InputException | ComputationException failure) {
      analysisFaults.add(String.valueOf(failure.getMessage()));
      return Optional.empty();
    } finally {
      solverWarnings.addAll(own.solving().warnings());
      solvers.addAll(own.solving().used());
    }
  }

  Plan.Plugins plugins() {
    return new Plan.Plugins(
        List.copyOf(solvers),
        List.copyOf(faults),
        List.copyOf(analysisFaults),
        List.copyOf(solverWarnings));
  }
}
