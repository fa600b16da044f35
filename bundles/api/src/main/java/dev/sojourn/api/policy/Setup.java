package dev.sojourn.api.policy;

import dev.sojourn.api.Parameters;

/**
 * What a policy is told before a run.
 *
 * @param farm the servers
 * @param sizes the sizes to expect
 * @param arrivalRate requests a second, over the whole cluster
 * @param objective what the user wants small
 * @param options the user's options for policies, such as {@code cutoffs}
 */
public record Setup(
    Farm farm, Sizes sizes, double arrivalRate, Objective objective, Parameters options) {
  /** The number of servers. */
  public int servers() {
    return farm.servers();
  }
}
