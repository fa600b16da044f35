package dev.sojourn.policy.classic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.testkit.PolicyContract;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class RoundRobinTest extends PolicyContract {
  @Override
  protected Policy policy() {
    return new RoundRobin();
  }

  @Test
  void dealsEvenly() {
    assertEquals(5000, run(Farm.of(4), 1).server(3).served());
  }
}
