package dev.sojourn.api.policy;

import org.osgi.annotation.versioning.ConsumerType;

/** One run of a policy, on one thread. */
@FunctionalInterface
@ConsumerType
public interface Dispatcher {
  /** The server for the arriving request, from 0. */
  int choose(Situation now);
}
