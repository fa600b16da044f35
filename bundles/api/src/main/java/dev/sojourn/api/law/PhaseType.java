package dev.sojourn.api.law;

import dev.sojourn.api.Matrix;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The time until a Markov chain leaves its phases.
 *
 * @param initial one row: the probability of starting in each phase
 * @param generator rates between phases, with minus the whole rate of leaving on the diagonal
 */
public record PhaseType(Matrix initial, Matrix generator) {
  /** Checks the shapes. */
  public PhaseType {
    if (initial.rows() != 1
        || initial.columns() != generator.rows()
        || generator.rows() != generator.columns()) {
      throw new IllegalArgumentException("the initial row and the generator differ in size");
    }
  }

  /** The number of phases. */
  public int phases() {
    return generator.rows();
  }

  /** The initial probabilities. */
  public double[] start() {
    double[] start = new double[phases()];
    initial.forEach((row, phase, probability) -> start[phase] = probability);
    return start;
  }

  /** The rate of finishing from each phase. A row that sums to zero within rounding has none. */
  public double[] exitRates() {
    double[] rates = generator.rowSums();
    for (int i = 0; i < rates.length; i++) {
      rates[i] = rates[i] < 1e-14 * generator.get(i, i) ? -rates[i] : 0;
    }
    return rates;
  }

  /** The keys that stand for this law in a model file. */
  public Map<String, Object> describe() {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("type", "ph");
    keys.put("initial", initial.toLists().get(0));
    keys.put("generator", generator.toLists());
    return keys;
  }
}
