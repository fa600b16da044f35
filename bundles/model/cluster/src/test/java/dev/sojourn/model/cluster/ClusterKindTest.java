package dev.sojourn.model.cluster;

import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.testkit.ModelKindContract;
import dev.sojourn.testkit.TestWorkbench;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;

/** The contract, on the chain of shortest-queue routing. */
class ClusterKindTest extends ModelKindContract {
  private static final class Declared implements Policy {
    @Override
    public Set<Knowledge> needs() {
      return Set.of();
    }

    @Override
    public Dispatcher start(Setup setup, RandomGenerator random) {
      throw new AssertionError("nothing is simulated here");
    }

    @Override
    public Optional<Routing> routing(Setup setup) {
      return Optional.of(new Routing.FewestRequests());
    }
  }

  @Override
  protected ModelKind kind() {
    return new ClusterKind();
  }

  @Override
  protected Workbench workbench() {
    return new TestWorkbench(List.of(), Map.of("fewest", new Declared()));
  }

  @Override
  protected Map<String, Object> example() {
    return Map.of(
        "servers",
        3,
        "capacity",
        1,
        "arrivalRate",
        2,
        "policy",
        "fewest",
        "size",
        Map.of("type", "exponential", "mean", 1));
  }

  /** With no waiting room it is Erlang's loss system. */
  @Override
  protected Map<String, Double> knownMeasures() {
    return Map.of("lossProbability", 4.0 / 19, "meanResponse", 1.0);
  }
}
