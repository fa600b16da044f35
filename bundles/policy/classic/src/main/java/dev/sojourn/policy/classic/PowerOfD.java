package dev.sojourn.policy.classic;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Balancing;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;

/**
 * The shortest queue among a few servers drawn at random, which are distinct unless the proxy draws
 * otherwise.
 */
@Component(service = Policy.class)
@Designate(ocd = FewestOfSome.Settings.class)
@Plugin(name = "power-of-d", about = "The shortest queue among two (or --choices) random servers")
public final class PowerOfD extends CountingPolicy {
  @Override
  public Dispatcher start(Setup setup, RandomGenerator random, Balancing balancing) {
    return FewestOfSome.of(FewestOfSome.choices(setup), equalWeights(setup), balancing, random);
  }

  @Override
  public Optional<Routing> routing(Setup setup) {
    return Optional.of(new Routing.FewestOfSome(FewestOfSome.choices(setup)));
  }
}
