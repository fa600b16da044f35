package dev.sojourn.api.law;

import dev.sojourn.api.Matrix;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A Markovian arrival process, with geometric batches.
 *
 * @param d0 rates of phase changes with no arrival; the diagonal makes rows of d0 + d1 sum to zero
 * @param d1 rates at which a batch arrives, by phase before and after
 * @param batch b in P(size s) = (1 − b)·b<sup>s − 1</sup>; 0 for single arrivals
 */
public record Arrivals(Matrix d0, Matrix d1, double batch) implements Law {
  /** Poisson arrivals. */
  public static Arrivals poisson(double rate) {
    return batches(rate, 0);
  }

  /** Geometric batches that arrive as a Poisson process of the given rate. */
  public static Arrivals batches(double rate, double batch) {
    return new Arrivals(Matrix.scalar(-rate), Matrix.scalar(rate), batch);
  }

  /** The number of phases. */
  public int phases() {
    return d0.rows();
  }

  /** Whether these are single Poisson arrivals. */
  public boolean isPoisson() {
    return phases() == 1 && batch == 0;
  }

  @Override
  public Map<String, Object> describe() {
    Map<String, Object> keys = new LinkedHashMap<>();
    if (phases() == 1) {
      keys.put("rate", d1.get(0, 0));
    } else {
      keys.put("d0", d0.toLists());
      keys.put("d1", d1.toLists());
    }
    if (batch > 0) {
      keys.put("batch", batch);
    }
    return keys;
  }
}
