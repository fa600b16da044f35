package dev.sojourn.model.sites;

import java.util.List;

/**
 * A site's service centers and its closed chain of background jobs.
 *
 * @param queueing whether each center is PS or FCFS rather than a pure delay
 * @param demands of a background job, by center
 */
record Site(
    String name,
    List<String> centers,
    boolean[] queueing,
    int jobs,
    double thinkTime,
    double[] demands) {
  /**
   * The closed chain by mean value analysis, slowed by the open load (equation 4.1).
   *
   * @param queues its mean jobs at each center
   * @param growth those, less the same with one job fewer
   * @param covariances of each center's queue with the weighted sum of all queues
   */
  record Closed(double throughput, double[] queues, double[] growth, double[] covariances) {}

  /**
   * Covariances are derivatives of mean queues by the logarithms of demands (equations 4.14 and
   * 4.15), so they follow the same recursion. A unit vector of weights gives a row of the
   * covariance matrix.
   */
  Closed closed(double[] load, double[] weights) {
    int count = demands.length;
    double[] slowed = new double[count];
    double[] queues = new double[count];
    double[] growth = new double[count];
    double[] covariances = new double[count];
    for (int j = 0; j < count; j++) {
      slowed[j] = queueing[j] ? demands[j] / (1 - load[j]) : demands[j];
    }
    double throughput = 0;
    for (int n = 1; n <= jobs; n++) {
      double cycle = thinkTime;
      double cycleChange = 0;
      for (int j = 0; j < count; j++) {
        growth[j] = queues[j];
        queues[j] = slowed[j] * (queueing[j] ? 1 + queues[j] : 1);
        covariances[j] = queues[j] * weights[j] + (queueing[j] ? slowed[j] * covariances[j] : 0);
        cycle += queues[j];
        cycleChange += covariances[j];
      }
      throughput = n / cycle;
      double relativeChange = cycleChange / cycle;
      for (int j = 0; j < count; j++) {
        covariances[j] = throughput * (covariances[j] - queues[j] * relativeChange);
        queues[j] *= throughput;
        growth[j] = queues[j] - growth[j];
      }
    }
    return new Closed(throughput, queues, growth, covariances);
  }

  double nominalThroughput() {
    return closed(new double[demands.length], new double[demands.length]).throughput;
  }
}
