package dev.sojourn.solver.simulation;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.Words;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.solve.Cluster;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.linear.Algebra;
import dev.sojourn.numerics.simulation.Parallel;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * Independent replications, each twice as long in every round, until the 95% intervals are narrow.
 * The first eighth or more of each is dropped as warm-up. Streams belong to replications and not to
 * threads, so the number of cores changes nothing.
 *
 * <p>Options: {@code precision} (0.01), {@code requests} (the most to simulate, 2e8) and {@code
 * seconds} (60).
 */
@Component
@Plugin(
    name = "simulation",
    about = "Seeded replications of a cluster or queue, to a 95% interval of 1%")
public final class Simulation implements Solver<Cluster, Result> {
  private static final int REPLICATIONS = 16;
  private static final int FIRST_ROUND = 10_000;

  /** Dearer than any exact method. */
  private static final double COST = 1e18;

  @Override
  public Class<Cluster> problemType() {
    return Cluster.class;
  }

  @Override
  public Offer offer(Cluster cluster) {
    return new Offer(COST, "nothing exact applies");
  }

  @Override
  public Result solve(Cluster cluster, SolveContext context) {
    Parameters options = context.options();
    double precision = options.nonNegative("precision", 0.01);
    double budget = options.nonNegative("requests", 2e8);
    double deadline = options.nonNegative("seconds", 60);
    Stiffness.requireMild(cluster, new Algebra(context.kernels()));
    SplittableRandom seeds = new SplittableRandom(context.seed());
    List<Replication> replications =
        Stream.generate(() -> new Replication(cluster, seeds.split(), seeds.split()))
            .limit(REPLICATIONS)
            .toList();
    long started = System.nanoTime();
    long length =
        Math.max(FIRST_ROUND, 100L * cluster.setup().servers() * cluster.setup().farm().workers());
    long simulated = 0;
    for (int round = 0; ; round++) {
      long requests = length << Math.max(0, round - 1);
      Parallel.map(replications, replication -> replication.run(requests));
      simulated += requests * REPLICATIONS;
      if (round >= Replication.ROUNDS_KEPT) {
        Estimates estimates = new Estimates(cluster, replications);
        boolean outOfTime = 2 * (System.nanoTime() - started) / 1e9 > deadline;
        if (estimates.settled(precision) || 2 * simulated > budget || outOfTime) {
          context.diagnostic("requests", simulated);
          context.diagnostic("replications", REPLICATIONS);
          return estimates.result(
              precision,
              outOfTime
                  ? "--option seconds=" + Words.number(4 * deadline)
                  : "--option requests=" + Words.number(4 * budget));
        }
      }
    }
  }
}
