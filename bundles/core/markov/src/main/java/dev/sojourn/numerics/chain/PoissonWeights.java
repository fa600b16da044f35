package dev.sojourn.numerics.chain;

import dev.sojourn.numerics.linear.Vectors;

/** The Poisson probabilities that matter, found outward from the mode (Fox and Glynn 1988). */
final class PoissonWeights {
  private final long first;
  private final double[] weights;
  private final double[] tails;

  /** Leaves out counts whose probabilities add up to less than {@code omitted}. */
  PoissonWeights(double mean, double omitted) {
    long mode = (long) mean;
    double least = omitted / 4;
    long low = mode;
    double weight = 1;
    for (; low > 0 && weight > least; low--) {
      weight *= (double) low / mean;
    }
    long high = mode;
    for (weight = 1; weight > least; high++) {
      weight *= mean / (double) (high + 1);
    }
    first = low;
    double[] relative = new double[(int) (high - low) + 1];
    int peak = (int) (mode - low);
    relative[peak] = 1;
    for (int i = peak + 1; i < relative.length; i++) {
      relative[i] = relative[i - 1] * mean / (double) (low + i);
    }
    for (int i = peak; i > 0; i--) {
      relative[i - 1] = relative[i] * (double) (low + i) / mean;
    }
    weights = Vectors.scaled(relative, 1 / Vectors.sum(relative));
    tails = new double[weights.length];
    for (int i = weights.length - 2; i >= 0; i--) {
      tails[i] = tails[i + 1] + weights[i + 1];
    }
  }

  /** One past the highest count. */
  long end() {
    return first + weights.length;
  }

  double exactly(long count) {
    return count < first ? 0 : weights[(int) (count - first)];
  }

  double moreThan(long count) {
    return count < first ? 1 : tails[(int) (count - first)];
  }
}
