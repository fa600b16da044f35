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

/** {@link PowerOfD} with the servers' speeds as weights, both in the draw and in the comparison. */
@Component(service = Policy.class)
@Designate(ocd = FewestOfSome.Settings.class)
@Plugin(
    name = "weighted-power-of-d",
    about = "The shortest queue for its speed, among two (or --choices) servers drawn by speed")
public final class WeightedPowerOfD extends CountingPolicy {
  @Override
  public Dispatcher start(Setup setup, RandomGenerator random, Balancing balancing) {
    return FewestOfSome.of(FewestOfSome.choices(setup), setup.farm().weights(), balancing, random);
  }

  @Override
  public Optional<Routing> routing(Setup setup) {
    return Optional.of(
        new Routing.WeightedFewestOfSome(FewestOfSome.choices(setup), setup.farm().shares()));
  }

  @Override
  public boolean suits(Setup setup) {
    return !setup.farm().uniform();
  }
}
