package dev.sojourn.policy.classic;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;

/** Each server with the same probability. */
@Component
@Plugin(name = "random", about = "Any server, by chance")
public final class RandomSplit implements Policy {
  @Override
  public Set<Knowledge> needs() {
    return Set.of();
  }

  @Override
  public Dispatcher start(Setup setup, RandomGenerator random) {
    return now -> random.nextInt(now.servers());
  }

  @Override
  public Optional<Routing> routing(Setup setup) {
    return Optional.of(new Routing.Shares(Farm.of(setup.servers()).shares()));
  }
}
