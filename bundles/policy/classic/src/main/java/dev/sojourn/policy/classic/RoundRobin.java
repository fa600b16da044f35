package dev.sojourn.policy.classic;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.api.policy.Situation;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;

/** Each server in turn, from the first. */
@Component
@Plugin(name = "round-robin", about = "Each server in turn")
public final class RoundRobin implements Policy {
  @Override
  public Set<Knowledge> needs() {
    return Set.of();
  }

  @Override
  public Dispatcher start(Setup setup, RandomGenerator random) {
    return new Dispatcher() {
      private int last = -1;

      @Override
      public int choose(Situation now) {
        last = last + 1 == now.servers() ? 0 : last + 1;
        return last;
      }
    };
  }

  @Override
  public Optional<Routing> routing(Setup setup) {
    return Optional.of(new Routing.Rotation(Farm.of(setup.servers()).shares()));
  }
}
