package dev.sojourn.model.multiserver;

import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.testkit.ModelKindContract;
import java.util.List;
import java.util.Map;

/** The contract. */
class HetSigmaTest extends ModelKindContract {
  @Override
  protected ModelKind kind() {
    return new HetSigma();
  }

  @Override
  protected Map<String, Object> example() {
    return Map.of(
        "arrivals",
        List.of(Map.of("rate", 0.2, "batch", 0.5)),
        "servers",
        List.of(Map.of("rate", 1)));
  }

  /** M/M/1 with geometric batches, whose mean response is 1/(μ(1 − b) − λ). */
  @Override
  protected Map<String, Double> knownMeasures() {
    return Map.of("meanInSystem", 0.4 / 0.3, "emptyProbability", 0.6);
  }
}
