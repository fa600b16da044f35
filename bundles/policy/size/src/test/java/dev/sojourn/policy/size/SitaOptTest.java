package dev.sojourn.policy.size;

import dev.sojourn.api.policy.Policy;
import dev.sojourn.testkit.PolicyContract;

/** The contract. */
class SitaOptTest extends PolicyContract {
  @Override
  protected Policy policy() {
    return new SitaOpt();
  }
}
