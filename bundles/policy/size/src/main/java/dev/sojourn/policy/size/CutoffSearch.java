package dev.sojourn.policy.size;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.policy.Cut;
import dev.sojourn.api.policy.Discipline;
import dev.sojourn.api.policy.Objective;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.numerics.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Minimises a sum over servers in which each term depends on two neighbouring cutoffs. Dynamic
 * programming finds the best of all combinations of a few candidates around each cutoff; the
 * candidates then move there, or close in.
 */
final class CutoffSearch {
  private static final int EACH_WAY = 6;
  private static final int MOST_ROUNDS = 120;

  private final Setup setup;

  /** A share of the work, with the moments of order −1 to 3 of what lies below it. */
  private record Candidate(double share, double[] below) {}

  CutoffSearch(Setup setup) {
    this.setup = setup;
  }

  /** The best work shares near the given ones, or those themselves if no choice is stable. */
  double[] from(double[] start) {
    double[] shares = start.clone();
    double step = 1.0 / setup.servers() / EACH_WAY;
    for (int round = 0; round < MOST_ROUNDS && step > 1e-8 && shares.length > 0; round++) {
      Cancellation.check();
      double[] better = best(shares, step);
      double moved = 0;
      for (int i = 0; i < shares.length; i++) {
        moved = Math.max(moved, Math.abs(better[i] - shares[i]));
      }
      step = moved < (EACH_WAY - 0.5) * step ? step / 3 : step;
      shares = better;
    }
    return shares;
  }

  private Candidate candidate(double share) {
    Cut cut = setup.sizes().atWorkShare(share);
    int lowest = setup.objective() == Objective.SLOWDOWN ? -1 : 0;
    return new Candidate(
        share,
        IntStream.rangeClosed(-1, 3)
            .mapToDouble(k -> k < lowest ? 0 : setup.sizes().moment(k, Cut.BOTTOM, cut))
            .toArray());
  }

  private double[] best(double[] shares, double step) {
    List<List<Candidate>> stages = new ArrayList<>();
    stages.add(List.of(candidate(0)));
    for (double share : shares) {
      stages.add(
          IntStream.rangeClosed(-EACH_WAY, EACH_WAY)
              .mapToDouble(i -> share + i * step)
              .filter(near -> near > 0 && near < 1)
              .mapToObj(this::candidate)
              .toList());
    }
    stages.add(List.of(candidate(1)));
    int[][] cameFrom = new int[stages.size()][2 * EACH_WAY + 1];
    double[] least = {0};
    for (int stage = 1; stage < stages.size(); stage++) {
      double[] next = Vectors.filled(stages.get(stage).size(), Double.POSITIVE_INFINITY);
      for (int to = 0; to < next.length; to++) {
        for (int from = 0; from < least.length; from++) {
          double total =
              least[from]
                  + cost(stage - 1, stages.get(stage - 1).get(from), stages.get(stage).get(to));
          if (total < next[to]) {
            next[to] = total;
            cameFrom[stage][to] = from;
          }
        }
      }
      least = next;
    }
    double[] better = shares.clone();
    int chosen = 0;
    for (int stage = shares.length; stage >= 1 && Double.isFinite(least[0]); stage--) {
      chosen = cameFrom[stage + 1][chosen];
      better[stage - 1] = stages.get(stage).get(chosen).share;
    }
    return better;
  }

  /** A server's part of the objective. Its workers count as one that is as fast as all of them. */
  private double cost(int server, Candidate from, Candidate to) {
    double speed = setup.farm().speeds().get(server) * setup.farm().workers();
    IntToDoubleFunction moment =
        k -> Math.max(0, to.below[k + 1] - from.below[k + 1]) / Math.pow(speed, k);
    double idle = 1 - setup.arrivalRate() * moment.applyAsDouble(1);
    if (idle <= 0 || to.share < from.share) {
      return Double.POSITIVE_INFINITY;
    }
    if (setup.farm().discipline() != Discipline.FCFS) {
      return moment.applyAsDouble(setup.objective() == Objective.SLOWDOWN ? 0 : 1) / idle;
    }
    double wait = setup.arrivalRate() * moment.applyAsDouble(2) / (2 * idle);
    return switch (setup.objective()) {
      case MEAN -> moment.applyAsDouble(0) * wait + moment.applyAsDouble(1);
      case SLOWDOWN -> moment.applyAsDouble(-1) * wait;
      // The percentile has no formula; the second moment of the wait stands in for the tail.
      case P99 ->
          moment.applyAsDouble(0)
              * (2 * wait * wait + setup.arrivalRate() * moment.applyAsDouble(3) / (3 * idle));
    };
  }
}
