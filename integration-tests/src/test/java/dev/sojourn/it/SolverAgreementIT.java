package dev.sojourn.it;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.CheckedSolution;
import dev.sojourn.numerics.chain.LevelStatistics;
import dev.sojourn.solver.direct.Direct;
import dev.sojourn.solver.etaqa.Etaqa;
import dev.sojourn.solver.geometric.MatrixGeometric;
import dev.sojourn.solver.spectral.Spectral;
import dev.sojourn.testkit.RandomChain;
import dev.sojourn.testkit.TestContext;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random chains, on which independent algorithms must agree. */
class SolverAgreementIT {
  private static LevelChain chain(int seed, double load) {
    return RandomChain.of(seed, 1 + seed % 9, 1 + seed / 9 % 4, 1 + seed / 36 % 3, load)
        .withMoments(3);
  }

  private static void assertAgree(
      LevelChain chain, int seed, List<Solver<LevelChain, LevelSolution>> solvers) {
    List<LevelSolution> solutions =
        solvers.stream()
            .<LevelSolution>map(
                solver -> new CheckedSolution(chain, solver.solve(chain, new TestContext())))
            .toList();
    for (LevelSolution other : solutions) {
      for (int order = 1; order <= chain.moments(); order++) {
        assertClose(
            LevelStatistics.moment(solutions.get(0), order, 0),
            LevelStatistics.moment(other, order, 0),
            1e-8,
            "moment " + order + " of chain " + seed);
      }
      assertArrayEquals(solutions.get(0).level(5), other.level(5), 1e-11, "chain " + seed);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.6, 0.95, 0.999})
  void onInfiniteChains(double load) {
    for (int seed = 0; seed < 108; seed++) {
      assertAgree(
          chain(seed, load), seed, List.of(new Etaqa(), new MatrixGeometric(), new Spectral()));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.999, 1, 2})
  void onFiniteChains(double load) {
    for (int seed = 0; seed < 108; seed++) {
      assertAgree(
          RandomChain.cut(chain(seed, load), 15 + 3 * seed),
          seed,
          List.of(new Direct(), new Spectral()));
    }
  }
}
