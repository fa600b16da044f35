package dev.sojourn.policy.classic;

import dev.sojourn.api.Limit;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** The shortest queue among a few distinct servers drawn at random. Option: {@code choices} (2). */
@Component
@Plugin(name = "power-of-d", about = "The shortest queue among two (or --choices) random servers")
public final class PowerOfD implements Policy {
  @Override
  public Set<Knowledge> needs() {
    return Set.of(Knowledge.QUEUE_LENGTHS);
  }

  private static int choices(Setup setup) {
    return Math.min(
        setup.servers(), setup.options().integer("choices", 1, Limit.SERVERS.most(), 2));
  }

  @Override
  public Dispatcher start(Setup setup, RandomGenerator random) {
    int choices = choices(setup);
    int[] deck = IntStream.range(0, setup.servers()).toArray();
    return now -> {
      int best = -1;
      for (int i = 0; i < choices; i++) {
        int pick = random.nextInt(i, deck.length);
        int server = deck[pick];
        deck[pick] = deck[i];
        deck[i] = server;
        best = best < 0 || now.queueLength(server) < now.queueLength(best) ? server : best;
      }
      return best;
    };
  }

  @Override
  public Optional<Routing> routing(Setup setup) {
    return Optional.of(new Routing.FewestOfSome(choices(setup)));
  }
}
