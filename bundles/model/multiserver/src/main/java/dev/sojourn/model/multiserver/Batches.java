package dev.sojourn.model.multiserver;

import dev.sojourn.api.Matrix;
import dev.sojourn.api.Parameters;
import dev.sojourn.numerics.law.Laws;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/**
 * Geometric batches whose rate and size depend on the phase of a modulating chain.
 *
 * @param rates of batches, by phase
 * @param batches the probability that another customer follows, by phase
 */
record Batches(double[] rates, double[] batches) {
  /** One number stands for all phases. */
  static Batches read(Parameters keys, int phases) {
    keys.allow("rate", "batch");
    double[] batches = keys.has("batch") ? byPhase(keys, "batch", phases) : new double[phases];
    if (Arrays.stream(batches).anyMatch(batch -> batch >= 1)) {
      throw keys.error("batch", "holds 1 or more. Give numbers from 0 to below 1.");
    }
    return new Batches(byPhase(keys, "rate", phases), batches);
  }

  private static double[] byPhase(Parameters keys, String key, int phases) {
    double[] values = keys.numbers(key);
    if (values.length != phases && keys.value(key) instanceof List) {
      throw keys.error(
          key,
          "has "
              + values.length
              + " entries, and 'modulation' has "
              + phases
              + " phases. Give one for each, or one number for all.");
    }
    return values.length == phases ? values : Vectors.filled(phases, values[0]);
  }

  static Matrix modulation(Parameters keys) {
    return keys.has("modulation") ? Laws.generator(keys, "modulation") : Matrix.scalar(0);
  }

  /** Calls the visitor with each phase that the given one changes to, and the rate. */
  static void switches(Matrix modulation, int phase, ObjDoubleConsumer<Integer> visitor) {
    for (int p = modulation.start(phase); p < modulation.start(phase + 1); p++) {
      visitor.accept(modulation.column(p), Math.max(0, modulation.value(p)));
    }
  }

  /** Customers in a unit of time, over all phases. */
  double customerRate(double[] phaseShares) {
    return IntStream.range(0, rates.length)
        .mapToDouble(i -> phaseShares[i] * rates[i] / (1 - batches[i]))
        .sum();
  }
}
