package dev.sojourn.policy.size;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Objective;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.numerics.law.Deterministic;
import dev.sojourn.numerics.law.LawSizes;
import dev.sojourn.testkit.PolicyContract;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class SitaTest extends PolicyContract {
  @Override
  protected Policy policy() {
    return new Sita();
  }

  @Override
  protected Map<String, ?> options(int servers) {
    return servers == 1
        ? Map.of()
        : Map.of("cutoffs", IntStream.range(1, servers).mapToObj(i -> 1.0 + i).toList());
  }

  @Test
  void givesASizeAtACutoffToTheNextServer() {
    Routing.SizeRanges ranges =
        (Routing.SizeRanges)
            policy()
                .routing(
                    new Setup(
                        Farm.of(3),
                        new LawSizes(new Deterministic(1)),
                        1,
                        Objective.MEAN,
                        Parameters.of(options(3))))
                .orElseThrow();
    assertEquals(
        List.of(0, 1, 1, 2),
        Stream.of(1.99, 2.0, 2.99, 3.0).map(size -> ranges.server(size, 0)).toList());
  }
}
