package dev.sojourn.planning;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.command.Invocation;
import dev.sojourn.api.command.Outcome;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.result.Result;
import dev.sojourn.command.planning.text.PlanReport;
import dev.sojourn.command.planning.text.PoolsReport;
import dev.sojourn.logs.Census;
import dev.sojourn.logs.Inspection;
import dev.sojourn.logs.Log;
import dev.sojourn.planning.advice.Plan;
import dev.sojourn.planning.advice.Planner;
import dev.sojourn.planning.advice.Question;
import dev.sojourn.planning.advice.Verdict;
import dev.sojourn.planning.analysis.AnalyticPrediction;
import dev.sojourn.planning.export.Export;
import dev.sojourn.planning.scenario.ClusterScenario;
import dev.sojourn.planning.sizing.Target;
import dev.sojourn.planning.sizing.Targets;
import dev.sojourn.runtime.Audience;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.Named;
import dev.sojourn.runtime.Service;
import dev.sojourn.solving.Solving;
import dev.sojourn.solving.fit.Fitting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is asked of a plan, beyond the cluster and its traffic. */
public final class PlanRequest {
  /** The exit status of {@code --fail-on-miss}. 1 and 2 mean that the command itself failed. */
  private static final int MISSED = 3;

  private static final int UNSURE = 4;
  private static final String ALL_POOLS = "all";

  @Option(
      names = "--target",
      order = 1,
      paramLabel = "p99=300ms",
      description =
          "What must hold; may repeat. Also mean=200ms, /search:p95=500ms and errors=0.1%%.")
  List<String> targets = new ArrayList<>();

  @Option(
      names = "--policies",
      order = 2,
      split = ",",
      paramLabel = "POLICY",
      description = "The policies to compare (default: all that apply).")
  List<String> policies = new ArrayList<>();

  @Option(
      names = "--fail-on-miss",
      order = 3,
      description =
          "Exit with status 3 if the cluster, as it is, misses --target, and with 4 if that is"
              + " unsure.")
  boolean failOnMiss;

  @Option(
      names = "--solver",
      order = 80,
      paramLabel = "SOLVER",
      description = "The solver for the analysis (default auto).")
  @Nullable String solver;

  @Option(
      names = "--fitter",
      order = 81,
      paramLabel = "FITTER",
      description = "The fitter for the analysis (default intervals).")
  @Nullable String fitter;

  /** Checks every option before the log is read, and then plans. */
  public Outcome plan(Invocation call, ClusterOptions cluster, Supplier<Log> source) {
    return plan(
        call, cluster, Source.of(source), new LeverOptions(), new AdviceOptions(), Audience.WHOLE);
  }

  /**
   * The same with levers, on a log or a twin. A summary has the same digits, but no table of
   * policies.
   */
  public Outcome plan(
      Invocation call,
      ClusterOptions cluster,
      Source source,
      LeverOptions levers,
      AdviceOptions advice,
      Audience audience) {
    Catalog catalog = Catalog.of(call);
    Question question =
        advice.question(
            policies,
            new Targets(targets.stream().map(Target::parse).distinct().toList()),
            audience == Audience.WHOLE ? Question.Scope.EVERY_POLICY : Question.Scope.ADVICE);
    if (failOnMiss && targets.isEmpty()) {
      throw new InputException("--fail-on-miss needs a target. Add one, as in --target p99=300ms.");
    }
    PlanReport.Wishes wishes = advice.wishes(call);
    policies.forEach(name -> catalog.get(Service.POLICY, name));
    Function<ClusterScenario, AnalyticPrediction.Tools> tools = tools(call);
    if (ALL_POOLS.equals(cluster.logged.pool) && source.twin().isEmpty()) {
      return everyPool(call, cluster, source.log(), levers, question, advice);
    }
    boolean unasked = targets.isEmpty() && !cluster.scalesTime();
    ClusterScenario scenario =
        cluster.scenario(call, source, levers, log -> ClusterOptions.USUAL_SERVERS, unasked);
    long started = System.nanoTime();
    List<String> warnings = new ArrayList<>();
    Question asked = question.with(advice.autoscaler(call, scenario, warnings::add));
    Plan plan;
    Result.Builder result;
    try (ProgressLine progress = new ProgressLine(call)) {
      plan = new Planner(catalog, () -> tools.apply(scenario), progress).plan(scenario, asked);
      result = PlanReport.of(plan, wishes, tools.apply(scenario));
    }
    if (unasked && !scenario.subject().isReal()) {
      result.say(
          "No pace was given, so time is scaled as by --peak-load 0.7. Give --traffic 1 for the"
              + " traffic as logged, or --target p99=300ms to size the cluster.");
    }
    targets.stream()
        .filter(target -> target.matches(".*[=<:]\\s*\\d{2,}\\s*"))
        .forEach(
            target ->
                warnings.add(
                    "--target has no unit, so it is read as seconds. For milliseconds, write "
                        + target.strip()
                        + "ms."));
    warnings.forEach(result::warn);
    return Outcome.of(result.diagnostic("seconds", (System.nanoTime() - started) / 1e9).build())
        .withStatus(status(plan.verdict().orElse(Verdict.MET), advice));
  }

