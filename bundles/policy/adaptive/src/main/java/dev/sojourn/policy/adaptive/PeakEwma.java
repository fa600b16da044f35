package dev.sojourn.policy.adaptive;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.LearningDispatcher;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.api.policy.Situation;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Finagle's and Linkerd's balancer: of two distinct random servers, the one with the least latency
 * times (requests in flight + 1). A server's latency jumps up to a slower answer at once, and falls
 * as an exponentially weighted moving average.
 */
@Component
@Designate(ocd = PeakEwma.Settings.class)
@Plugin(
    name = "peak-ewma",
    about = "The better of two random servers, by recent latency times requests in flight")
public final class PeakEwma implements Policy {
  @ObjectClassDefinition
  @interface Settings {
    @AttributeDefinition(
        description = "The seconds over which a server's latency is forgotten by a factor e",
        min = "1e-9")
    double decay() default 10;
  }

  @Override
  public Set<Knowledge> needs() {
    return Set.of(Knowledge.QUEUE_LENGTHS, Knowledge.RESPONSE_TIMES);
  }

  private static double decay(Setup setup) {
    return setup.options().as(Settings.class).decay();
  }

  @Override
  public Dispatcher start(Setup setup, RandomGenerator random) {
    return new Run(setup.servers(), decay(setup), random);
  }

  @Override
  public Optional<Routing> routing(Setup setup) {
    return Optional.of(new Routing.LeastLatency(decay(setup)));
  }

  private static final class Run implements LearningDispatcher {
    /** Above any real cost: a busy server that has never answered is the last resort. */
    private static final double UNTRIED = 1e12;

    private final double decay;
    private final RandomGenerator random;
    private final double[] latency;
    private final double[] updated;

    Run(int servers, double decay, RandomGenerator random) {
      this.decay = decay;
      this.random = random;
      this.latency = new double[servers];
      this.updated = new double[servers];
      Arrays.fill(updated, Double.NEGATIVE_INFINITY);
    }

    @Override
    public int choose(Situation now) {
      int servers = now.servers();
      if (servers == 1) {
        return 0;
      }
      int first = random.nextInt(servers);
      int second = (first + random.nextInt(1, servers)) % servers;
      return cost(now, second) < cost(now, first) ? second : first;
    }

    private double cost(Situation now, int server) {
      // Looking counts as an answer in no time, so a server that is shunned gets another try.
      completed(server, 0, now.time());
      int inFlight = now.queueLength(server);
      return latency[server] == 0 && inFlight > 0
          ? UNTRIED + inFlight
          : latency[server] * (inFlight + 1);
    }

    @Override
    public void completed(int server, double response, double now) {
      if (response > latency[server]) {
        latency[server] = response;
      } else {
        double kept = Math.exp((updated[server] - now) / decay);
        latency[server] = kept * latency[server] + (1 - kept) * response;
      }
      updated[server] = now;
    }
  }
}
