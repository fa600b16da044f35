package dev.sojourn.policy.classic;

import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/** A stale view does not change as requests are sent, so a fixed tie rule would herd them all. */
final class StaleChoice {
  private StaleChoice() {}

  /** One of the servers with the least load, each as likely as the others. */
  static int least(int servers, IntToDoubleFunction load, RandomGenerator random) {
    int best = 0;
    int tied = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < servers; i++) {
      double seen = load.applyAsDouble(i);
      tied = seen < least ? 0 : tied;
      if (seen <= least) {
        least = seen;
        best = random.nextInt(++tied) == 0 ? i : best;
      }
    }
    return best;
  }
}
