package dev.sojourn.engine.export;

import dev.sojourn.api.InputException;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.engine.log.PathNames;
import dev.sojourn.engine.plan.Cost;
import dev.sojourn.engine.plan.Scenario;
import dev.sojourn.numerics.law.Tally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Turns size ranges into a map from path to backend. A proxy sees the path and not the size, so a
 * path stands for the mean size of its requests, and the policy chooses its cutoffs among those.
 */
final class PathPools {
  /**
   * Printable, and free of what either proxy's quoting cannot hold. A client percent-encodes the
   * rest.
   */
  private static final Pattern SAFE = Pattern.compile("/[\\x21-\\x7e&&[^\"\\\\]]*");

  private static final int DRAWS = 100;

  private final Map<Long, double[]> totals = new HashMap<>();
  private final Scenario scenario;
  private long unmapped;

  PathPools(Scenario scenario) {
    this.scenario = scenario;
    Cost cost = scenario.workload().cost();
    PathNames names = scenario.workload().log().paths();
    scenario
        .workload()
        .trace()
        .forEach(
            (time, size, duration, route) -> {
              double[] sums =
                  totals.computeIfAbsent(
                      route,
                      unknown ->
                          names
                              .of(route)
                              .filter(path -> SAFE.matcher(path).matches())
                              .map(path -> new double[2])
                              .orElse(null));
              if (sums == null) {
                unmapped++;
                return;
              }
              sums[0]++;
              sums[1] += cost.byDuration() ? cost.work(size, duration) : size;
            });
    if (totals.isEmpty()) {
      throw new InputException(
          "a size-based policy is exported as a map of paths, and the log has no usable path. Name"
              + " their column with --path-column.");
    }
  }

  /** The share of requests whose path is not in the map. */
  double unmappedShare() {
    return (double) unmapped / scenario.workload().trace().count();
  }

  private double meanSize(long route) {
    double[] sums = totals.get(route);
    return sums == null ? Double.NaN : sums[1] / sums[0];
  }

  List<Deployment.Pool> pools(Policy policy) {
    Tally tally = new Tally();
    scenario
        .workload()
        .trace()
        .forEach(
            (time, size, duration, route) -> {
              if (totals.containsKey(route)) {
                tally.add(meanSize(route), scenario.workload().cost().work(size, duration));
              }
            });
    Routing.SizeRanges ranges =
        (Routing.SizeRanges) policy.routing(scenario.setup(tally.sizes())).orElseThrow();
    Map<Map<Integer, Integer>, List<String>> byWeights = new HashMap<>();
    for (long route : totals.keySet()) {
      // A path that ties with a cutoff is shared between the servers on both sides.
      Map<Integer, Integer> weights = new TreeMap<>();
      for (int draw = 0; draw < DRAWS; draw++) {
        weights.merge(ranges.server(meanSize(route), (draw + 0.5) / DRAWS), 1, Integer::sum);
      }
      byWeights
          .computeIfAbsent(weights, unknown -> new ArrayList<>())
          .add(scenario.workload().log().paths().of(route).orElseThrow());
    }
    return byWeights.entrySet().stream()
        .map(entry -> pool(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparing(Deployment.Pool::name))
        .toList();
  }

  private Deployment.Pool pool(Map<Integer, Integer> weights, List<String> paths) {
    String name =
        "sojourn_"
            + weights.entrySet().stream()
                .limit(4)
                .map(
                    entry ->
                        "s"
                            + (entry.getKey() + 1)
                            + (weights.size() > 1 ? "w" + entry.getValue() : ""))
                .collect(Collectors.joining("_"));
    return new Deployment.Pool(
        name,
        IntStream.range(0, scenario.farm().servers())
            .mapToObj(server -> weights.getOrDefault(server, 0))
            .toList(),
        paths.stream().sorted().toList());
  }
}
