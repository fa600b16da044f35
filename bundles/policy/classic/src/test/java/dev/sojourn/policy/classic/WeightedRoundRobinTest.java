package dev.sojourn.policy.classic;

import static dev.sojourn.testkit.Closeness.assertClose;

import dev.sojourn.api.policy.Discipline;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.numerics.simulation.Responses;
import dev.sojourn.testkit.PolicyContract;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class WeightedRoundRobinTest extends PolicyContract {
  @Override
  protected Policy policy() {
    return new WeightedRoundRobin();
  }

  @Test
  void sharesRequestsBySpeed() {
    Responses responses = run(new Farm(List.of(3.0, 1.0), 1, Discipline.FCFS, Farm.UNBOUNDED), 1);
    assertClose(3, (double) responses.server(0).served() / responses.server(1).served(), 1e-12);
  }
}
