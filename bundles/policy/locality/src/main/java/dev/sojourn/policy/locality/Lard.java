package dev.sojourn.policy.locality;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.api.policy.Situation;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * The LARD-like policy of Ciardo, Riska and Smirni (2001), section 6.4: the least loaded server
 * that has the path cached, unless it holds over {@code threshold} requests more than the least
 * loaded one that has not.
 */
@Component
@Designate(ocd = Lard.Settings.class)
@Plugin(
    name = "lard",
    about = "A server that has the path cached, unless it is much busier than another")
public final class Lard implements Policy {
  @ObjectClassDefinition
  @interface Settings {
    @AttributeDefinition(
        description = "How many more requests a server with the path cached may hold",
        min = "0")
    double threshold() default 5;
  }

  @Override
  public Set<Knowledge> needs() {
    return Set.of(Knowledge.PATH, Knowledge.CACHES, Knowledge.QUEUE_LENGTHS);
  }

  @Override
  public Dispatcher start(Setup setup, RandomGenerator random) {
    double threshold = setup.options().as(Settings.class).threshold();
    return now -> {
      int warm = -1;
      int cold = -1;
      // From a random server on, or all new paths would gather on the first when load is light.
      int first = random.nextInt(now.servers());
      for (int step = 0; step < now.servers(); step++) {
        int server = (first + step) % now.servers();
        if (now.cached(server)) {
          warm = lighter(now, warm, server);
        } else {
          cold = lighter(now, cold, server);
        }
      }
      return warm >= 0 && (cold < 0 || now.queueLength(warm) - now.queueLength(cold) <= threshold)
          ? warm
          : cold;
    };
  }

  private static int lighter(Situation now, int best, int server) {
    return best < 0 || now.queueLength(server) < now.queueLength(best) ? server : best;
  }
}
