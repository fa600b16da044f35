package dev.sojourn.engine.plan;

import dev.sojourn.api.policy.Routing;
import dev.sojourn.numerics.simulation.Parallel;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What HAProxy and nginx can do.
 *
 * @param best the best row that they can express, judged as they would run it
 * @param byPath the size-based rows that were replayed again, as maps of paths
 */
record ProxyChoice(Optional<Row> best, List<Row> byPath) {
  /** Takes the rows best first. A map of paths is not expected to beat the sizes themselves. */
  static ProxyChoice among(List<Row> rows, Scenario scenario, @Nullable Target target) {
    List<Row> expressible =
        rows.stream().filter(row -> !row.replay().hindsight() && routing(row).isPresent()).toList();
    Optional<Row> direct = expressible.stream().filter(row -> !goesBySize(row)).findFirst();
    List<Row> sized = expressible.stream().takeWhile(ProxyChoice::goesBySize).toList();
    if (sized.isEmpty() || !scenario.workload().hasPaths()) {
      return new ProxyChoice(direct, List.of());
    }
    PathMap map = new PathMap(scenario.workload(), route -> true);
    List<Row> byPath =
        Parallel.map(
            sized, row -> Row.of(row.replay().through(map), Prediction.Outcome.NONE, target));
    return new ProxyChoice(
        Stream.concat(direct.stream(), byPath.stream()).min(Row.BEST_FIRST), byPath);
  }

  Optional<Row> byPath(String name) {
    return byPath.stream().filter(row -> row.name().equals(name)).findFirst();
  }

  private static Optional<Routing> routing(Row row) {
    return row.replay().policy().routing(row.replay().scenario().setup());
  }

  private static boolean goesBySize(Row row) {
    return routing(row).filter(Routing.SizeRanges.class::isInstance).isPresent();
  }
}
