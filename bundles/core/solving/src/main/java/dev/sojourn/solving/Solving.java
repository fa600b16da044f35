package dev.sojourn.solving;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.InputException;
import dev.sojourn.api.Kernels;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.solve.Formulation;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.Problem;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.CheckedSolution;
import dev.sojourn.numerics.chain.ClosedClass;
import dev.sojourn.numerics.chain.VerifiedSolution;
import dev.sojourn.numerics.linear.Algebra;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.Named;
import dev.sojourn.runtime.PluginFault;
import dev.sojourn.runtime.Service;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses a solver for each problem of one model, checks each solution, and keeps the account. For
 * one thread.
 */
public final class Solving implements SolveContext {
  private static final Logger LOG = LoggerFactory.getLogger(Solving.class);

  /** An offer this dear ranks a solver last, and is no count of operations. */
  private static final double LAST_RESORT = 1e15;

  private final Catalog catalog;
  private final String choice;
  private final Parameters options;
  private final long seed;
  private final Map<String, Object> diagnostics = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> used = new LinkedHashSet<>();
  private String reason = "";
  private double seconds;
  private double solverSeconds;
  private boolean raw;
  private double residual = Double.NaN;
  private final Accuracy accuracy = new Accuracy();
  private final Map<Class<?>, String> missing = new LinkedHashMap<>();
  private Consumer<String> notices = notice -> {};

  /** No solver, or not the named one, takes the problem. */
  static final class Declined extends InputException {
    private static final long serialVersionUID = 1;
    final String why;

    Declined(String message, String why) {
      super(message);
      this.why = why;
    }
  }

  private record Candidate<R>(
      Named<Solver<?, ?>> solver, Formulation<?, R> formulation, Offer offer) {}

  public Solving(Catalog catalog, String choice, Parameters options, long seed) {
    this.catalog = catalog;
    this.choice = choice;
    this.options = options;
    this.seed = seed;
  }

  /** Where to say that a solve is long. */
  void sendNoticesTo(Consumer<String> listener) {
    notices = listener;
  }

  void showRaw(boolean ownNumbers) {
    raw = ownNumbers;
  }

  boolean isAutomatic() {
    return choice.equals(Catalog.AUTO);
  }

  /** Keeps a kind's reason for offering no problem of a type, for the solvers of that type. */
  void explainMissing(Class<?> problemType, String why) {
    missing.put(problemType, why);
  }

  /**
   * Answers by the cheapest candidate whose solution passes its check. A named solver never hands
   * over.
   */
  public <R> R solve(List<Formulation<?, R>> given) {
    boolean auto = isAutomatic();
    List<Named<Solver<?, ?>>> solvers =
        auto ? catalog.all(Service.SOLVER) : List.of(catalog.get(Service.SOLVER, choice));
    List<Formulation<?, R>> formulations = new ArrayList<>();
    given.forEach(formulation -> formulations.add(steady(formulation)));
    List<Candidate<R>> candidates = candidates(solvers, formulations, auto);
    List<String> failures = new ArrayList<>();
    for (Candidate<R> candidate :
        candidates.stream().filter(each -> each.offer.accepted()).toList()) {
      LongSolve progress = announce(candidate, formulations);
      try (progress) {
        R answer = attempt(candidate.solver, candidate.formulation, candidate.offer);
        reason = used.isEmpty() && auto ? candidate.offer.reason() : reason;
        used.add(candidate.solver.name());
        failures.forEach(
            failure ->
                warnings.add(failure + ". The answer is from " + candidate.solver.name() + "."));
        return answer;
      } catch (ComputationException failure) {
        String message =
            failure instanceof PluginFault
                ? String.valueOf(failure.getMessage())
                : "solver '"
                    + candidate.solver.name()
                    + "' gave no trustworthy answer: "
                    + failure.getMessage();
        if (!auto) {
          throw new ComputationException(message + ". Try another, or --solver auto.", failure);
        }
        failures.add(message);
      }
    }
    if (!failures.isEmpty()) {
      throw new ComputationException("every solver failed: " + String.join("; ", failures));
    }
    String why =
        candidates.isEmpty() ? mismatch(solvers, formulations) : candidates.get(0).offer.reason();
    String all =
        candidates.stream()
            .map(candidate -> candidate.solver.name() + ": " + candidate.offer.reason())
            .collect(Collectors.joining("; "));
    throw new Declined(
        !auto
            ? "solver '" + choice + "' declines: " + why + ". Use --solver auto."
            : "no solver takes "
                + formulations.get(0).problem().description()
                + (candidates.isEmpty()
                    ? ". Start a solver's bundle, or use --feature full."
                    : " (" + all + "). Make the model smaller."),
        why);
  }

