package dev.sojourn.solver.etaqa;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.ChainModel;
import dev.sojourn.numerics.chain.LevelStatistics;
import dev.sojourn.testkit.ChainSolverContract;
import dev.sojourn.testkit.KnownChain;
import dev.sojourn.testkit.TestContext;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class EtaqaTest extends ChainSolverContract {
  @Override
  protected Solver<LevelChain, LevelSolution> solver() {
    return new Etaqa();
  }

  @Test
  void needsNoIterationForTwoHundredPhasesOfRankOne() {
    KnownChain known = KnownChain.erlangService(0.9, 200, 1);
    TestContext context = new TestContext();
    assertClose(
        known.meanLevel(), LevelStatistics.mean(solver().solve(known.chain(), context)), 1e-10);
    assertEquals(0, context.diagnostics().get("iterations"));
  }

  @Test
  void givesHigherMoments() {
    // The geometric law's fourth moment is r(1 + 11r + 11r² + r³) / (1 − r)⁴.
    assertClose(
        75,
        LevelStatistics.moment(checked(KnownChain.birthDeath(0.5, 1).chain().withMoments(4)), 4, 0),
        1e-12);
  }

  @Test
  void takesPhasesThatMeetOnlyAtTheBoundary() {
    // Two M/M/1 busy periods, of loads 1/2 and 1/4, share one empty state: masses 1, 1 and 1/3.
    LevelChain chain =
        ChainModel.<Integer>infinite(
                2,
                level -> ChainModel.range(0, Math.min(level, 1)),
                (level, phase, moves) -> {
                  moves.to(level + 1, 0, phase == 0 ? 0.5 : 0);
                  moves.to(level + 1, 1, phase == 1 || level == 0 ? 0.25 : 0);
                  moves.to(level - 1, level == 1 ? 0 : phase, Math.min(level, 1));
                })
            .chain();
    assertClose((2 + 4.0 / 9) / (7.0 / 3), LevelStatistics.mean(checked(chain)), 1e-10);
  }
}
