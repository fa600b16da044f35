package dev.sojourn.model.queue;

import static dev.sojourn.testkit.Closeness.assertClose;

import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.testkit.ModelKindContract;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract, and what is particular to this plugin. */
class SingleQueueTest extends ModelKindContract {
  @Override
  protected ModelKind kind() {
    return new SingleQueue();
  }

  @Override
  protected Map<String, Object> example() {
    return Map.of(
        "arrivals",
        Map.of("rate", 0.5),
        "service",
        Map.of("type", "exponential", "mean", 1),
        "servers",
        1);
  }

  /** The response time of M/M/1 is exponential. */
  @Override
  protected Map<String, Double> knownMeasures() {
    return Map.of("meanResponse", 2.0, "responseP99", 2 * Math.log(100));
  }

  @Test
  void geometricBatchesGiveAnExponentialResponse() {
    // Its rate is μ(1 − b) − λ.
    assertClose(
        Math.log(2) / 0.3,
        evaluate(Map.of("arrivals", Map.of("rate", 0.2, "batch", 0.5))).number("responseP50"),
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {80, 400, 0})
  void twoServersGiveErlangsResponseTime(int capacity) {
    // At load 1/4 the buffer never fills, a tenth of the requests wait, and their wait has the rate
    // 3/2.
    double t =
        evaluate(capacity == 0 ? Map.of("servers", 2) : Map.of("servers", 2, "capacity", capacity))
            .number("responseP95");
    assertClose(0.05, 0.9 * Math.exp(-t) + 0.1 * (3 * Math.exp(-t) - 2 * Math.exp(-1.5 * t)), 1e-8);
  }
}
