package dev.sojourn.fitter.size;

import dev.sojourn.api.Cancellation;
import dev.sojourn.numerics.law.Mixture;
import dev.sojourn.numerics.law.Stages;
import dev.sojourn.numerics.linear.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/**
 * Expectation-maximisation for a mixture of Erlangs of fixed orders (Thümmler, Buchholz and Telek
 * 2006), in logarithms so that no size underflows. Every step gives the mixture the sample's mean.
 */
final class ErlangEm {
  private final int[] orders;
  private final double[] weights;
  private final double[] rates;
  private double logLikelihood = Double.NEGATIVE_INFINITY;

  ErlangEm(List<Mixture.Branch> start) {
    orders = start.stream().mapToInt(branch -> branch.stages().count()).toArray();
    weights = start.stream().mapToDouble(Mixture.Branch::weight).toArray();
    rates = start.stream().mapToDouble(branch -> branch.stages().rate()).toArray();
  }

  double logLikelihood() {
    return logLikelihood;
  }

  /**
   * Steps until the gain is negligible or the steps are spent. Any step's result is a valid fit.
   */
  ErlangEm improve(Bins bins, int steps) {
    double previous = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < steps; i++) {
      Cancellation.check();
      step(bins);
      if (logLikelihood - previous < 1e-10) {
        break;
      }
      previous = logLikelihood;
    }
    return this;
  }

  private void step(Bins bins) {
    int count = orders.length;
    double[] constants =
        IntStream.range(0, count)
            .mapToDouble(
                m ->
                    Math.log(weights[m])
                        + orders[m] * Math.log(rates[m])
                        - Gamma.logGamma(orders[m]))
            .toArray();
    double[] mass = new double[count];
    double[] time = new double[count];
    double[] terms = new double[count];
    logLikelihood = 0;
    for (int i = 0; i < bins.weights().length; i++) {
      double largest = Double.NEGATIVE_INFINITY;
      for (int m = 0; m < count; m++) {
        terms[m] = constants[m] + (orders[m] - 1) * bins.logs()[i] - rates[m] * bins.means()[i];
        largest = Math.max(largest, terms[m]);
      }
      for (int m = 0; m < count; m++) {
        terms[m] = terms[m] - largest < -60 ? 0 : Math.exp(terms[m] - largest);
      }
      double density = Vectors.sum(terms);
      logLikelihood += bins.weights()[i] * (largest + Math.log(density));
      Vectors.addScaled(mass, bins.weights()[i] / density, terms);
      Vectors.addScaled(time, bins.weights()[i] / density * bins.means()[i], terms);
    }
    for (int m = 0; m < count; m++) {
      weights[m] = mass[m];
      rates[m] = mass[m] > 0 ? orders[m] * mass[m] / time[m] : rates[m];
    }
  }

  Mixture law() {
    return new Mixture(
        IntStream.range(0, orders.length)
            .mapToObj(m -> new Mixture.Branch(weights[m], Stages.erlang(orders[m], rates[m])))
            .toList());
  }
}
