package dev.sojourn.policy.locality;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Balancing;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Consistent hashing with bounded loads (Mirrokni, Thorup and Zadimoghaddam 2018): a request goes
 * on round the ring until it finds a server that holds less than {@code balance-factor} times its
 * fair part of all requests in flight, the new one included.
 */
@Component
@Designate(ocd = BoundedHash.Settings.class)
@Plugin(
    name = "bounded-hash",
    about = "A consistent hash of the path that passes over a server with too many requests")
public final class BoundedHash implements Policy {

  @ObjectClassDefinition
  @interface Settings {
    @AttributeDefinition(
        description = "The multiple of its fair share of requests at which a server is passed over",
        min = "1.01",
        max = "20")
    double balanceFactor() default 1.25;
  }

  @Override
  public Set<Knowledge> needs() {
    return Set.of(Knowledge.PATH, Knowledge.QUEUE_LENGTHS);
  }

  /** In whole percent, as proxies take it. */
  private static long percent(Setup setup) {
    return Math.round(100 * setup.options().as(Settings.class).balanceFactor());
  }

  @Override
  public Dispatcher start(Setup setup, RandomGenerator random) {
    return start(setup, random, Balancing.TEXTBOOK);
  }

  @Override
  public Dispatcher start(Setup setup, RandomGenerator random, Balancing balancing) {
    HashRing ring = new HashRing(setup.farm().speeds());
    long percent = percent(setup);
    List<Integer> weights = setup.farm().weights();
    long[] weightBefore = new long[weights.size() + 1];
    for (int i = 0; i < weights.size(); i++) {
      weightBefore[i + 1] = weightBefore[i] + weights.get(i);
    }
    return now -> {
      long inFlight = 1;
      for (int server = 0; server < now.servers(); server++) {
        inFlight += now.queueLength(server);
      }
      long allowed = (inFlight * percent + 99) / 100;
      // More are allowed than are in flight, so some server has room.
      for (int point = ring.pointOf(now.route()); ; point++) {
        int server = ring.owner(point);
        if (now.queueLength(server) < room(balancing.bound(), allowed, weightBefore, server)) {
          return server;
        }
      }
    };
  }

  private static long room(Balancing.Bound bound, long allowed, long[] weightBefore, int server) {
    long all = weightBefore[weightBefore.length - 1];
    long from = allowed * weightBefore[server];
    long to = allowed * weightBefore[server + 1];
    return switch (bound) {
      case ROUNDED_UP -> (to - from + all - 1) / all;
      case ONE_OVER -> (to - from + all - 1) / all + 1;
      case DEALT_OUT -> Math.max(1, to / all - from / all);
    };
  }

  @Override
  public Optional<Routing> routing(Setup setup) {
    return Optional.of(new Routing.BoundedPathHash((double) percent(setup) / 100));
  }
}
