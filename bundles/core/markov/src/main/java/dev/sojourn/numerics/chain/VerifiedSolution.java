package dev.sojourn.numerics.chain;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.solve.Level;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.numerics.linear.Algebra;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A solution whose error is known. A small residual is no proof of a small error when rates lie far
 * apart, so after {@link CheckedSolution} each probability and each moment of the tail is bounded
 * in one of four ways, and replaced by that of an {@link Elimination} where it is too far off.
 */
public final class VerifiedSolution implements LevelSolution {
  /** An elimination of this many operations takes under a millisecond, and is always run. */
  private static final double TRIVIAL = 3e5;

  /** What an elimination may cost when only the rare states are in doubt. */
  private static final double FOR_RARE_STATES = 1e8;

  /** What it may cost before a second run of the solver has shown the need: some seconds. */
  private static final double MOST_FOR_FINITE = 5e9;

  private static final double MOST_FOR_INFINITE = 2e11;

  /** A solver's own numbers are kept when they are this close to the truth. */
  private static final double CLOSE = 1e-10;

  private static final double GOOD_ENOUGH = 1e-9;

  /** With a larger error, no digit is worth showing. */
  private static final double HOPELESS = 1e-3;

  /** The difference between two runs is one draw of the error, which may be a lucky one. */
  private static final double RERUN_SAFETY = 100;

  /** How the error was found. */
  public enum Evidence {
    /** By comparison with an elimination without subtraction. */
    ELIMINATION,
    /** The solver's method guarantees it. */
    METHOD,
    /** From the residual, since the phases mix quickly. */
    RESIDUAL,
    /** By solving again with rates that differ by a few roundings. */
    RERUN
  }

  private final LevelChain chain;
  private final Algebra algebra;
  private final CheckedSolution own;
  private CheckedSolution shown;
  private @Nullable LevelSolution reference;
  private @Nullable LevelSolution secondRun;
  private Evidence evidence = Evidence.METHOD;
  private double error;
  private double resolution;
  private double solverError = Double.NaN;
  private boolean refined;

  /**
   * Solves a chain and bounds the error.
   *
   * @param solver is called again, with a nearby chain, if that is the cheapest test
   * @param budget the floating-point operations that an elimination may take in place of that
   * @throws ComputationException if the solution fails its check, or no digit of it is sure
   */
  public VerifiedSolution(
      LevelChain chain,
      Function<LevelChain, LevelSolution> solver,
      double budget,
      Algebra algebra) {
    this.chain = chain;
    this.algebra = algebra;
    LevelSolution source = solver.apply(chain);
    own = new CheckedSolution(chain, source);
    shown = own;
    double cost = Elimination.cost(chain);
    boolean settled =
        (cost <= Math.min(budget, TRIVIAL) && compareWithElimination())
            || takeStatedError(source.relativeError())
            || boundByResidual()
            || (cost <= Math.min(budget, mostForElimination()) && compareWithElimination());
    if (!settled) {
      rerun(solver);
      boolean doubtful = !(error <= GOOD_ENOUGH);
      if (doubtful
          ? Double.isFinite(cost)
          : resolution > 0 && budget > 0 && cost <= FOR_RARE_STATES) {
        compareWithElimination();
      }
    }
    if (!(relativeError() <= HOPELESS)) {
      throw new ComputationException(
          "the model is too ill-conditioned for double precision, so that no three digits are sure;"
              + " lower its load, or bring its fastest and slowest rates closer");
    }
  }

  /** A budget of a few times the solver's own cost, and never less than a millisecond's work. */
  public static double budgetFor(Offer offer) {
    return Math.max(TRIVIAL, 6 * offer.cost());
  }

  private double mostForElimination() {
    return chain.isFinite() ? MOST_FOR_FINITE : MOST_FOR_INFINITE;
  }

  /**
   * The solver's own numbers. Their {@link #solverError} is measured, if that takes seconds at
   * most.
   */
  public CheckedSolution own() {
    if (Double.isNaN(solverError) && Elimination.cost(chain) <= mostForElimination()) {
      compareWithElimination();
    }
    return own;
  }

  private boolean takeStatedError(double stated) {
    error = Math.max(stated, shown.residual());
    resolution = shown.resolution();
    return stated >= 0;
  }

  private boolean boundByResidual() {
    evidence = Evidence.RESIDUAL;
    error = MixingBound.of(chain, shown);
    resolution = 0;
    return error <= GOOD_ENOUGH;
  }

