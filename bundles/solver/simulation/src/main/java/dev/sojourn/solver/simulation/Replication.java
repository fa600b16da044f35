package dev.sojourn.solver.simulation;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.solve.Cluster;
import dev.sojourn.numerics.law.ArrivalStream;
import dev.sojourn.numerics.simulation.Conditions;
import dev.sojourn.numerics.simulation.Responses;
import dev.sojourn.numerics.simulation.Simulator;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.random.RandomGenerator;

/** One long run of a cluster, which keeps the statistics of its last rounds only. */
final class Replication {
  static final int ROUNDS_KEPT = 3;

  private final Cluster cluster;
  private final RandomGenerator traffic;
  private final ArrivalStream arrivals;
  private final Simulator simulator;
  private final Deque<Round> rounds = new ArrayDeque<>();
  private double now;

  /** What one round saw, with the sum of its squared sizes. */
  record Round(Responses responses, double seconds, long requests, double squares) {}

  Replication(Cluster cluster, RandomGenerator traffic, RandomGenerator routing) {
    this.cluster = cluster;
    this.traffic = traffic;
    this.arrivals = new ArrivalStream(cluster.arrivals(), traffic);
    this.simulator =
        new Simulator(
            cluster.policy(),
            cluster.setup(),
            new Conditions(cluster.staleness(), 0, 0, 1, false),
            routing,
            new Responses(cluster.setup().servers()));
  }

  Round run(long requests) {
    Responses responses = new Responses(cluster.setup().servers());
    simulator.recordIn(responses);
    double start = now;
    double squares = 0;
    for (long left = requests; left > 0; left -= 4096) {
      Cancellation.check();
      squares += simulate((int) Math.min(left, 4096));
    }
    rounds.addLast(new Round(responses, now - start, requests, squares));
    if (rounds.size() > ROUNDS_KEPT) {
      rounds.removeFirst();
    }
    return rounds.getLast();
  }

  private double simulate(int requests) {
    Distribution law = cluster.size();
    double time = now;
    double squares = 0;
    for (int i = 0; i < requests; i++) {
      time += arrivals.nextGap();
      double size = law.sample(traffic);
      squares += size * size;
      simulator.arrive(time, size, size, 0);
    }
    now = time;
    return squares;
  }

  List<Round> rounds() {
    return List.copyOf(rounds);
  }

  double[] timeInPhases() {
    return arrivals.timeInPhases();
  }
}
