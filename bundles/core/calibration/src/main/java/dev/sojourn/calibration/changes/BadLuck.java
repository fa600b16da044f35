package dev.sojourn.calibration.changes;

import dev.sojourn.api.cluster.ClusterModel;
import dev.sojourn.api.cluster.Times;
import dev.sojourn.numerics.linear.Vectors;
import java.util.stream.IntStream;

/**
 * The most work that chance gives to some requests, anywhere in a long log. The bound is on the sum
 * of their work, and not on the waiting that follows from it, whose tail is far heavier.
 */
final class BadLuck {
  private final double deviations;

  /** Of each route's work: its mean, and its second and third central moments. */
  private final double[][] cumulants;

  /** The bound is Bonferroni's, over all of the log's requests. */
  BadLuck(ClusterModel model, long requestsInLog) {
    deviations = Math.sqrt(LoggedEpisode.critical(requestsInLog));
    cumulants =
        model.routes().stream().map(route -> cumulants(route.work())).toArray(double[][]::new);
  }

  private static double[] cumulants(Times work) {
    double[] values = work.values();
    double[] cumulants = {work.mean(), 0, 0};
    for (double value : values) {
      cumulants[1] += Math.pow(value - cumulants[0], 2) / values.length;
      cumulants[2] += Math.pow(value - cumulants[0], 3) / values.length;
    }
    return cumulants;
  }

  /**
   * The multiple of their mean work, for a share of some requests that are given by their routes.
   * The quantile has the first term of Cornish and Fisher (1937), since work is skewed.
   */
  double factor(IntStream routes, double share) {
    double[] sums = new double[3];
    routes.forEach(route -> Vectors.addScaled(sums, share, cumulants[route]));
    if (!(sums[1] > 0)) {
      return 1;
    }
    double forSkew = Math.max(0, sums[2]) / sums[1] * (deviations * deviations - 1) / 6;
    return 1 + (deviations * Math.sqrt(sums[1]) + forSkew) / sums[0];
  }
}
