package dev.sojourn.policy.classic;

import dev.sojourn.api.policy.Balancing;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Setup;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Dispatchers that draw a few servers and choose among them, in each of the ways that proxies do.
 */
final class FewestOfSome {
  @ObjectClassDefinition
  @interface Settings {
    @AttributeDefinition(description = "How many servers to draw and compare", min = "1")
    int choices() default 2;
  }

  private FewestOfSome() {}

  static int choices(Setup setup) {
    return Math.min(setup.servers(), setup.options().as(Settings.class).choices());
  }

  static Dispatcher of(
      int choices, List<Integer> weights, Balancing balancing, RandomGenerator random) {
    int[] each = weights.stream().mapToInt(weight -> weight).toArray();
    boolean equal = Set.copyOf(weights).size() == 1;
    if (!equal && balancing.weighting() == Balancing.Weighting.SCHEDULE) {
      return scheduled(each);
    }
    return switch (balancing.draws()) {
      case DISTINCT ->
          equal ? distinct(choices, each.length, random) : byWeight(choices, each, true, random);
      case INDEPENDENT -> byWeight(choices, each, false, random);
      case LOOSELY_COMPARED ->
          choices == 1 ? byWeight(1, each, false, random) : looselyCompared(choices, random);
    };
  }

  private static Dispatcher distinct(int choices, int servers, RandomGenerator random) {
    int[] deck = IntStream.range(0, servers).toArray();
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

  /** A tie goes to the later draw, as in HAProxy and nginx. */
  private static Dispatcher byWeight(
      int choices, int[] weights, boolean distinct, RandomGenerator random) {
    int[] tickets =
        IntStream.range(0, weights.length)
            .flatMap(server -> IntStream.range(0, weights[server]).map(ticket -> server))
            .toArray();
    boolean[] taken = new boolean[weights.length];
    int[] drawn = new int[choices];
    return now -> {
      int best = -1;
      for (int i = 0; i < choices; i++) {
        int server;
        do {
          server = tickets[random.nextInt(tickets.length)];
        } while (taken[server]);
        taken[server] = distinct;
        drawn[i] = server;
        if (best < 0
            || (long) now.queueLength(server) * weights[best]
                <= (long) now.queueLength(best) * weights[server]) {
          best = server;
        }
      }
      for (int server : drawn) {
        taken[server] = false;
      }
      return best;
    };
  }

  /** As in Caddy, each server falls on a random place, so that a place may also stay empty. */
  private static Dispatcher looselyCompared(int choices, RandomGenerator random) {
    int[] places = new int[choices];
    return now -> {
      Arrays.fill(places, -1);
      for (int server = 0; server < now.servers(); server++) {
        int place = random.nextInt(server + 1);
        if (place < choices) {
          places[place] = server;
        }
      }
      int chosen = -1;
      int running = 0;
      int fewest = Integer.MAX_VALUE;
      for (int server : places) {
        if (server >= 0 && now.queueLength(server) <= fewest) {
          fewest = now.queueLength(server);
          if (fewest == 0) {
            return server;
          }
          chosen = random.nextInt(++running) == 0 ? server : chosen;
        }
      }
      return chosen;
    };
  }

  /** Earliest deadline first, as in Envoy: the busier a server, the later its next turn. */
  private static Dispatcher scheduled(int[] weights) {
    double[] deadlines = Arrays.stream(weights).mapToDouble(weight -> 1.0 / weight).toArray();
    return now -> {
      int due = 0;
      for (int i = 1; i < deadlines.length; i++) {
        due = deadlines[i] < deadlines[due] ? i : due;
      }
      deadlines[due] += (now.queueLength(due) + 1.0) / weights[due];
      return due;
    };
  }
}
