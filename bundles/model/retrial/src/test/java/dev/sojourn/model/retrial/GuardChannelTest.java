package dev.sojourn.model.retrial;

import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.testkit.ModelKindContract;
import java.util.Map;

/** The contract. */
class GuardChannelTest extends ModelKindContract {
  @Override
  protected ModelKind kind() {
    return new GuardChannel();
  }

  @Override
  protected Map<String, Object> example() {
    return Map.of(
        "channels",
        1,
        "guardChannels",
        0,
        "freshRate",
        0.5,
        "handoverRate",
        0,
        "serviceRate",
        1,
        "retryRate",
        2,
        "persistence",
        1);
  }

  /** The M/M/1 retrial queue, whose mean orbit is ρ(ρ + λ/α)/(1 − ρ). */
  @Override
  protected Map<String, Double> knownMeasures() {
    return Map.of("meanBusy", 0.5, "meanOrbit", 0.75);
  }
}
