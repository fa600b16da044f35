package dev.sojourn.policy.size;

import static dev.sojourn.testkit.Closeness.assertClose;

import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.numerics.simulation.Responses;
import dev.sojourn.testkit.PolicyContract;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class AdaptiveEquiloadTest extends PolicyContract {
  @Override
  protected Policy policy() {
    return new AdaptiveEquiload();
  }

  @Test
  void loadsServersAlike() {
    Responses responses = run(Farm.of(4), 1);
    for (int server = 0; server < 4; server++) {
      assertClose(responses.total().service() / 4, responses.server(server).service(), 0.1);
    }
  }
}