  /** False if the elimination itself fails, as it does when the chain's rates underflow. */
  private boolean compareWithElimination() {
    LevelSolution exact;
    CheckedSolution checked;
    try {
      exact = Elimination.solve(chain, algebra);
      checked = new CheckedSolution(chain, exact);
    } catch (ComputationException unusable) {
      return false;
    }
    Deviation deviation = new Deviation(chain, shown, checked);
    double apart = deviation.relative();
    evidence = Evidence.ELIMINATION;
    secondRun = null;
    solverError = deviation.inBulk();
    resolution = 0;
    refined = !(apart <= Math.max(CLOSE, exact.relativeError()));
    error = exact.relativeError() + (refined ? 0 : apart);
    reference = refined ? null : exact;
    shown = refined ? checked : shown;
    return true;
  }

  private void rerun(Function<LevelChain, LevelSolution> solver) {
    evidence = Evidence.RERUN;
    LevelChain nearby = Perturbed.randomly(chain);
    try {
      secondRun = new CheckedSolution(nearby, solver.apply(nearby));
      Deviation deviation = new Deviation(chain, shown, secondRun);
      double noise = Math.max(deviation.inBulk(), shown.residual()) + CLOSE / RERUN_SAFETY / 10;
      // Two runs can share an error: a small rate loses the same digits beside a large one in both.
      double shared = 16 * Math.ulp(1.0) * spreadOfRates();
      error = Math.max(RERUN_SAFETY * noise, Math.max(shared, shown.roundingError()));
      resolution =
          Math.max(
              shown.resolution() > 0 ? Math.max(shown.resolution(), shared) : 0,
              RERUN_SAFETY * deviation.unexplainedBy(10 * noise));
    } catch (ComputationException unstableMethod) {
      error = Double.POSITIVE_INFINITY;
    }
  }

  /**
   * The fastest rate of leaving a state over the slowest rate, in the level where that is largest.
   */
  private double spreadOfRates() {
    double spread = 1;
    for (int j = 0; j <= chain.last(); j++) {
      Level level = chain.level(j);
      if (j == 0 || !level.equals(chain.level(j - 1))) {
        double[] slowest = {Double.POSITIVE_INFINITY};
        level
            .blocks()
            .values()
            .forEach(
                block ->
                    block.forEach((from, to, rate) -> slowest[0] = Math.min(slowest[0], rate)));
        spread = Math.max(spread, Arrays.stream(level.outRates()).max().orElse(0) / slowest[0]);
      }
    }
    return spread;
  }

  /** How the error was found. */
  public Evidence evidence() {
    return evidence;
  }

  /** Whether the elimination's numbers are handed out in place of the solver's. */
  public boolean refined() {
    return refined;
  }

  /**
   * How far the solver's own numbers were from the elimination's, leaving rare states aside; NaN if
   * there was no elimination.
   */
  public double solverError() {
    return solverError;
  }

  /** The largest imbalance of the chain's equations in what was handed out so far. */
  public double residual() {
    return shown.residual();
  }

  /**
   * Bounds what was handed out so far, and means, ratios of means and the variance of the level
   * that are made of it.
   */
  @Override
  public double relativeError() {
    return error * Math.max(2, LevelStatistics.varianceCancellation(shown));
  }

  @Override
  public double[] level(int j) {
    double[] found = shown.level(j);
    if (j <= shown.tailStart()) {
      return found;
    }
    // Each further level is one more product away from the boundary.
    double accumulated = 8 * Math.ulp(1.0) * j;
    if (reference == null) {
      error = Math.max(error, accumulated);
      if (secondRun != null) {
        resolution =
            Math.max(
                resolution,
                RERUN_SAFETY * Deviation.unexplainedBy(error / 10, found, secondRun.level(j)));
      }
      return found;
    }
    double[] exact = reference.level(j);
    double apart = Deviation.relative(found, exact);
    error = Math.max(error, reference.relativeError() + accumulated + (apart <= CLOSE ? apart : 0));
    return apart <= CLOSE ? found : exact;
  }

  @Override
  public int tailStart() {
    return shown.tailStart();
  }

  @Override
  public double[] tailMoment(int order) {
    return shown.tailMoment(order);
  }

  @Override
  public double resolution() {
    return resolution;
  }
}
