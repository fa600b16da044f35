package dev.sojourn.fitter.arrival;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.numerics.linear.Dense;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Rydén's (1996) EM for a Markov-modulated Poisson process, with scaled forward and backward
 * passes.
 */
final class MmppEm {
  private static final double LEAST_RATE = 1e-9;

  private final GapSequence gaps;
  private final int states;
  private final double[] rates;
  private final DMatrixRMaj quiet;
  private double logLikelihood = Double.NEGATIVE_INFINITY;

  /** exp(A), as a matrix of norm 1 and the logarithm of its true norm. */
  private record Exponential(DMatrixRMaj shape, double logScale) {
    static Exponential of(DMatrixRMaj exponent) {
      int squarings = Math.max(0, Math.getExponent(Dense.norm(exponent)) + 3);
      DMatrixRMaj small = Dense.scaled(exponent, Math.scalb(1.0, -squarings));
      DMatrixRMaj power = CommonOps_DDRM.identity(exponent.numRows);
      DMatrixRMaj next = power.createLike();
      for (int k = 8; k >= 1; k--) {
        CommonOps_DDRM.mult(-1.0 / k, small, power, next);
        power = Dense.identityMinus(next);
      }
      double logScale = 0;
      for (int i = 0; i < squarings; i++) {
        CommonOps_DDRM.mult(power, power, next);
        double norm = Dense.norm(next);
        CommonOps_DDRM.scale(1 / norm, next, power);
        logScale = 2 * logScale + Math.log(norm);
      }
      return new Exponential(power, logScale);
    }
  }

  /** Starts with rates around a mean of 1, and the given rate of switching. */
  MmppEm(GapSequence gaps, int states, double switching) {
    this.gaps = gaps;
    this.states = states;
    rates =
        IntStream.range(0, states).mapToDouble(i -> Math.pow(3, i - (states - 1) / 2.0)).toArray();
    quiet = new DMatrixRMaj(states, states);
    Arrays.setAll(quiet.data, p -> switching * rates[p / states]);
    Dense.closeRows(quiet, rates);
  }

  double logLikelihood() {
    return logLikelihood;
  }

  /**
   * Steps until the gain for a gap is negligible or the steps are spent. Any step's result is a
   * valid fit.
   */
  MmppEm improve(int steps) {
    for (int i = 0; i < steps; i++) {
      Cancellation.check();
      double previous = logLikelihood;
      step();
      if (logLikelihood - previous < 1e-6 * gaps.binOf.length) {
        break;
      }
    }
    return this;
  }

  Arrivals law() {
    Matrix.Builder d0 = new Matrix.Builder(states, states);
    Matrix.Builder d1 = new Matrix.Builder(states, states);
    for (int i = 0; i < states; i++) {
      d1.add(i, i, rates[i]);
      for (int j = 0; j < states; j++) {
        d0.add(i, j, quiet.get(i, j));
      }
    }
    return new Arrivals(d0.build(), d1.build(), 0);
  }

  private void step() {
    Exponential[] waits =
        Arrays.stream(gaps.lengths)
            .mapToObj(length -> Exponential.of(Dense.scaled(quiet, length)))
            .toArray(Exponential[]::new);
    double[] forward = forward(waits);
    double[] arrivals = new double[states];
    double[][] links = backward(waits, forward, arrivals);
    // Van Loan's block exponential holds the integrals over the moment within a gap.
    DMatrixRMaj presence = new DMatrixRMaj(states, states);
    for (int bin = 0; bin < links.length; bin++) {
      if (gaps.counts[bin] > 0) {
        DMatrixRMaj link = DMatrixRMaj.wrap(states, states, links[bin]);
        double norm = Dense.norm(link);
        DMatrixRMaj block = new DMatrixRMaj(2 * states, 2 * states);
        CommonOps_DDRM.insert(quiet, block, 0, 0);
        CommonOps_DDRM.insert(quiet, block, states, states);
        CommonOps_DDRM.insert(Dense.scaled(link, 1 / norm), block, 0, states);
        Exponential both = Exponential.of(Dense.scaled(block, gaps.lengths[bin]));
        Vectors.addScaled(
            presence.data,
            norm * Math.exp(both.logScale - waits[bin].logScale),
            CommonOps_DDRM.extract(both.shape, 0, states, states, 2 * states).data);
      }
    }
    for (int i = 0; i < states; i++) {
      double time = presence.get(i, i);
      rates[i] = Math.max(LEAST_RATE, arrivals[i] / time);
      for (int j = 0; j < states; j++) {
        quiet.set(i, j, Math.max(LEAST_RATE, quiet.get(i, j) * presence.get(j, i) / time));
      }
    }
    Dense.closeRows(quiet, rates);
  }

  /** The state after each arrival, given the gaps so far. */
  private double[] forward(Exponential[] waits) {
    int count = gaps.binOf.length;
    double[] forward = new double[(count + 1) * states];
    Arrays.fill(forward, 0, states, 1.0 / states);
    logLikelihood = 0;
    for (int k = 0; k < count; k++) {
      Exponential wait = waits[gaps.binOf[k]];
      int next = (k + 1) * states;
      double sum = 0;
      for (int j = 0; j < states; j++) {
        for (int i = 0; i < states; i++) {
          forward[next + j] += forward[k * states + i] * wait.shape.data[i * states + j] * rates[j];
        }
        sum += forward[next + j];
      }
      for (int j = 0; j < states; j++) {
        forward[next + j] /= sum;
      }
      logLikelihood += Math.log(sum) + wait.logScale;
    }
    return forward;
  }

  /**
   * Counts the arrivals in each state, and sums by bin the future after a gap times the past before
   * it.
   */
  private double[][] backward(Exponential[] waits, double[] forward, double[] arrivals) {
    double[][] links = new double[gaps.lengths.length][states * states];
    double[] future = Vectors.filled(states, 1);
    double[] before = new double[states];
    for (int k = gaps.binOf.length - 1; k >= 0; k--) {
      double[] wait = waits[gaps.binOf[k]].shape.data;
      double likelihood = 0;
      for (int i = 0; i < states; i++) {
        arrivals[i] += forward[(k + 1) * states + i] * future[i];
        before[i] = 0;
        for (int j = 0; j < states; j++) {
          before[i] += wait[i * states + j] * rates[j] * future[j];
        }
        likelihood += forward[k * states + i] * before[i];
      }
      for (int j = 0; j < states; j++) {
        for (int i = 0; i < states; i++) {
          links[gaps.binOf[k]][j * states + i] +=
              rates[j] * future[j] * forward[k * states + i] / likelihood;
        }
        future[j] = before[j] / likelihood;
      }
    }
    return links;
  }
}
