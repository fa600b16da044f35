package dev.sojourn.calibration;

import dev.sojourn.api.InputException;
import dev.sojourn.api.calibrate.Calibrator;
import dev.sojourn.api.cluster.Cause;
import dev.sojourn.api.cluster.ClusterModel;
import dev.sojourn.api.cluster.Count;
import dev.sojourn.api.cluster.Estimator;
import dev.sojourn.api.cluster.Machine;
import dev.sojourn.api.cluster.Timeline;
import dev.sojourn.calibration.changes.Proof;
import dev.sojourn.calibration.changes.Suspect;
import dev.sojourn.calibration.changes.SuspectSearch;
import dev.sojourn.calibration.diagnostics.LogDiagnostics;
import dev.sojourn.calibration.diagnostics.ModelDiagnostics;
import dev.sojourn.calibration.diagnostics.TimeAccount;
import dev.sojourn.calibration.diagnostics.Utilizations;
import dev.sojourn.calibration.fitting.LogEvidence;
import dev.sojourn.calibration.fitting.PluginFaults;
import dev.sojourn.calibration.fitting.Reruns;
import dev.sojourn.calibration.result.BacktestResult;
import dev.sojourn.calibration.result.Calibration;
import dev.sojourn.calibration.result.Diagnostic;
import dev.sojourn.calibration.result.Diagnostics;
import dev.sojourn.calibration.result.LatencyByConcurrency;
import dev.sojourn.calibration.result.Rule;
import dev.sojourn.calibration.result.Standing;
import dev.sojourn.calibration.result.Uncertainty;
import dev.sojourn.calibration.result.UserHints;
import dev.sojourn.calibration.routing.BalancerVariant;
import dev.sojourn.calibration.routing.ClusterReader;
import dev.sojourn.calibration.routing.KnownPolicies;
import dev.sojourn.calibration.routing.ObservedCluster;
import dev.sojourn.calibration.sample.Excerpt;
import dev.sojourn.calibration.sample.LoggedRequest;
import dev.sojourn.calibration.sample.Stretches;
import dev.sojourn.calibration.selection.Backtest;
import dev.sojourn.calibration.selection.Candidate;
import dev.sojourn.calibration.selection.Measured;
import dev.sojourn.calibration.selection.ModelSearch;
import dev.sojourn.calibration.selection.Refit;
import dev.sojourn.logs.Log;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.Named;
import dev.sojourn.runtime.Service;
import dev.sojourn.simulation.Steering;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The path from a log to its {@link Calibration}: measure first, and simulate last. */
public final class LogCalibration {
  /** Cloud machines drift by some 15%. Work that swings by half is a queue that the model lacks. */
  private static final double MOST_DRIFT = Math.log(1.5);

  private static final int MOST_FITTED = 24_000;
  private static final int MOST_REPLAYED = 120_000;

  private final Catalog catalog;
  private final List<Named<Estimator>> estimators;
  private final PluginFaults faults = new PluginFaults();
  private final Stretches fitted;
  private final ObservedCluster observed;
  private final Excerpt excerpt;

  private LogCalibration(Log log, UserHints hints, Catalog catalog, long seed) {
    this.catalog = catalog;
    estimators = catalog.all(Service.of(Estimator.class));
    if (estimators.isEmpty() && catalog.all(Service.of(Calibrator.class)).isEmpty()) {
      throw new InputException(
          "no estimator or calibrator is installed. Start one with --feature full, or use --cost"
              + " duration.");
    }
    fitted = Stretches.of(log, MOST_FITTED, true);
    if (fitted.requests().stream().noneMatch(LoggedRequest::answered)) {
      throw new InputException(
          log.census().name()
              + " has too few answered requests with both a backend and a duration. Use --cost"
              + " duration or --cost size.");
    }
    observed = new ClusterReader(log, hints, catalog, seed).read(fitted);
    excerpt = observed.excerpt(fitted);
  }

  /** Calibrates the log of one pool, which has durations. */
  public static Calibration of(Log log, UserHints hints, Catalog catalog, long seed) {
    return new LogCalibration(log, hints, catalog, seed).run(true);
  }

  /**
   * The same with the log's average work, and not its latest. That suits one side of a comparison.
   */
  public static Calibration withoutShifts(Log log, UserHints hints, Catalog catalog, long seed) {
    return new LogCalibration(log, hints, catalog, seed).run(false);
  }

