package dev.sojourn.solver.formula;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Discipline;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.solve.Cluster;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.linear.Algebra;
import dev.sojourn.numerics.queue.ResponseTime;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * Theorems 1, 2, 4 and 5 of Harchol-Balter, Crovella and Murta (1997), for any law of sizes.
 * Routing by chance or by size keeps Poisson arrivals Poisson, so each server is an M/G/1 queue.
 * Slowdown here is one more than the paper's.
 */
@Component
@Plugin(
    name = "closed-form",
    about = "M/G/1 formulas under FCFS or PS, for routing by chance or by size")
public final class ClosedForm implements Solver<Cluster, Result> {
  /**
   * A lone FCFS server needs percentiles too. A chain, where there is one, adds the distribution of
   * its length.
   */
  private static final double COST_WITH_GRID = 1e11;

  @Override
  public Class<Cluster> problemType() {
    return Cluster.class;
  }

  @Override
  public Offer offer(Cluster cluster) {
    Farm farm = cluster.setup().farm();
    Routing routing = cluster.policy().routing(cluster.setup()).orElse(null);
    if (!cluster.arrivals().isPoisson()) {
      return Offer.decline("its formulas need Poisson arrivals");
    }
    if (farm.workers() > 1 || farm.capacity() != Farm.UNBOUNDED) {
      return Offer.decline("its formulas need one worker and no capacity at each queue");
    }
    if (farm.discipline() == Discipline.SRPT) {
      return Offer.decline("its formulas are for FCFS and PS");
    }
    if (farm.servers() > 1
        && !(routing instanceof Routing.Shares || routing instanceof Routing.SizeRanges)) {
      return Offer.decline("its formulas need routing by chance or by size");
    }
    return new Offer(
        farm.servers() == 1 && farm.discipline() == Discipline.FCFS ? COST_WITH_GRID : 0,
        "each server is an M/G/1 queue");
  }

  @Override
  public Result solve(Cluster cluster, SolveContext context) {
    Setup setup = cluster.setup();
    Routing routing = cluster.policy().routing(setup).orElse(null);
    boolean sharing = setup.farm().discipline() == Discipline.PS;
    List<Station> stations =
        IntStream.range(0, setup.servers()).mapToObj(i -> Station.of(cluster, routing, i)).toList();
    Table.Builder table =
        new Table.Builder("servers", "Servers")
            .columns(
                "server",
                "share",
                "utilization",
                "meanSize",
                "meanWait",
                "meanQueue",
                "meanSlowdown");
    double wait = 0;
    double waitSquared = 0;
    double service = 0;
    double slowdown = 0;
    for (int i = 0; i < stations.size(); i++) {
      Station station = stations.get(i);
      double ownWait =
          sharing ? station.mean() * station.load() / (1 - station.load()) : station.meanWait();
      double ownSlowdown = sharing ? 1 / (1 - station.load()) : 1 + ownWait * station.inverse();
      table.row(
          i + 1,
          station.share(),
          station.load(),
          station.mean(),
          ownWait,
          station.rate() * ownWait,
          ownSlowdown);
      if (station.share() > 0) {
        wait += station.share() * ownWait;
        waitSquared += station.share() * station.waitSquared();
        service += station.share() * station.mean();
        slowdown += station.share() * ownSlowdown;
      }
    }
    Result.Builder result =
        new Result.Builder()
            .measure("meanWait", wait)
            .measure("waitVariance", sharing ? Double.NaN : waitSquared - wait * wait)
            .measure("meanResponse", wait + service)
            .measure("meanSlowdown", slowdown)
            .measure("lossProbability", 0.0)
            .measure("utilization", setup.arrivalRate() * service / setup.servers())
            .table(table.build());
    if (sharing) {
      result.warn(
          "waitVariance has no closed form under processor sharing. Use --solver simulation for"
              + " it.");
    }
    if (Double.isInfinite(slowdown)) {
      result.warn("meanSlowdown is infinite, because sizes come arbitrarily near 0.");
    }
    if (!sharing && setup.servers() == 1 && setup.farm().speeds().get(0) == 1) {
      addPercentiles(result, cluster, wait + service, new Algebra(context.kernels()));
    }
    return result.build();
  }

  private static void addPercentiles(
      Result.Builder result, Cluster cluster, double mean, Algebra algebra) {
    cluster
        .size()
        .phaseType()
        .flatMap(service -> ResponseTime.ofPoisson(cluster.setup().arrivalRate(), service, algebra))
        .ifPresentOrElse(
            exact -> exact.addPercentiles(result, mean),
            () -> new ResponseGrid(cluster.size(), cluster.load()).addPercentiles(result, mean));
  }
}
