package dev.sojourn.policy.locality;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;

/**
 * Consistent hashing: servers own many points of a ring, so a new server takes paths from the
 * others and moves no more.
 */
@Component
@Plugin(name = "url-hash", about = "A consistent hash of the path")
public final class UrlHash implements Policy {
  private static final int POINTS_FOR_FASTEST = 256;

  @Override
  public Set<Knowledge> needs() {
    return Set.of(Knowledge.PATH);
  }

  @Override
  public Dispatcher start(Setup setup, RandomGenerator random) {
    List<Double> speeds = setup.farm().speeds();
    double fastest = Collections.max(speeds);
    Map<Long, Integer> ring = new TreeMap<>();
    for (int server = 0; server < speeds.size(); server++) {
      // A server's points depend on its number alone, and not on the seed or the other servers.
      SplittableRandom points = new SplittableRandom(server);
      for (int i = 0; i < POINTS_FOR_FASTEST * speeds.get(server) / fastest; i++) {
        ring.put(points.nextLong(), server);
      }
    }
    long[] positions = ring.keySet().stream().mapToLong(position -> position).toArray();
    int[] owners = ring.values().stream().mapToInt(owner -> owner).toArray();
    return now -> {
      int found = Arrays.binarySearch(positions, now.route());
      return owners[(found < 0 ? -found - 1 : found) % owners.length];
    };
  }

  @Override
  public Optional<Routing> routing(Setup setup) {
    return Optional.of(new Routing.PathHash());
  }
}
