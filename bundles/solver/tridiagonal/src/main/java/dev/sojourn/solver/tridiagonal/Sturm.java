package dev.sojourn.solver.tridiagonal;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.HeadAndTail;
import dev.sojourn.numerics.linear.Gth;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * For tridiagonal QBDs with many eigenvalues, as in Do (2009), chapter 7. Their eigenvectors are
 * too nearly dependent to expand in, and the zero eigenvalue lacks most of its own. So the Sturm
 * sequence gives the eigenvalues, the largest says at which level the probability falls below
 * rounding, and the levels up to there are eliminated phase by phase.
 *
 * <p>Option: {@code eigenvalues} (1), how many to report.
 */
@Component
@Plugin(
    name = "sturm",
    about =
        "Sturm-sequence eigenvalues and elimination by phase, for tridiagonal QBDs with many"
            + " phases")
public final class Sturm implements Solver<LevelChain, LevelSolution> {
  private static final double NEGLIGIBLE = 1e-18;

  /** For a few phases, the general solvers are as quick, and need no cut. */
  private static final double OVERHEAD = 1e7;

  @Override
  public Class<LevelChain> problemType() {
    return LevelChain.class;
  }

  private static double levelsFor(double decay) {
    return 12 + Math.ceil(1.2 * Math.log(NEGLIGIBLE) / Math.log(decay));
  }

  private static boolean fits(double phases, double levels) {
    return phases * levels * (2 * Math.min(levels, phases) + 3) <= Gth.MOST_ENTRIES / 2.0;
  }

  @Override
  public Offer offer(LevelChain chain) {
    Polynomial polynomial = Polynomial.of(chain).orElse(null);
    if (polynomial == null) {
      return Offer.decline(Polynomial.SHAPE);
    }
    // A few counts bracket the largest eigenvalue closely enough for an offer.
    double gap = 0.9;
    double[] pivots = new double[polynomial.size()];
    while (fits(polynomial.size(), levelsFor(1 - gap))
        && polynomial.countAbove(1 - gap, pivots) > 0) {
      gap *= 0.7;
    }
    double levels = levelsFor(1 - gap);
    return fits(polynomial.size(), levels)
        ? new Offer(
            OVERHEAD
                + 20
                    * polynomial.size()
                    * levels
                    * Math.pow(Math.min(levels, polynomial.size()), 2),
            "the blocks are tridiagonal, and the tail fades within " + (int) levels + " levels")
        : Offer.decline(
            "the tail fades too slowly for its elimination to fit the limit of 50 million numbers");
  }

  @Override
  public LevelSolution solve(LevelChain chain, SolveContext context) {
    Polynomial polynomial = Polynomial.of(chain).orElseThrow();
    int phases = polynomial.size();
    List<Double> eigenvalues =
        IntStream.range(0, context.options().integer("eigenvalues", 1, phases, 1))
            .mapToDouble(polynomial::eigenvalue)
            .map(x -> x < 1e-99 ? 0 : x)
            .boxed()
            .toList();
    context.diagnostic("eigenvalues", eigenvalues);
    for (double levels = levelsFor(eigenvalues.get(0));
        fits(phases, levels);
        levels = Math.ceil(1.5 * levels)) {
      List<double[]> head = eliminate(chain, (int) levels);
      if (Vectors.sum(head.get(head.size() - 1)) < NEGLIGIBLE) {
        return new HeadAndTail(
            head,
            offset -> new double[phases],
            Collections.nCopies(chain.moments() + 1, new double[phases]),
            NEGLIGIBLE);
      }
    }
    throw new ComputationException("the tail did not fade within the levels that fit in memory");
  }

  /** Numbers the states along the shorter side first, which makes the band narrow. */
  private static List<double[]> eliminate(LevelChain chain, int levels) {
    int phases = chain.level(0).phases();
    IntUnaryOperator place =
        state -> levels < phases ? state % phases * levels + state / phases : state;
    double[] solved =
        new Gth(
                levels * phases,
                visitor -> {
                  for (int j = 0; j < levels; j++) {
                    int from = j * phases;
                    chain
                        .level(j)
                        .blocks()
                        .forEach(
                            (jump, block) -> {
                              if (from / phases + jump < levels) {
                                block.forEach(
                                    (i, k, rate) ->
                                        visitor.visit(
                                            place.applyAsInt(from + i),
                                            place.applyAsInt(from + jump * phases + k),
                                            rate));
                              }
                            });
                  }
                })
            .solve();
    return IntStream.range(0, levels)
        .mapToObj(
            j ->
                IntStream.range(0, phases)
                    .mapToDouble(i -> solved[place.applyAsInt(j * phases + i)])
                    .toArray())
        .toList();
  }
}
