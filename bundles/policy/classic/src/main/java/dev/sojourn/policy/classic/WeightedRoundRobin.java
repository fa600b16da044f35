package dev.sojourn.policy.classic;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;

/**
 * Turns in proportion to speed, spread evenly: each server earns credit at its share, and the
 * richest pays for the request.
 */
@Component
@Plugin(name = "weighted-round-robin", about = "In turn, in proportion to the servers' speeds")
public final class WeightedRoundRobin implements Policy {
  @Override
  public Set<Knowledge> needs() {
    return Set.of();
  }

  @Override
  public Dispatcher start(Setup setup, RandomGenerator random) {
    double[] speeds = setup.farm().speeds().stream().mapToDouble(speed -> speed).toArray();
    double price = Vectors.sum(speeds);
    double[] credit = new double[speeds.length];
    return now -> {
      int richest = 0;
      for (int i = 0; i < credit.length; i++) {
        credit[i] += speeds[i];
        richest = credit[i] > credit[richest] ? i : richest;
      }
      credit[richest] -= price;
      return richest;
    };
  }

  @Override
  public Optional<Routing> routing(Setup setup) {
    return Optional.of(new Routing.Rotation(setup.farm().shares()));
  }

  @Override
  public boolean suits(Setup setup) {
    return !setup.farm().uniform();
  }
}
