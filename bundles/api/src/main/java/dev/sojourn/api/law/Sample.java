package dev.sojourn.api.law;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Observed values, as rising distinct values with weights. In a large sample a value is the mean of
 * a narrow bin, so the sample's mean stays exact. Sizes are positive; gaps may be zero.
 */
public final class Sample {
  private final double[] values;
  private final double[] weights;
  private final double[] sequence;
  private final double count;
  private final double mean;

  /** Copies rising values, their positive weights, and the first observations in their order. */
  public Sample(double[] values, double[] weights, double[] sequence) {
    if (values.length == 0 || values.length != weights.length) {
      throw new IllegalArgumentException("a sample needs values, and a weight for each");
    }
    this.values = values.clone();
    this.weights = weights.clone();
    this.sequence = sequence.clone();
    this.count = Arrays.stream(weights).sum();
    this.mean = average(x -> x);
  }

  /** The number of distinct values. */
  public int size() {
    return values.length;
  }

  /** The value of the given rank. */
  public double value(int index) {
    return values[index];
  }

  /** How often the value of the given rank was seen. */
  public double weight(int index) {
    return weights[index];
  }

  /** The number of observations. */
  public double count() {
    return count;
  }

  /** The first observations in their order, for fitters that use correlation. */
  public double[] sequence() {
    return sequence.clone();
  }

  /** The mean of a function of the observations. */
  public double average(DoubleUnaryOperator function) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * function.applyAsDouble(values[i]);
    }
    return sum / count;
  }

  /** The mean. */
  public double mean() {
    return mean;
  }

  /** The squared coefficient of variation. */
  public double scv() {

    return average(x -> (x / mean - 1) * (x / mean - 1));
  }

  /** The smallest value with at least this share of the observations at or below it. */
  public double quantile(double share) {
    double seen = 0;
    for (int i = 0; i < values.length; i++) {
      seen += weights[i];
      if (seen >= share * count) {
        return values[i];
      }
    }
    return values[values.length - 1];
  }
}
