package dev.sojourn.policy.classic;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;

/** The server that holds fewest requests; in a fresh view, a tie goes to the first. */
@Component
@Plugin(
    name = "shortest-queue",
    aliases = {"leastconn", "least_conn"},
    about = "The server that holds fewest requests")
public final class ShortestQueue implements Policy {
  @Override
  public Set<Knowledge> needs() {
    return Set.of(Knowledge.QUEUE_LENGTHS);
  }

  @Override
  public Dispatcher start(Setup setup, RandomGenerator random) {
    return now -> {
      if (now.isStale()) {
        return StaleChoice.least(now.servers(), now::queueLength, random);
      }
      int best = 0;
      int fewest = now.queueLength(0);
      for (int i = 1; fewest > 0 && i < now.servers(); i++) {
        int length = now.queueLength(i);
        best = length < fewest ? i : best;
        fewest = Math.min(fewest, length);
      }
      return best;
    };
  }

  @Override
  public Optional<Routing> routing(Setup setup) {
    return Optional.of(new Routing.FewestRequests());
  }
}
