package dev.sojourn.model.multiserver;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.UnstableException;
import dev.sojourn.api.Words;
import dev.sojourn.api.solve.Problem;
import dev.sojourn.numerics.chain.CheckedSolution;

/**
 * The CPP/M/c queue in which d servers take a working vacation together (Do 2009, section 8.2.2).
 */
public record VacationQueue(
    int servers,
    int away,
    double arrivalRate,
    double batch,
    double serviceRate,
    double slowRate,
    double returnRate)
    implements Problem<VacationQueue.Means> {
  /**
   * The stationary means.
   *
   * @param conditionalQueue E[J − c − 1 | J > c, no vacation], of Theorem 8.2
   * @param throughput customers served in a unit of time
   */
  public record Means(
      double inSystem,
      double waiting,
      double onVacation,
      double conditionalQueue,
      double throughput) {}

  double customerRate() {
    return arrivalRate / (1 - batch);
  }

  /** The eigenvalue x₃ of equation 8.7, at which the tail fades outside vacations. */
  double ordinaryDecay() {
    return arrivalRate / (servers * serviceRate) + batch;
  }

  /** The rate of service with so many customers. */
  double service(int customers, boolean vacation) {
    int busy = Math.min(customers, servers);
    int slow = vacation ? Math.max(0, busy - (servers - away)) : 0;
    return (busy - slow) * serviceRate + slow * slowRate;
  }

  @Override
  public Class<Means> solutionType() {
    return Means.class;
  }

  @Override
  public String description() {
    return "a queue with working vacations";
  }

  /** Theorem 8.1. */
  @Override
  public void requireStable() {
    double load = customerRate() / (servers * serviceRate);
    if (load >= 1 - 1e-11) {
      throw new UnstableException(
          "the load is "
              + Words.number(load)
              + " and must be below 1. It is stable with 'arrivalRate' below "
              + Words.number(arrivalRate / load)
              + ".");
    }
  }

  /** Everyone who arrives is served. */
  @Override
  public double check(Means means) {
    double residual = Math.abs(means.throughput / customerRate() - 1);
    if (!(residual < CheckedSolution.TOLERANCE
        && means.waiting >= 0
        && means.inSystem >= means.waiting
        && means.onVacation >= 0
        && means.onVacation <= 1)) {
      throw new ComputationException(
          "its throughput is off by " + Words.number(residual, 2) + ", or a mean is out of range");
    }
    return residual;
  }
}
