package dev.sojourn.model.queue;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.testkit.ModelKindContract;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class QbdTest extends ModelKindContract {
  @Override
  protected ModelKind kind() {
    return new Qbd();
  }

  @Override
  protected Map<String, Object> example() {
    return Map.of("levels", List.of(Map.of("up", 1), Map.of("up", 1, "down", 2)), "moments", 3);
  }

  /** The geometric law of ratio 1/2. */
  @Override
  protected Map<String, Double> knownMeasures() {
    return Map.of("meanLevel", 1.0, "levelVariance", 2.0, "levelMoment3", 13.0);
  }

  @Test
  void refusesAReducibleChain() {
    List<List<Integer>> apart = List.of(List.of(1, 0), List.of(0, 1));
    assertThatThrownBy(
            () -> evaluate(Map.of("levels", List.of(Map.of("up", apart), Map.of("down", apart)))))
        .hasMessageContaining("reducible");
  }

  @Test
  void refusesAWrongShapeAndAWrongDiagonal() {
    assertRefusalNames("levels", List.of(Map.of("up", List.of(List.of(1, 1))), Map.of("down", 2)));
    assertRefusalNames("levels", List.of(Map.of("up", 1, "local", -3), Map.of("down", 2)));
  }
}
