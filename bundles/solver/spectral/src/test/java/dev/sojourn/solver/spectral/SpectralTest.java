package dev.sojourn.solver.spectral;

import static dev.sojourn.testkit.Closeness.assertClose;

import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.ChainModel;
import dev.sojourn.numerics.chain.LevelStatistics;
import dev.sojourn.testkit.ChainSolverContract;
import dev.sojourn.testkit.KnownChain;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class SpectralTest extends ChainSolverContract {
  @Override
  protected Solver<LevelChain, LevelSolution> solver() {
    return new Spectral();
  }

  @Test
  void takesRepeatedEigenvaluesThatLackEigenvectors() {
    // The level is M/M/1 whatever the phase. Phase 0 only leads to phase 1, and both fade at 1/2.
    LevelChain chain =
        ChainModel.<Integer>infinite(
                1,
                level -> List.of(0, 1, 2),
                (level, phase, moves) -> {
                  moves.to(level + 1, Math.min(2, phase + 1), 0.5);
                  moves.to(level - 1, phase, level);
                  moves.to(level, 0, level == 0 ? 1 : 0);
                })
            .chain();
    assertClose(1, LevelStatistics.mean(checked(chain)), 1e-10);
  }

  @Test
  void takesZeroAndInfiniteEigenvalues() {
    KnownChain known = KnownChain.erlangService(0.9, 40, 1);
    assertClose(known.meanLevel(), LevelStatistics.mean(checked(known.chain())), 1e-9);
  }
}
