package dev.sojourn.solving;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.api.Matrix;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.solve.Level;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.numerics.chain.VerifiedSolution;
import dev.sojourn.numerics.linear.Algebra;
import dev.sojourn.testkit.TestWorkbench;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the errors of a solution do to the measures. */
class AccuracyTest {
  @Test
  void aNegativeMeasureIsNotTakenForATinyOne() {
    LevelChain chain =
        LevelChain.infinite(
            List.of(
                new Level(1, Map.of(1, Matrix.scalar(1))),
                new Level(1, Map.of(1, Matrix.scalar(1), -1, Matrix.scalar(2)))));
    Accuracy accuracy = new Accuracy();
    accuracy.add(
        "plain",
        chain,
        new VerifiedSolution(chain, TestWorkbench::solve, 0, Algebra.pureJava()),
        false);
    Result answer = new Result.Builder().measure("reward.z", -4.0).build();
    Result shown = accuracy.applyTo(answer, measure -> true).build();
    assertThat(shown.number("reward.z")).isEqualTo(-4);
    assertThat(shown.warnings()).isEmpty();
  }
}
