package dev.sojourn.policy.size;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Objective;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.numerics.law.Tally;
import dev.sojourn.numerics.simulation.Responses;
import dev.sojourn.testkit.PolicyContract;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class EquiloadTest extends PolicyContract {
  @Override
  protected Policy policy() {
    return new Equiload();
  }

  @Test
  void loadsServersAlike() {
    Responses responses = run(Farm.of(4), 1);
    for (int server = 0; server < 4; server++) {
      assertClose(responses.total().service() / 4, responses.server(server).service(), 0.1);
    }
  }

  @Test
  void splitsOneSizeThatHoldsMostOfTheWork() {
    Tally tally = new Tally();
    DoubleStream.of(1, 1, 10).forEach(tally::add);
    Routing.SizeRanges ranges =
        (Routing.SizeRanges)
            policy()
                .routing(new Setup(Farm.of(3), tally.sizes(), 1, Objective.MEAN, Parameters.none()))
                .orElseThrow();
    // Each server is due 4 of 12: the first takes a fifth of the large size, and the others two
    // fifths each.
    assertEquals(
        List.of(0, 1, 1, 2),
        Stream.of(0.19, 0.21, 0.59, 0.61).map(draw -> ranges.server(10, draw)).toList());
  }
}
