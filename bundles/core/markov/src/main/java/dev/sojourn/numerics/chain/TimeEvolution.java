package dev.sojourn.numerics.chain;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.Words;
import dev.sojourn.numerics.linear.Algebra;
import dev.sojourn.numerics.linear.Dense;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * The distribution of a finite chain after a given time, by uniformisation (Jensen 1953): the chain
 * moves only at the ticks of one Poisson clock, which is as fast as its fastest state. Nothing is
 * subtracted, so small probabilities keep their digits.
 */
public final class TimeEvolution {
  /** The most probability that is left out with the least likely numbers of ticks. */
  public static final double OMITTED = 1e-20;

  /** Three dense matrices of this many rows take 54 MB. */
  private static final int MOST_SQUARED = 1500;

  /** Smaller probabilities count as 0, which keeps slow subnormal numbers out of the loops. */
  private static final double NEGLIGIBLE = 1e-120;

  /** A dense product does about this many operations in the time of one sparse one. */
  private static final double DENSE_SPEEDUP = 8;

  /** Squaring that costs less than this many ticks is not worth trying to avoid. */
  private static final double FEW_STEPS = 1e4;

  /** A minute or two. */
  private static final double MOST_WORK = 1e11;

  private final TickChain chain;
  private final int states;
  private final double time;
  private final double ticks;

  /**
   * Prepares a chain and a time.
   *
   * @param rates between states, with no diagonal; a state with none is absorbing
   */
  public TimeEvolution(Matrix rates, double time) {
    chain = new TickChain(rates);
    states = rates.rows();
    this.time = time;
    ticks = chain.pace() * time;
  }

  /**
   * A number of events that a Poisson count of this mean passes less often than {@link #OMITTED}.
   */
  public static double mostEvents(double mean) {
    return Math.ceil(mean + 10 * Math.sqrt(mean) + 30);
  }

  /** About the operations of {@link #byStepping}. */
  public double steppingCost() {
    return mostEvents(ticks) * tickCost();
  }

  /** About the operations of {@link #bySquaring}; infinite if the matrices would be too large. */
  public double squaringCost() {
    return states > MOST_SQUARED || Double.isInfinite(ticks)
        ? Double.POSITIVE_INFINITY
        : states * mostEvents(1) * tickCost()
            + squarings() * 2 * Math.pow(states, 3) / DENSE_SPEEDUP;
  }

  /** The relative error that rounding can leave in a probability from {@link #byStepping}. */
  public double steppingRounding() {
    return chain.rounding(mostEvents(ticks));
  }

  /** About the relative error that rounding leaves in a probability from {@link #bySquaring}. */
  public double squaringRounding() {
    return Math.ulp(1.0) * (squarings() + mostEvents(1)) * states;
  }

  private int squarings() {
    return Math.max(0, Math.getExponent(ticks) + 1);
  }

  private double tickCost() {
    return chain.rates().entries() + 4.0 * states;
  }

  /** Follows the start tick by tick, in time that grows with the number of ticks. */
  public double[] byStepping(double[] start) {
    return chain.run(start, ticks, OMITTED, NEGLIGIBLE).atEnd();
  }

  /** Squares the matrix of a short time, in time that grows with the logarithm of the ticks. */
  public double[] bySquaring(double[] start, Algebra algebra) {
    return square(start, OMITTED, algebra).atEnd();
  }

  /**
   * Follows the start in the cheapest way, and skips the time after it has settled.
   *
   * @param negligible a probability that may be dropped; the result says how much was
   * @throws InputException if that takes too many operations
   */
  public TimeCourse follow(double[] start, double negligible, Algebra algebra) {
    boolean canSquare = Double.isFinite(squaringCost());
    if (canSquare && squaringCost() < FEW_STEPS * tickCost() && squaringCost() < steppingCost()) {
      return square(start, negligible, algebra);
    }
    Optional<TimeCourse> stepped =
        Double.isFinite(ticks)
            ? new SettlingRun(chain, start, negligible)
                .follow(time, Math.min(MOST_WORK, squaringCost()))
            : Optional.empty();
    if (stepped.isEmpty() && !canSquare) {
      throw new InputException(
          "following "
              + states
              + " states for a time of "
              + Words.number(time)
              + " takes "
              + Words.number(ticks, 2)
              + " steps at their fastest rate, which is past the limit of work."
              + " Give a shorter time, or ask for the long run.");
    }
    return stepped.orElseGet(() -> square(start, negligible, algebra));
  }

  private TimeCourse square(double[] start, double omitted, Algebra algebra) {
    double fewTicks = Math.scalb(ticks, -squarings());
    DMatrixRMaj passage = new DMatrixRMaj(states, states);
    for (int i = 0; i < states; i++) {
      double[] from = new double[states];
      from[i] = 1;
      System.arraycopy(
          chain.run(from, fewTicks, omitted, NEGLIGIBLE).atEnd(),
          0,
          passage.data,
          i * states,
          states);
    }
    double[] spent = chain.run(start, fewTicks, omitted, NEGLIGIBLE).timeSpent();
    for (int doubling = 0; doubling < squarings(); doubling++) {
      Vectors.addScaled(spent, 1, Dense.times(spent, passage));
      passage = algebra.times(passage, passage);
      // An error in a row's sum would double with each squaring.
      double[] sums = Dense.rowSums(passage);
      for (int p = 0; p < states * states; p++) {
        passage.data[p] = passage.data[p] < NEGLIGIBLE ? 0 : passage.data[p] / sums[p / states];
      }
    }
    double lost = Math.scalb(omitted + states * NEGLIGIBLE, squarings());
    return new TimeCourse(Dense.times(start, passage), spent, lost, squaringRounding());
  }
}
