package dev.sojourn.policy.classic;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Setup;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;

/**
 * The server that owes the least service; in a fresh view, a tie goes to the first. The EQUILOAD
 * paper calls this SRPT.
 */
@Component
@Plugin(name = "least-work", about = "The server with the least work left")
public final class LeastWork implements Policy {
  @Override
  public Set<Knowledge> needs() {
    return Set.of(Knowledge.REMAINING_WORK);
  }

  @Override
  public Dispatcher start(Setup setup, RandomGenerator random) {
    return now -> {
      if (now.isStale()) {
        return StaleChoice.least(now.servers(), now::remainingWork, random);
      }
      int best = 0;
      double least = now.remainingWork(0);
      for (int i = 1; least > 0 && i < now.servers(); i++) {
        double work = now.remainingWork(i);
        if (work < least) {
          best = i;
          least = work;
        }
      }
      return best;
    };
  }
}
