package dev.sojourn.solver.spectral;

import dev.sojourn.api.Limit;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.linear.Algebra;
import org.osgi.service.component.annotations.Component;

/**
 * Writes the repeating levels as a sum over the eigenvalues of the characteristic matrix polynomial
 * (Do 2009, section 2.2).
 */
@Component
@Plugin(
    name = "spectral",
    about =
        "Spectral expansion in the eigenvalues of the characteristic polynomial, finite or"
            + " infinite")
public final class Spectral implements Solver<LevelChain, LevelSolution> {
  /** An expansion has absolute accuracy only. */
  static final double RESOLUTION = 1e-12;

  private static final int MOST_EIGENVALUES = 1200;

  /**
   * Makes {@code auto} prefer elimination, which resolves tiny probabilities, until that takes
   * seconds.
   */
  private static final double FINITE_HANDICAP = 1e10;

  @Override
  public Class<LevelChain> problemType() {
    return LevelChain.class;
  }

  @Override
  public Offer offer(LevelChain chain) {
    RepeatingLevels run = RepeatingLevels.longest(chain);
    long eigenvalues = (long) run.level().phases() * run.degree();
    if (eigenvalues > MOST_EIGENVALUES) {
      return Offer.decline(
          "its polynomial would have "
              + eigenvalues
              + " eigenvalues, past the limit of "
              + MOST_EIGENVALUES);
    }
    double cost = 300 * Math.pow((double) eigenvalues, 3);
    if (!chain.isFinite()) {
      return new Offer(cost, "it expands the tail in " + eigenvalues + " eigenvalues");
    }
    if (run.length() <= run.degree()) {
      return Offer.decline("too few levels repeat for an expansion");
    }
    long unknowns =
        chain.statesBelow(chain.last() + 1)
            - (long) run.length() * run.level().phases()
            + eigenvalues;
    if (unknowns > Limit.PHASES.most()) {
      return Offer.decline(
          "its boundary would have "
              + unknowns
              + " unknowns, past the limit of "
              + Limit.PHASES.most());
    }
    return new Offer(
        FINITE_HANDICAP + cost + Math.pow((double) unknowns, 3),
        "its cost hardly grows with the number of repeating levels");
  }

  @Override
  public LevelSolution solve(LevelChain chain, SolveContext context) {
    Algebra algebra = new Algebra(context.kernels());
    RepeatingLevels run = RepeatingLevels.longest(chain);
    Pencil pencil = new Pencil(run, algebra);
    context.diagnostic("eigenvalues", pencil.size());
    if (chain.isFinite()) {
      return new FiniteExpansion(chain, run, pencil).solve(algebra);
    }
    context.diagnostic("dominantEigenvalue", DominantEigenvalue.of(run.level()));
    return InfiniteExpansion.solve(chain, run, pencil, algebra);
  }
}
