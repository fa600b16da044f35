package dev.sojourn.numerics.law;

import dev.sojourn.api.ComputationException;
import dev.sojourn.numerics.linear.Algebra;
import dev.sojourn.numerics.linear.Dense;
import dev.sojourn.numerics.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * x·exp(T·t) at any t, for a matrix T that decays. It keeps exp(T·δ·2ᵏ) − I for each k: squaring in
 * that form keeps slow rates accurate beside fast ones.
 */
public final class Decay {
  private static final int TAYLOR_TERMS = 13;
  private static final int MOST_DOUBLINGS = 120;

  private final DMatrixRMaj rates;
  private final double step;
  private final List<DMatrixRMaj> changes = new ArrayList<>();

  /** Tabulates the steps. */
  public Decay(DMatrixRMaj rates, Algebra algebra) {
    this.rates = rates;
    this.step = 0.25 / Dense.norm(rates);
    DMatrixRMaj scaled = Dense.scaled(rates, step);
    DMatrixRMaj change = Dense.scaled(scaled, 1.0 / TAYLOR_TERMS);
    for (int k = TAYLOR_TERMS - 1; k >= 1; k--) {
      change = Dense.scaled(Dense.plus(scaled, algebra.times(scaled, change)), 1.0 / k);
    }
    changes.add(change);
    while (!(Dense.norm(Dense.identityMinus(Dense.scaled(change, -1))) < 0.1)) {
      if (changes.size() > MOST_DOUBLINGS) {
        throw new ComputationException("a matrix exponential does not decay");
      }
      change = Dense.plus(Dense.scaled(change, 2), algebra.times(change, change));
      changes.add(change);
    }
  }

  /** The row vector after the given time. */
  public double[] after(double[] start, double time) {
    double[] vector = start.clone();
    double left = time;
    for (int k = changes.size() - 1; k >= 0; k--) {
      double span = Math.scalb(step, k);
      if (left > 400 * span) {
        return new double[start.length];
      }
      for (; left >= span; left -= span) {
        Vectors.addScaled(vector, 1, Dense.times(vector, changes.get(k)));
      }
    }
    double[] term = vector;
    for (int k = 1; k <= TAYLOR_TERMS; k++) {
      term = Vectors.scaled(Dense.times(term, rates), left / k);
      Vectors.addScaled(vector, 1, term);
    }
    return vector;
  }
}
