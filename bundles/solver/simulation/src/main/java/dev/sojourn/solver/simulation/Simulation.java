package dev.sojourn.solver.simulation;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.UnstableException;
import dev.sojourn.api.Words;
import dev.sojourn.api.policy.Farm;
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
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Independent replications, each twice as long in every round, until the 95% intervals are narrow.
 * The first eighth or more of each is dropped as warm-up. Streams belong to replications and not to
 * threads, so the number of cores changes nothing.
 */
@Component
@Designate(ocd = Simulation.Settings.class)
@Plugin(
    name = "simulation",
    about = "Seeded replications of a cluster or queue, to a 95% interval of 1%")
public final class Simulation implements Solver<Cluster, Result> {
  private static final int REPLICATIONS = 16;
  private static final int FIRST_ROUND = 10_000;

  /** A queue that has grown steadily for this many requests is taken to grow for ever. */
  private static final long PROOF_OF_OVERLOAD = 5_000_000;

  /** A wait that still rises by this share is no estimate of the steady one. */
  private static final double FAR_FROM_STEADY = 0.25;

  /** Dearer than any exact method. */
  private static final double COST = 1e18;

  @ObjectClassDefinition
  @interface Settings {
    @AttributeDefinition(
        description = "The relative half-width of the 95% intervals at which to stop",
        min = "0")
    double precision() default 0.01;

    @AttributeDefinition(description = "The most requests to simulate", min = "0")
    double requests() default 2e8;

    @AttributeDefinition(description = "The longest time to simulate for", min = "0")
    double seconds() default 60;
  }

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
    Settings settings = context.options().as(Settings.class);
    double precision = settings.precision();
    double budget = settings.requests();
    double deadline = settings.seconds();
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
      if (round < Replication.ROUNDS_KEPT) {
        continue;
      }
      Estimates estimates = new Estimates(cluster, replications);
      WaitTrend trend = WaitTrend.of(replications);
      if (simulated >= PROOF_OF_OVERLOAD) {
        refuseIfOverloaded(cluster, trend);
      }
      boolean outOfTime = 2 * (System.nanoTime() - started) / 1e9 > deadline;
      boolean steady = estimates.settled(precision) && !trend.rises(precision);
      if (steady || 2 * simulated > budget || outOfTime) {
        context.diagnostic("requests", simulated);
        context.diagnostic("replications", REPLICATIONS);
        return conclude(
            estimates,
            trend,
            precision,
            outOfTime
                ? "--option seconds=" + Words.number(4 * deadline)
                : "--option requests=" + Words.number(4 * budget));
      }
    }
  }

  private static Result conclude(
      Estimates estimates, WaitTrend trend, double precision, String mend) {
    if (trend.rises(Math.max(precision, FAR_FROM_STEADY))) {
      throw new ComputationException(
          "the queues were still filling when the run ended: "
              + describe(trend)
              + ". The model may be unstable; if not, try "
              + mend);
    }
    Result.Builder result = estimates.result(precision, mend);
    if (trend.rises(precision)) {
      result.warn(
          "The run was short of a steady state, so the means are too low: "
              + describe(trend)
              + ". Try "
              + mend
              + ".");
    }
    return result.build();
  }

  /** No formula gives the stability of a policy that looks at the queues of unequal servers. */
  private static void refuseIfOverloaded(Cluster cluster, WaitTrend trend) {
    if (cluster.setup().farm().capacity() == Farm.UNBOUNDED
        && cluster.arrivals().phases() == 1
        && trend.growsWithTheRun()) {
      throw new UnstableException(
          "in simulation the mean wait grows in step with the run, so the policy sends some server"
              + " more than it can do. Lower the arrival rate, change the policy, or give a"
              + " 'capacity'.");
    }
  }

  private static String describe(WaitTrend trend) {
    return "the mean wait rose from "
        + Words.number(trend.early(), 3)
        + " to "
        + Words.number(trend.late(), 3);
  }
}
