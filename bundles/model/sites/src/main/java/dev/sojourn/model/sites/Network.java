package dev.sojourn.model.sites;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.result.Unit;
import dev.sojourn.api.solve.Problem;
import dev.sojourn.numerics.linear.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sites and the open classes of jobs to share among them. The objective is equation 3.1.
 *
 * @param transferTime that a job which leaves its home needs of the network, which is one shared
 *     queue
 */
public record Network(
    List<Site> sites,
    List<JobClass> classes,
    double transferTime,
    double openWeight,
    double closedWeight)
    implements Problem<Network.Assignment> {
  /** A relative gap that the solver must reach. */
  static final double LARGEST_GAP = 1e-4;

  /** Jobs of one kind. {@code demands} is by site and center, and empty for a forbidden site. */
  record JobClass(String name, double rate, int home, double[][] demands) {
    boolean allowed(int site) {
      return demands[site].length > 0;
    }
  }

  /** The share of each class at each site. */
  public record Assignment(double[][] shares) {}

  @Override
  public Class<Assignment> solutionType() {
    return Assignment.class;
  }

  @Override
  public String description() {
    return "a network of sites";
  }

  @Override
  public void requireStable() {
    FeasibleStart.find(this);
  }

  /** The objective is convex, so the gap proves how near the optimum any assignment is. */
  @Override
  public double check(Assignment assignment) {
    for (int v = 0; v < classes.size(); v++) {
      double[] shares = assignment.shares[v];
      JobClass jobs = classes.get(v);
      if (!(Math.abs(Vectors.sum(shares) - 1) < 1e-9)
          || IntStream.range(0, sites.size())
              .anyMatch(k -> shares[k] < 0 || (shares[k] > 0 && !jobs.allowed(k)))) {
        throw new ComputationException(
            "the shares of class " + jobs.name + " are no distribution over its sites");
      }
    }
    Flows flows = new Flows(this, assignment.shares, 1);
    double gap = flows.highestLoad() < 1 ? flows.gap() / flows.delay() : Double.POSITIVE_INFINITY;
    if (!(gap <= LARGEST_GAP)) {
      throw new ComputationException(
          "its mean delay may be " + Unit.SHARE.show(gap) + " above the least");
    }
    return gap;
  }
}
