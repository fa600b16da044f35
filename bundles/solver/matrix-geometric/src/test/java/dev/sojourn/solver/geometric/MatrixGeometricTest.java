package dev.sojourn.solver.geometric;

import static dev.sojourn.testkit.Closeness.assertClose;

import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.LevelStatistics;
import dev.sojourn.testkit.ChainSolverContract;
import dev.sojourn.testkit.KnownChain;
import dev.sojourn.testkit.TestContext;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract, and what is particular to this plugin. */
class MatrixGeometricTest extends ChainSolverContract {
  @Override
  protected Solver<LevelChain, LevelSolution> solver() {
    return new MatrixGeometric();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cyclic", "logarithmic", "substitution"})
  void everyMethodGivesTheClosedFormWithoutTheShortcut(String method) {
    KnownChain known = KnownChain.erlangService(0.95, 8, 1);
    assertClose(
        known.meanLevel(),
        LevelStatistics.mean(
            solver()
                .solve(
                    known.chain(), new TestContext(Map.of("method", method, "rank-one", "off")))),
        1e-10);
  }
}
