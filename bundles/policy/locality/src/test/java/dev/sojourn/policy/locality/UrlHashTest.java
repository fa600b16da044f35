package dev.sojourn.policy.locality;

import dev.sojourn.api.policy.Policy;
import dev.sojourn.testkit.PolicyContract;

/** The contract. */
class UrlHashTest extends PolicyContract {
  @Override
  protected Policy policy() {
    return new UrlHash();
  }
}
