package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.ClosedClass;
import dev.sojourn.numerics.chain.LevelStatistics;
import dev.sojourn.numerics.chain.VerifiedSolution;
import dev.sojourn.numerics.linear.Algebra;
import dev.sojourn.solver.direct.Direct;
import dev.sojourn.solver.direct.Halving;
import dev.sojourn.solver.etaqa.Etaqa;
import dev.sojourn.solver.geometric.MatrixGeometric;
import dev.sojourn.solver.spectral.Spectral;
import dev.sojourn.solver.tridiagonal.Sturm;
import dev.sojourn.solver.tridiagonal.Tridiagonal;
import dev.sojourn.testkit.TestContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * On hard chains, every solver agrees with a 300-digit reference within the error that is stated,
 * or declines. {@code -Dchains=10000} makes a long run.
 */
class HardChainsIT {
  private static final int CHAINS = Integer.getInteger("chains", 120);

  /** The reference's own absolute error is far below this. */
  private static final double UNRESOLVED = 1e-120;

  /** A dearer offer means many thousands of levels, which would take most of the test's time. */
  private static final double LONGEST_STURM = 1.1e7;

  private static final List<Solver<LevelChain, LevelSolution>> SOLVERS =
      List.of(
          new Etaqa(),
          new MatrixGeometric(),
          new Spectral(),
          new Direct(),
          new Halving(),
          new Tridiagonal(),
          new Sturm());

  private final Map<String, Map<String, Integer>> counts = new TreeMap<>();
  private final List<String> wrong = new ArrayList<>();

  @Test
  void noSolverIsWrongAndAutoRarelyDeclines() {
    for (int seed = 0; seed < CHAINS; seed++) {
      LevelChain chain = ClosedClass.of(HardChain.of(seed)).chain();
      Map<String, Double> exact = new ExactAnswer(chain).measures();
      List<String> outcomes = new ArrayList<>();
      for (Solver<LevelChain, LevelSolution> solver :
          SOLVERS.stream()
              .filter(each -> each.offer(chain).accepted())
              .filter(each -> !(each instanceof Sturm) || each.offer(chain).cost() < LONGEST_STURM)
              .sorted(Comparator.comparingDouble(each -> each.offer(chain).cost()))
              .toList()) {
        String name = solver.getClass().getSimpleName();
        double budget = VerifiedSolution.budgetFor(solver.offer(chain));
        outcomes.add(attempt(name + " on chain " + seed, solver, chain, budget, exact));
        count(name, outcomes.get(outcomes.size() - 1));
        // With no budget a small chain takes the ways that are meant for large ones.
        count(
            "as if large",
            attempt(name + " with no budget on chain " + seed, solver, chain, 0, exact));
      }
      count(
          "auto",
          outcomes.stream()
              .filter(each -> !each.equals("declined"))
              .findFirst()
              .orElse("declined"));
    }
    counts.forEach((solver, outcomes) -> System.out.println(solver + ": " + outcomes));
    assertThat(wrong).isEmpty();
    assertThat(counts.get("auto").getOrDefault("declined", 0))
        .isLessThan(Math.max(1, CHAINS / 100));
  }

  private void count(String solver, String outcome) {
    counts.computeIfAbsent(solver, name -> new TreeMap<>()).merge(outcome, 1, Integer::sum);
  }

  private String attempt(
      String who,
      Solver<LevelChain, LevelSolution> solver,
      LevelChain chain,
      double budget,
      Map<String, Double> exact) {
    VerifiedSolution solution;
    Map<String, Double> found;
    try {
      solution =
          new VerifiedSolution(chain, each -> solve(solver, each), budget, Algebra.pureJava());
      found = measures(chain, solution);
    } catch (ComputationException declined) {
      return "declined";
    }
    assertThat(found.keySet()).isEqualTo(exact.keySet());
    double error = solution.relativeError();
    for (String measure : exact.keySet()) {
      double truth = exact.get(measure);
      // A rare state counts in a moment by a power of its level.
      double weight =
          measure.matches("state.*|phase.*")
              ? 1
              : Math.pow(solution.tailStart() + 1, chain.moments());
      if (!(Math.abs(found.get(measure) - truth)
          <= error * truth + weight * solution.resolution() + UNRESOLVED)) {
        wrong.add(
            who
                + ": "
                + measure
                + " is "
                + found.get(measure)
                + ", not "
                + truth
                + ", with an error of "
                + error
                + " by "
                + solution.evidence()
                + "\n");
        return "wrong";
      }
    }
    return budget == 0
        ? solution.evidence().toString()
        : (solution.solverError() > 1e-9
                ? "replaced"
                : solution.refined() ? "rare states refined" : "kept")
            + (error > 1e-9 ? ", under 9 digits" : "");
  }

  private static LevelSolution solve(Solver<LevelChain, LevelSolution> solver, LevelChain chain) {
    return solver.solve(chain, new TestContext());
  }

  private static Map<String, Double> measures(LevelChain chain, LevelSolution solution) {
    Map<String, Double> measures =
        new HashMap<>(Map.of("variance", LevelStatistics.variance(solution)));
    for (int k = 1; k <= chain.moments(); k++) {
      measures.put("moment " + k, LevelStatistics.moment(solution, k, 0));
    }
    for (int i = 0; i < chain.level(0).phases(); i++) {
      double phase = chain.isFinite() ? 0 : solution.tailMoment(0)[i];
      for (int j = 0; j < solution.tailStart(); j++) {
        phase += solution.level(j)[i];
      }
      measures.put("phase " + i, phase);
      for (int j = 0; j < ExactAnswer.LEVELS && (!chain.isFinite() || j <= chain.last()); j++) {
        measures.put("state " + j + "," + i, solution.level(j)[i]);
      }
    }
    return measures;
  }
}
