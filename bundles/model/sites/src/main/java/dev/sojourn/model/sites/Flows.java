package dev.sojourn.model.sites;

import dev.sojourn.numerics.linear.Vectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An assignment with the loads, the delay and the gradient that it gives. It is changed in place.
 */
final class Flows {
  private final Network network;
  private final double[][] shares;
  private final double[] rates;
  private final double[] nominal;
  private final double[][] loads;
  private final double[][] prices;
  private final double[] costs;
  private final double weight;
  private double networkLoad;

  /** With every class's rate multiplied by {@code scale}. */
  Flows(Network network, double[][] shares, double scale) {
    this.network = network;
    this.shares = Stream.of(shares).map(double[]::clone).toArray(double[][]::new);
    rates = network.classes().stream().mapToDouble(jobs -> scale * jobs.rate()).toArray();
    nominal = network.sites().stream().mapToDouble(Site::nominalThroughput).toArray();
    loads =
        network.sites().stream()
            .map(site -> new double[site.centers().size()])
            .toArray(double[][]::new);
    prices = Stream.of(loads).map(double[]::clone).toArray(double[][]::new);
    costs = new double[loads.length];
    weight =
        network.openWeight() * Vectors.sum(rates) + network.closedWeight() * Vectors.sum(nominal);
    for (int k = 0; k < loads.length; k++) {
      for (int v = 0; v < rates.length; v++) {
        Vectors.addScaled(loads[k], rates[v] * shares[v][k], demands(v, k));
        networkLoad += rates[v] * shares[v][k] * transfer(v, k);
      }
      price(k);
    }
  }

  private double[] demands(int jobs, int site) {
    return network.classes().get(jobs).demands()[site];
  }

  /**
   * The site's part of the numerator of equation 4.3, and its derivative by each center's open load
   * (4.4, with 4.14 to 4.17).
   */
  private void price(int k) {
    Site site = network.sites().get(k);
    double[] load = loads[k];
    double[] open = new double[load.length];
    for (int j = 0; j < load.length; j++) {
      open[j] = site.queueing()[j] ? load[j] / (1 - load[j]) : 0;
    }
    Site.Closed closed = site.closed(load, open);
    double background =
        site.jobs() == 0 ? 0 : network.closedWeight() * nominal[k] / closed.throughput();
    costs[k] = background * Vectors.sum(closed.queues());
    for (int j = 0; j < load.length; j++) {
      boolean queueing = site.queueing()[j];
      costs[k] += network.openWeight() * (queueing ? open[j] * (1 + closed.queues()[j]) : load[j]);
      prices[k][j] =
          !queueing
              ? network.openWeight()
              : (network.openWeight()
                          * ((1 + closed.queues()[j]) / (1 - load[j]) + closed.covariances()[j])
                      + background * site.jobs() * closed.growth()[j])
                  / (1 - load[j]);
    }
  }

  /** What a job of a class needs of the network to run at a site. */
  double transfer(int jobs, int site) {
    return site == network.classes().get(jobs).home() ? 0 : network.transferTime();
  }

  double networkLoad() {
    return networkLoad;
  }

  double networkPrice() {
    return network.openWeight() / ((1 - networkLoad) * (1 - networkLoad));
  }

  double[][] shares() {
    return shares;
  }

  double[] loads(int site) {
    return loads[site];
  }

  double[] prices(int site) {
    return prices[site];
  }

  /** Of the network, or of any center that queues. */
  double highestLoad() {
    return IntStream.range(0, loads.length)
        .mapToDouble(
            k ->
                IntStream.range(0, loads[k].length)
                    .filter(j -> network.sites().get(k).queueing()[j])
                    .mapToDouble(j -> loads[k][j])
                    .max()
                    .orElse(0))
        .reduce(networkLoad, Math::max);
  }

  double delay() {
    return (Vectors.sum(costs) + network.openWeight() * networkLoad / (1 - networkLoad)) / weight;
  }

  /** The derivative of the delay by a class's share at a site (4.20). */
  double slope(int jobs, int site) {
    return demands(jobs, site).length == 0
        ? Double.POSITIVE_INFINITY
        : rates[jobs]
            * (transfer(jobs, site) * networkPrice()
                + Vectors.dot(demands(jobs, site), prices[site]))
            / weight;
  }

  /** Steps 4 and 5 of the algorithm: no assignment has a delay lower by more than this. */
  double gap() {
    double gap = 0;
    for (int v = 0; v < rates.length; v++) {
      double least = slope(v, cheapest(v));
      for (int k = 0; k < loads.length; k++) {
        gap += shares[v][k] > 0 ? shares[v][k] * (slope(v, k) - least) : 0;
      }
    }
    return gap;
  }

  int cheapest(int jobs) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < loads.length; k++) {
      double slope = slope(jobs, k);
      if (slope < least) {
        best = k;
        least = slope;
      }
    }
    return best;
  }

  /**
   * The share of a class whose move would bring the network, or a center of its new site, to load
   * 1.
   */
  double room(int jobs, int from, int site) {
    double room =
        (1 - networkLoad)
            / Math.max(0, rates[jobs] * (transfer(jobs, site) - transfer(jobs, from)));
    for (int j = 0; j < loads[site].length; j++) {
      if (network.sites().get(site).queueing()[j]) {
        room = Math.min(room, (1 - loads[site][j]) / (rates[jobs] * demands(jobs, site)[j]));
      }
    }
    return room;
  }

  /**
   * The second derivative along a move, from the open queues alone. The background only adds to it.
   */
  double curvature(int jobs, int from, int to) {
    return curvature(jobs, from)
        + curvature(jobs, to)
        + 2
            * networkPrice()
            / (1 - networkLoad)
            * Math.pow(rates[jobs] * (transfer(jobs, to) - transfer(jobs, from)), 2)
            / weight;
  }

  private double curvature(int jobs, int site) {
    double sum = 0;
    for (int j = 0; j < loads[site].length; j++) {
      if (network.sites().get(site).queueing()[j]) {
        sum +=
            2
                * prices[site][j]
                / (1 - loads[site][j])
                * Math.pow(rates[jobs] * demands(jobs, site)[j], 2);
      }
    }
    return sum / weight;
  }

  void move(int jobs, int from, int to, double share) {
    shares[jobs][from] -= share;
    shares[jobs][to] += share;
    networkLoad += share * rates[jobs] * (transfer(jobs, to) - transfer(jobs, from));
    Vectors.addScaled(loads[from], -share * rates[jobs], demands(jobs, from));
    Vectors.addScaled(loads[to], share * rates[jobs], demands(jobs, to));
    price(from);
    price(to);
  }
}
