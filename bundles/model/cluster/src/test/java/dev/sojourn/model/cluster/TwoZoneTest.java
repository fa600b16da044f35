package dev.sojourn.model.cluster;

import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.testkit.ModelKindContract;
import java.util.Map;

/** The contract. */
class TwoZoneTest extends ModelKindContract {
  @Override
  protected ModelKind kind() {
    return new TwoZone();
  }

  @Override
  protected Map<String, Object> example() {
    return Map.of(
        "arrivalRate", 1, "serviceRate", 1, "capacity", 4, "latency", 0.5, "threshold", 5);
  }

  /** With no forwarding each zone is M/M/1/4 at load 1; the pooled server is M/M/1/8. */
  @Override
  protected Map<String, Double> knownMeasures() {
    return Map.of("lossProbability", 0.2, "meanResponse", 2.5, "meanResponsePooled", 2.5);
  }
}