  private Calibration run(boolean withShifts) {
    Measured first =
        Measured.by(
            estimators,
            new Reruns(observed, excerpt, observed.outline()),
            request -> true,
            observed.outline(),
            faults);
    Reruns reruns = new Reruns(observed, excerpt, first.model());
    List<Suspect> suspects =
        new SuspectSearch(observed, first.model(), catalog.all(Service.of(Cause.class)), faults)
            .run(excerpt).stream().filter(each -> withShifts || !each.isShiftOfWork()).toList();
    ClusterModel outline =
        observed
            .outline()
            .with(
                suspects.stream()
                    .map(Suspect::onLatestWork)
                    .reduce(observed.outline().timeline(), Timeline::plus));
    IntPredicate normal = normalIn(excerpt, suspects);
    List<Diagnostic> diagnostics =
        new ArrayList<>(LogDiagnostics.of(observed, fitted, excerpt, normal));

    Backtest backtest = new Backtest(reruns, normal);
    Measured shown = Measured.by(estimators, reruns, backtest::mayBeMeasured, outline, faults);
    ModelSearch search =
        new ModelSearch(new LogEvidence(reruns, backtest::isShown, shown.model()), shown, faults);
    if (diagnostics.stream()
        .noneMatch(
            each ->
                each.code() == Diagnostic.Code.TOO_FEW_REQUESTS
                    || each.code() == Diagnostic.Code.COARSE_DURATIONS)) {
      search.enter(catalog.all(Service.of(Calibrator.class)));
      search.grow(estimators);
    }
    List<Candidate> survivors = search.survivors();
    BacktestResult check = backtest.check(survivors.get(0).model());

    ClusterModel measured = first.model().with(outline.timeline());
    LogEvidence whole = new LogEvidence(reruns, normal, measured);
    List<ClusterModel> models = new Refit(whole, measured).of(survivors);
    ClusterModel model = models.get(0);
    double drift = backtest.drift(whole, model);
    diagnostics.addAll(ModelDiagnostics.of(whole, model));
    diagnostics.addAll(ofSelection(search, measured, check, drift));
    diagnostics.addAll(faults.diagnostics());

    return assemble(
        whole,
        models,
        suspects,
        new Diagnostics(diagnostics),
        check,
        drift,
        search.all().stream()
            .map(
                each ->
                    new Standing(
                        each.parts(),
                        each.model(),
                        each.fit().mismatch(),
                        each.equals(survivors.get(0))
                            ? check.mean().error()
                            : backtest.meanError(each.model()),
                        !survivors.contains(each)))
            .toList());
  }

  /** The first model is the chosen one. */
  private Calibration assemble(
      LogEvidence whole,
      List<ClusterModel> models,
      List<Suspect> suspects,
      Diagnostics all,
      BacktestResult check,
      double drift,
      List<Standing> standings) {
    ClusterModel model = models.get(0);
    PredictionInputs inputs =
        new PredictionInputs(
            observed,
            observed.log().trace().count() <= MOST_FITTED
                ? excerpt
                : observed.excerpt(Stretches.of(observed.log(), MOST_REPLAYED, false)),
            suspects);
    List<ClusterModel> ready = inputs.models(models);
    TimeAccount account = new TimeAccount(whole, model);
    return new Calibration(
        ready.get(0),
        inputs.traffic(model),
        observed.variant().rule(),
        !observed.variant().weights().isEmpty(),
        all,
        new Uncertainty(
            ready.subList(1, ready.size()),
            check.mean().errorBeyondChance(),
            check.tail().errorBeyondChance(),
            drift),
        suspects.stream()
            .flatMap(
                each ->
                    new Proof(observed, model, each, suspects)
                        .judge(all.holds(), otherPolicies()).stream())
            .toList(),
        check,
        standings,
        LatencyByConcurrency.of(
            whole.stays(),
            whole.reruns().run(model, 1).asLogged(whole.shown()),
            model.shared().isPresent()),
        Utilizations.of(whole, model),
        account.all(),
        account.slowest(
            request ->
                suspects.stream()
                    .noneMatch(each -> each.explains(excerpt.request(request).arrival()))));
  }

  /**
   * The requests that no incident touched. Where incidents fill most of the log, nothing else is
   * normal either.
   */
  static IntPredicate normalIn(Excerpt excerpt, List<Suspect> suspects) {
    BitSet spoiled = new BitSet();
    IntStream.range(0, excerpt.count())
        .filter(i -> suspects.stream().anyMatch(each -> each.spoils(excerpt.request(i).arrival())))
        .forEach(spoiled::set);
    return excerpt.count() - spoiled.cardinality() < Stretches.LEAST_REQUESTS
        ? request -> true
        : request -> !spoiled.get(request);
  }

  private static List<Diagnostic> ofSelection(
      ModelSearch search, ClusterModel measured, BacktestResult check, double drift) {
    List<Diagnostic> found = new ArrayList<>();
    ClusterModel chosen = search.survivors().get(0).model();
    Predicate<Machine> limited = machine -> machine.slots().filter(Count::known).isPresent();
    if (chosen.shared().isEmpty()
        && chosen.has(limited)
        && !measured.has(limited)
        && !search.closest().model().has(limited)) {
      search
          .closest()
          .model()
          .shared()
          .ifPresent(
              limit -> found.add(Diagnostic.of(Diagnostic.Code.MAY_SHARE_A_LIMIT, limit.value())));
    }
    if (!measured.has(limited)
        && measured.shared().isEmpty()
        && (chosen.has(limited) || chosen.shared().isPresent())
        && search.isFaint()) {
      found.add(Diagnostic.of(Diagnostic.Code.FAINT_LIMIT));
    }
    if (!measured.has(limited) && chosen.has(limited) && search.onlyMimics()) {
      found.add(Diagnostic.of(Diagnostic.Code.UNEXPLAINED_WAITS));
    }
    if (!check.passed()) {
      found.add(Diagnostic.of(Diagnostic.Code.CHECK_FAILED, check.mean().error()));
    }
    if (drift > 0) {
      found.add(
          Diagnostic.of(
              drift > MOST_DRIFT ? Diagnostic.Code.WORK_SWINGS : Diagnostic.Code.DRIFT, drift));
    }
    return found;
  }

  /** The policy that avoids a busy backend, if the proxy has it and does not use it. */
  private Map<String, Steering> otherPolicies() {
    KnownPolicies policies = new KnownPolicies(catalog, observed.log().census().proxy());
    return policies
        .following(Rule.FEWEST, false)
        .filter(
            policy ->
                policies.isOffered(policy)
                    && List.of(Rule.ROTATION, Rule.CHANCE).contains(observed.variant().rule()))
        .map(
            policy ->
                Map.of(
                    policy.name(),
                    BalancerVariant.of(Rule.FEWEST, Optional.of(policy), policies.balancing())
                        .steering()))
        .orElse(Map.of());
  }
}
