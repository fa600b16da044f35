package dev.sojourn.benchmarks;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Objective;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.numerics.law.ArrivalStream;
import dev.sojourn.numerics.law.LawSizes;
import dev.sojourn.numerics.law.Mixture;
import dev.sojourn.numerics.simulation.Conditions;
import dev.sojourn.numerics.simulation.Responses;
import dev.sojourn.numerics.simulation.Simulator;
import dev.sojourn.policy.classic.ShortestQueue;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Threads;

/** Jobs a second under shortest-queue routing to eight exponential servers at load 0.8. */
@OperationsPerInvocation(ShortestQueueJobs.JOBS)
public class ShortestQueueJobs {
  static final int JOBS = 1_000_000;
  static final int SERVERS = 8;
  static final double RATE = 0.8 * SERVERS;

  @Benchmark
  public double sojourn() {
    Distribution size = Mixture.exponential(1);
    SplittableRandom random = new SplittableRandom(1);
    ArrivalStream arrivals = new ArrivalStream(Arrivals.poisson(RATE), random);
    Responses responses = new Responses(SERVERS);
    Simulator simulator =
        new Simulator(
            new ShortestQueue(),
            new Setup(
                Farm.of(SERVERS), new LawSizes(size), RATE, Objective.MEAN, Parameters.none()),
            Conditions.IDEAL,
            random,
            responses);
    double now = 0;
    for (int i = 0; i < JOBS; i++) {
      now += arrivals.nextGap();
      double work = size.sample(random);
      simulator.arrive(now, work, work, 0);
    }
    return responses.total().meanResponse();
  }

  @Benchmark
  @Threads(2)
  public double sojournOnTwoThreads() {
    return sojourn();
  }

  @Benchmark
  public double ssj() {
    return new SsjCluster().meanResponse();
  }
}