  private <R> String mismatch(
      List<Named<Solver<?, ?>>> solvers, List<Formulation<?, R>> formulations) {
    String given =
        formulations.stream()
            .map(each -> each.problem().description())
            .distinct()
            .collect(Collectors.joining(" or "));
    return solvers.stream()
        .map(plugin -> missing.get(plugin.call(Solver::problemType)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("it does not solve " + given + ", which is what this model gives");
  }

  private <R> LongSolve announce(Candidate<R> candidate, List<Formulation<?, R>> formulations) {
    double cost = candidate.offer.cost();
    boolean countsOperations =
        candidate.formulation.problem() instanceof LevelChain && cost < LAST_RESORT;
    return LongSolve.start(
        new LongSolve.Bid(candidate.solver.name(), countsOperations ? cost : 0),
        () -> {
          Candidate<R> best =
              isAutomatic()
                  ? candidate
                  : candidates(catalog.all(Service.SOLVER), formulations, true).get(0);
          return new LongSolve.Bid(best.solver.name(), best.offer.cost());
        },
        notices);
  }

  /**
   * Refuses a problem with no single steady state, and drops unstable states that it never enters.
   */
  private <S, R> Formulation<?, R> steady(Formulation<S, R> formulation) {
    long started = System.nanoTime();
    Problem<S> problem = formulation.problem();
    problem.requireStable();
    ClosedClass closed = problem instanceof LevelChain chain ? ClosedClass.of(chain) : null;
    seconds += (System.nanoTime() - started) / 1e9;
    return closed == null
        ? formulation
        : new Formulation<>(
            closed.chain(),
            solution ->
                formulation
                    .reading()
                    .apply(problem.solutionType().cast(closed.onAllStates(solution))));
  }

  private <R> List<Candidate<R>> candidates(
      List<Named<Solver<?, ?>>> solvers, List<Formulation<?, R>> formulations, boolean auto) {
    List<Candidate<R>> candidates = new ArrayList<>();
    for (Named<Solver<?, ?>> plugin : solvers) {
      for (Formulation<?, R> formulation : formulations) {
        try {
          plugin
              .call(solver -> offer(solver, formulation.problem()))
              .ifPresent(offer -> candidates.add(new Candidate<>(plugin, formulation, offer)));
        } catch (PluginFault fault) {
          if (!auto) {
            throw fault;
          }
          warnings.add(fault.getMessage() + ". It is left out.");
        }
      }
    }
    candidates.sort(Comparator.comparingDouble(candidate -> candidate.offer.cost()));
    candidates.forEach(
        candidate ->
            LOG.debug(
                "{} offers cost {}: {}",
                candidate.solver.name(),
                candidate.offer.cost(),
                candidate.offer.reason()));
    return candidates;
  }

  private static <P extends Problem<S>, S> Optional<Offer> offer(
      Solver<P, S> solver, Problem<?> problem) {
    return solver.problemType().isInstance(problem)
        ? Optional.of(solver.offer(solver.problemType().cast(problem)))
        : Optional.empty();
  }

  private static <P extends Problem<S>, S> Object run(
      Solver<P, S> solver, Problem<?> problem, SolveContext context) {
    return solver.solve(solver.problemType().cast(problem), context);
  }

  private <S, R> R attempt(Named<Solver<?, ?>> plugin, Formulation<S, R> formulation, Offer offer) {
    long started = System.nanoTime();
    Problem<S> problem = formulation.problem();
    VerifiedSolution verified =
        problem instanceof LevelChain chain ? verify(plugin, chain, offer) : null;
    CheckedSolution own = raw && verified != null ? verified.own() : null;
    S solution =
        problem
            .solutionType()
            .cast(own != null ? own : verified != null ? verified : timed(plugin, problem, this));
    double error =
        own != null
            ? own.residual()
            : verified != null ? verified.residual() : problem.check(solution);
    seconds += (System.nanoTime() - started) / 1e9;
    R answer = formulation.reading().apply(solution);
    residual =
        Double.isNaN(residual) ? error : Double.isNaN(error) ? residual : Math.max(residual, error);
    if (verified != null) {
      accuracy.add(plugin.name(), (LevelChain) problem, verified, raw);
    }
    return answer;
  }

  private static <S> S timed(Named<Solver<?, ?>> plugin, Problem<S> problem, Solving context) {
    long started = System.nanoTime();
    S solution = plugin.call(solver -> problem.solutionType().cast(run(solver, problem, context)));
    context.solverSeconds += (System.nanoTime() - started) / 1e9;
    return solution;
  }

  private VerifiedSolution verify(Named<Solver<?, ?>> plugin, LevelChain chain, Offer offer) {
    return new VerifiedSolution(
        chain,
        asked -> {
          // The time and diagnostics of a run on a nearby chain are not those of the real one.
          Solving context =
              asked.equals(chain) ? this : new Solving(catalog, choice, options, seed);
          return new GuardedSolution(plugin, timed(plugin, asked, context));
        },
        VerifiedSolution.budgetFor(offer),
        new Algebra(kernels()));
  }

  /**
   * Adds who solved, why, how fast and how well.
   *
   * @param rare which measures may come from rare states alone
   */
  Result.Builder account(Result answer, Predicate<String> rare) {
    Result.Builder result =
        accuracy
            .applyTo(answer, rare)
            .diagnostic("seconds", seconds)
            .diagnostic("solverSeconds", solverSeconds);
    if (!used.isEmpty()) {
      result.attribute("solver", String.join("+", used));
    }
    if (!Double.isNaN(residual)) {
      result.diagnostic("residual", residual);
    }
    diagnostics.forEach(result::diagnostic);
    if (!reason.isEmpty()) {
      result.diagnostic("chosenBecause", reason);
    }
    warnings().forEach(result::warn);
    return result;
  }

  public List<String> warnings() {
    return Stream.concat(warnings.stream(), accuracy.warnings().stream()).toList();
  }

  public Set<String> used() {
    return Set.copyOf(used);
  }

  @Override
  public Kernels kernels() {
    return catalog.kernels();
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public Parameters options() {
    return options;
  }

  @Override
  public void diagnostic(String name, Object value) {
    diagnostics.put(name, value);
  }
}
