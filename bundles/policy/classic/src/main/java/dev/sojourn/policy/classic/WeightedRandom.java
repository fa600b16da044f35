package dev.sojourn.policy.classic;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;

/** Each server with a probability in proportion to its speed. */
@Component
@Plugin(name = "weighted-random", about = "By chance, in proportion to the servers' speeds")
public final class WeightedRandom implements Policy {
  @Override
  public Set<Knowledge> needs() {
    return Set.of();
  }

  @Override
  public Dispatcher start(Setup setup, RandomGenerator random) {
    double[] bounds = setup.farm().shares().stream().mapToDouble(share -> share).toArray();
    Arrays.parallelPrefix(bounds, Double::sum);
    return now -> {
      int found = Arrays.binarySearch(bounds, 0, bounds.length - 1, random.nextDouble());
      return found < 0 ? -found - 1 : found;
    };
  }

  @Override
  public Optional<Routing> routing(Setup setup) {
    return Optional.of(new Routing.Shares(setup.farm().shares()));
  }

  @Override
  public boolean suits(Setup setup) {
    return !setup.farm().uniform();
  }
}
