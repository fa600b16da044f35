package dev.sojourn.api.policy;

import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A load-balancing policy: a service that is called from many threads and keeps no state itself.
 */
@ConsumerType
public interface Policy {
  /** What a balancer must know to run it. The simulator shows a dispatcher nothing else. */
  Set<Knowledge> needs();

  /** Starts one run. All chance must come from {@code random}, so that a seed repeats the run. */
  Dispatcher start(Setup setup, RandomGenerator random);

  /** The rule in a form that can be analysed or exported, if it has one. */
  default Optional<Routing> routing(Setup setup) {
    return Optional.empty();
  }

  /** Whether {@code plan} tries it unasked. One that would only repeat another row says no. */
  default boolean suits(Setup setup) {
    return true;
  }
}
