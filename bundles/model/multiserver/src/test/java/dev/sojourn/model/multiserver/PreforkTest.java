package dev.sojourn.model.multiserver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.testkit.ModelKindContract;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class PreforkTest extends ModelKindContract {
  @Override
  protected ModelKind kind() {
    return new Prefork();
  }

  @Override
  protected Map<String, Object> example() {
    return Map.of(
        "arrivals",
        Map.of("rate", 1),
        "minSpare",
        9,
        "maxSpare",
        9,
        "maxClients",
        2,
        "capacity",
        2,
        "spawnRate",
        1,
        "killRate",
        1,
        "serviceRate",
        1);
  }

  /** The pool only grows, which leaves Erlang's loss system. */
  @Override
  protected Map<String, Double> knownMeasures() {
    return Map.of("lossProbability", 0.2, "meanIdle", 1.2);
  }

  @Test
  void aBalancedNetworkHasItsClosedFormThroughput() {
    // With M equal devices of demand D, n jobs finish at n / ((n + M − 1)·D).
    assertArrayEquals(
        new double[] {0, 5, 20.0 / 3, 7.5},
        Throughput.read(
            Parameters.of(Map.of("throughput", Map.of("demands", List.of(0.1, 0.1)))), 3),
        1e-12);
  }
}
