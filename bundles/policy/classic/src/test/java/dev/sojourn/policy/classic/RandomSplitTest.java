package dev.sojourn.policy.classic;

import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.testkit.PolicyContract;

/** The contract. */
class RandomSplitTest extends PolicyContract {
  @Override
  protected Policy policy() {
    return new RandomSplit();
  }

  double meanWait() {
    return run(Farm.of(4), 1).total().meanWait();
  }
}
