package dev.sojourn.solver.spectral;

import static dev.sojourn.testkit.Closeness.assertClose;

import dev.sojourn.api.Matrix;
import dev.sojourn.api.solve.Level;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.numerics.chain.ChainModel;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against closed forms. */
class DominantEigenvalueTest {
  /**
   * M/M/50 with setup times. With i servers on, the root solves λ = z·(λ + iμ + (50 − i)α − iμz).
   */
  @Test
  void aClusterOfEigenvaluesDoesNotBlurTheLargest() {
    LevelChain setups =
        ChainModel.<Integer>infinite(
                1,
                level -> ChainModel.range(0, 50),
                (level, on, moves) -> {
                  moves.to(level + 1, on, 35);
                  moves.to(level - 1, on, level > 0 ? on : 0);
                  moves.to(level, on + 1, 0.01 * (50 - on));
                })
            .chain();
    assertClose(35 / 35.5, DominantEigenvalue.of(setups.level(1)), 1e-14);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.5, 1 - 1e-10})
  void aSingleQueueDecaysByItsLoad(double load) {
    assertClose(
        load,
        DominantEigenvalue.of(
            new Level(
                1,
                Map.of(
                    1, Matrix.of(new double[][] {{load}}), -1, Matrix.of(new double[][] {{1}})))),
        1e-14);
  }
}
