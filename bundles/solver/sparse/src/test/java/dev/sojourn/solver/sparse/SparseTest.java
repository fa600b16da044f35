package dev.sojourn.solver.sparse;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.ChainModel;
import dev.sojourn.testkit.ChainSolverContract;
import dev.sojourn.testkit.TestContext;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract, and a large stiff chain with a product form. */
class SparseTest extends ChainSolverContract {
  private static final int SIDE = 150;

  @Override
  protected Solver<LevelChain, LevelSolution> solver() {
    return new Sparse();
  }

  /** Two independent bounded queues, of loads 0.9 and 1, the second at another pace. */
  private static LevelChain queues(double pace) {
    return ChainModel.<Integer>finite(
            SIDE,
            level -> ChainModel.range(0, SIDE),
            (level, phase, moves) -> {
              moves.to(level + 1, phase, level < SIDE ? 0.9 : 0);
              moves.to(level - 1, phase, Math.min(level, 1));
              moves.to(level, phase + 1, phase < SIDE ? pace : 0);
              moves.to(level, phase - 1, pace * Math.min(phase, 1));
            })
        .chain();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6, 1e6})
  void rareStatesKeepTheirDigitsWhateverThePace(double pace) {
    LevelSolution solution = solver().solve(queues(pace), new TestContext());
    double exact = 0.1 * Math.pow(0.9, 140) / (1 - Math.pow(0.9, SIDE + 1)) / (SIDE + 1);
    assertThat(solution.relativeError()).isLessThan(1e-8);
    assertClose(exact, solution.level(140)[7], solution.relativeError());
  }

  @Test
  void givesNoAnswerBeforeItHasConverged() {
    assertThatThrownBy(() -> solver().solve(queues(1), new TestContext(Map.of("cycles", 2))))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("2 cycles");
  }
}
