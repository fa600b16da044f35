package dev.sojourn.model.multiserver;

import dev.sojourn.numerics.chain.ChainModel;
import dev.sojourn.numerics.linear.Vectors;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The time spent in each state from the start of one vacation to that of the next. It is in
 * logarithms, since vacations may be rarer than a double can say.
 */
final class VacationCycle {
  private static final double NEVER = Double.NEGATIVE_INFINITY;

  private final VacationQueue queue;
  private final VacationTail tail;
  private final int servers;
  private final int start;
  private final double logBatch;
  private final double logArrival;
  private final double logReturn;

  /** By customers, up to c + 1. */
  private final double[] away;

  private final double[] present;

  /** Σ π(l)·ω^(c − l) outside vacations; times λ it is the flow past c. */
  private double rising;

  VacationCycle(VacationQueue queue) {
    this.queue = queue;
    tail = new VacationTail(queue);
    servers = queue.servers();
    start = servers - queue.away();
    logBatch = Math.log(queue.batch());
    logArrival = Math.log(queue.arrivalRate());
    logReturn = Math.log(queue.returnRate());
    away = new double[servers + 2];
    present = new double[servers + 2];
    solveVacation();
    solvePresence();
  }

  private static double plus(double one, double other) {
    return one == NEVER || other == NEVER
        ? Math.max(one, other)
        : Math.max(one, other) + Math.log1p(Math.exp(-Math.abs(one - other)));
  }

  /** Ramaswami's recursion for one phase. */
  private void solveVacation() {
    double[] ending = Vectors.filled(servers + 2, tail.ending());
    double[] leaving = new double[servers + 2];
    double[] reached = Vectors.filled(servers + 2, NEVER);
    reached[start] = 0;
    for (int j = servers + 1; j >= 0; j--) {
      double ends = queue.returnRate() + queue.arrivalRate() * ending[j];
      leaving[j] = queue.service(j, true) + ends;
      if (j > 0) {
        ending[j - 1] = (ends + queue.service(j, true) * queue.batch() * ending[j]) / leaving[j];
      }
      if (j > 0 && j <= start) {
        reached[j - 1] = reached[j] + Math.log(queue.service(j, true) / leaving[j]);
      }
    }
    double below = NEVER;
    for (int j = 0; j <= servers + 1; j++) {
      away[j] =
          plus(reached[j], logArrival + below + Math.log1p(-queue.batch() * ending[j]))
              - Math.log(leaving[j]);
      below = plus(away[j], logBatch + below);
    }
  }

  /** By the flow across each cut between two numbers of customers. */
  private void solvePresence() {
    double[] upTo = away.clone();
    double[] above = new double[servers + 1];
    above[servers] = away[servers + 1] - Math.log1p(-tail.decay());
    for (int j = 1; j <= servers; j++) {
      upTo[j] = plus(upTo[j - 1], away[j]);
      above[servers - j] = plus(above[servers - j + 1], away[servers - j + 1]);
    }
    double falling = NEVER;
    for (int j = start; j >= 0; j--) {
      double returning =
          logReturn + plus(away[j], j == 0 ? NEVER : Math.log1p(-queue.batch()) + upTo[j - 1]);
      present[j] =
          plus(falling, returning)
              - Math.log(queue.arrivalRate() + queue.batch() * queue.service(j, false));
      falling = present[j] + Math.log(queue.service(j, false));
    }
    rising = logReturn + upTo[start] - logArrival;
    for (int j = start; j < servers; j++) {
      present[j + 1] =
          plus(logArrival + rising, logReturn + above[j]) - Math.log(queue.service(j + 1, false));
      rising = plus(present[j + 1], logBatch + rising);
    }
  }

  VacationQueue.Means means() {
    // Above c, in units of their own: the mass, and the sum of j − c, during vacations and outside
    // them.
    double unit = Math.max(rising, away[servers + 1]);
    double full = queue.service(servers, false);
    double feed = queue.returnRate() / (1 - tail.decay()) / full;
    double awayMass = Math.exp(away[servers + 1] - unit) / (1 - tail.decay());
    double awayQueue = awayMass / (1 - tail.decay());
    double risingSum = (Math.exp(rising - unit) + feed * awayMass) / (1 - queue.ordinaryDecay());
    double risingMoment =
        (queue.ordinaryDecay() * risingSum + feed * awayQueue) / (1 - queue.ordinaryDecay());
    double presentMass = queue.arrivalRate() * risingSum / full + feed * awayMass;
    double presentQueue =
        queue.arrivalRate() * (risingMoment + risingSum) / full + feed * awayQueue;

    double largest =
        Math.max(
            unit,
            IntStream.rangeClosed(0, servers)
                .mapToDouble(j -> Math.max(away[j], present[j]))
                .max()
                .orElseThrow());
    double scale = Math.exp(unit - largest);
    ToDoubleFunction<ChainModel.Reward<Boolean>> sum =
        value ->
            scale * (awayMass * value.at(servers, true) + presentMass * value.at(servers, false))
                + IntStream.rangeClosed(0, servers)
                    .mapToDouble(
                        j ->
                            Math.exp(away[j] - largest) * value.at(j, true)
                                + Math.exp(present[j] - largest) * value.at(j, false))
                    .sum();
    double time = sum.applyAsDouble((customers, vacation) -> 1);
    double waiting = scale * (awayQueue + presentQueue) / time;
    return new VacationQueue.Means(
        waiting + sum.applyAsDouble((customers, vacation) -> customers) / time,
        waiting,
        Math.min(1, sum.applyAsDouble((customers, vacation) -> vacation ? 1 : 0) / time),
        presentQueue / presentMass - 1,
        sum.applyAsDouble(queue::service) / time);
  }
}
