package dev.sojourn.api.solve;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.UnstableException;
import dev.sojourn.api.Words;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.api.result.Result;
import java.util.List;

/**
 * Servers behind a balancer, fed by a stationary arrival process. A request's size is its work.
 *
 * @param arrivals over the whole cluster
 * @param size the law of a request's work at speed 1
 * @param policy chooses the servers
 * @param setup the farm, and what the policy is told
 * @param staleness how often the balancer's view of the servers is renewed; 0 for always
 */
public record Cluster(
    Arrivals arrivals, Distribution size, Policy policy, Setup setup, double staleness)
    implements Problem<Result> {
  /** The offered work over the farm's power. */
  public double load() {
    return setup.arrivalRate() * size.mean() / setup.farm().power();
  }

  @Override
  public Class<Result> solutionType() {
    return Result.class;
  }

  @Override
  public String description() {
    return "a cluster";
  }

  @Override
  public void requireStable() {
    Farm farm = setup.farm();
    if (farm.capacity() != Farm.UNBOUNDED) {
      return;
    }
    requireBelowOne(load(), "the load");
    Routing routing = policy.routing(setup).orElse(null);
    for (int i = 0; i < farm.servers(); i++) {
      double work = 0;
      if (routing instanceof Routing.Shares split) {
        work = split.shares().get(i) * size.mean();
      } else if (routing instanceof Routing.Rotation turns) {
        work = turns.shares().get(i) * size.mean();
      } else if (routing instanceof Routing.SizeRanges ranges) {
        work = setup.sizes().moment(1, ranges.from(i), ranges.to(i));
      }
      requireBelowOne(
          setup.arrivalRate() * work / farm.speeds().get(i) / farm.workers(),
          "the load on server " + (i + 1));
    }
  }

  private void requireBelowOne(double load, String subject) {
    if (load >= 1 - 1e-12) {
      throw new UnstableException(
          subject
              + " is "
              + Words.number(load)
              + " and must be below 1. It is stable at an arrival rate below "
              + Words.number(setup.arrivalRate() / load)
              + ", or with a 'capacity'.");
    }
  }

  /**
   * A solution has at least {@code meanWait}, {@code meanResponse}, {@code lossProbability} and
   * {@code utilization}.
   */
  @Override
  public double check(Result solution) {
    for (String measure : List.of("meanWait", "meanResponse", "lossProbability", "utilization")) {
      double value = solution.number(measure);
      if (!(value >= 0) || (value > 1 && !measure.startsWith("mean"))) {
        throw new ComputationException("it gave " + value + " for " + measure);
      }
    }
    if (solution.number("meanWait") > solution.number("meanResponse")) {
      throw new ComputationException("its mean wait is longer than its mean response");
    }
    return Double.NaN;
  }
}