  private Function<ClusterScenario, AnalyticPrediction.Tools> tools(Invocation call) {
    Catalog catalog = Catalog.of(call);
    String solverName = catalog.choice(Service.SOLVER, solver);
    if (!solverName.equals(Catalog.AUTO)) {
      catalog.get(Service.SOLVER, solverName);
    }
    Named<Fitter> sizeFitter = new Fitting(catalog, Parameters.none()).fitter(fitter, false);
    return scenario ->
        new AnalyticPrediction.Tools(
            catalog,
            sizeFitter,
            new Solving(catalog, solverName, scenario.rules().options(), call.seed()));
  }

  private int status(Verdict verdict, AdviceOptions advice) {
    return !failOnMiss || verdict == Verdict.MET
        ? 0
        : verdict == Verdict.MISSED ? MISSED : advice.allowUnsure ? 0 : UNSURE;
  }

  private Outcome everyPool(
      Invocation call,
      ClusterOptions cluster,
      Log whole,
      LeverOptions levers,
      Question question,
      AdviceOptions advice) {
    long started = System.nanoTime();
    List<Census.Pool> named =
        whole.census().pools().stream().filter(pool -> pool.requests() > 0).toList();
    List<PoolsReport.Pool> pools = new ArrayList<>();
    try (ProgressLine progress = new ProgressLine(call)) {
      for (Census.Pool pool :
          named.isEmpty()
              ? List.of(new Census.Pool(ALL_POOLS, whole.census().requests(), 0))
              : named) {
        cluster.logged.pool = named.isEmpty() ? null : pool.name();
        try {
          ClusterScenario scenario =
              cluster.scenario(
                  call,
                  Source.of(() -> whole),
                  levers,
                  log -> Math.max(1, Export.loggedServers(log.census()).size()),
                  false);
          Plan plan =
              new Planner(
                      Catalog.of(call),
                      () -> tools(call).apply(scenario),
                      name -> progress.accept(pool.name()))
                  .plan(scenario, question.briefly(scenario.model()));
          pools.add(new PoolsReport.Pool(pool.name(), pool.requests(), Optional.of(plan), ""));
        } catch (InputException refusal) {
          pools.add(
              new PoolsReport.Pool(
                  pool.name(),
                  pool.requests(),
                  Optional.empty(),
                  String.valueOf(refusal.getMessage())));
        }
      }
    }
    List<Plan> plans = pools.stream().flatMap(pool -> pool.plan().stream()).toList();
    if (plans.isEmpty()) {
      throw new InputException(pools.get(0).refusal());
    }
    question.targets().list().stream()
        .filter(
            target ->
                plans.stream().noneMatch(plan -> plan.question().targets().list().contains(target)))
        .findFirst()
        .ifPresent(
            target -> {
              throw new InputException(
                  "--target: no pool has a route that begins with '"
                      + target.prefix().orElse("")
                      + "'. inspect lists the routes.");
            });
    Result.Builder result =
        PoolsReport.of(whole.census().name(), pools, question.targets())
            .diagnostic("seconds", (System.nanoTime() - started) / 1e9);
    Inspection.addReadingFaults(result, whole.census());
    return Outcome.of(result.build()).withStatus(status(PoolsReport.verdict(pools), advice));
  }
}
