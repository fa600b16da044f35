package dev.sojourn.model.retrial;

import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.testkit.ModelKindContract;
import java.util.Map;

/** The contract. */
class FeedbackRetrialTest extends ModelKindContract {
  @Override
  protected ModelKind kind() {
    return new FeedbackRetrial();
  }

  @Override
  protected Map<String, Object> example() {
    return Map.of(
        "servers",
        2,
        "waitingRoom",
        0,
        "arrivalRate",
        1,
        "serviceRate",
        1,
        "feedback",
        0,
        "retryRate",
        1);
  }

  /** With no feedback it is Erlang's loss system. */
  @Override
  protected Map<String, Double> knownMeasures() {
    return Map.of("lossProbability", 0.2, "meanInSystem", 0.8);
  }
}
