package dev.sojourn.solver.tridiagonal;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.BoundedSolution;
import dev.sojourn.numerics.chain.Elimination;
import dev.sojourn.numerics.chain.HeadAndTail;
import dev.sojourn.numerics.linear.Gth;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * For tridiagonal QBDs with many eigenvalues, as in Do (2009), chapter 7. Their eigenvectors are
 * too nearly dependent to expand in, and the zero eigenvalue lacks most of its own. So the Sturm
 * sequence gives the eigenvalues, the largest says at which level the probability falls below
 * rounding, and the levels up to there are eliminated phase by phase.
 */
@Component
@Designate(ocd = Sturm.Settings.class)
@Plugin(
    name = "sturm",
    about =
        "Sturm-sequence eigenvalues and elimination by phase, for tridiagonal QBDs with many"
            + " phases")
public final class Sturm implements Solver<LevelChain, LevelSolution> {
  private static final double NEGLIGIBLE = 1e-18;
  private static final double NEGLIGIBLE_PHASE = 1e-28;
  private static final int FIRST_LEVELS = 24;

  /** For a few phases, the general solvers are as quick, and need no cut. */
  private static final double OVERHEAD = 1e7;

  @ObjectClassDefinition
  @interface Settings {
    @AttributeDefinition(description = "How many eigenvalues to report", min = "1")
    int eigenvalues() default 1;
  }

  @Override
  public Class<LevelChain> problemType() {
    return LevelChain.class;
  }

  private static double levelsFor(double decay) {
    return 12 + Math.ceil(1.2 * Math.log(NEGLIGIBLE) / Math.log(decay));
  }

  private static boolean fits(double phases, double levels) {
    return phases * levels * (2 * Math.min(levels, phases) + 3) <= Gth.MOST_ENTRIES;
  }

  /**
   * The lowest phase that matters. The flows across the cut between two phases are equal, which
   * bounds the probability of the lower by that of the higher, whatever the level.
   */
  private static int firstPhase(Polynomial polynomial) {
    double bound = 1;
    for (int i = polynomial.size() - 1; i > 0; i--) {
      double rising = polynomial.local().above()[i - 1] + polynomial.up().above()[i - 1];
      double ratio = polynomial.below(i, 1) / rising;
      bound = Math.min(1, bound * ratio);
      if (bound < NEGLIGIBLE_PHASE && restIsRarer(polynomial, i - 1)) {
        return i;
      }
    }
    return 0;
  }

  private static boolean restIsRarer(Polynomial polynomial, int phase) {
    return IntStream.rangeClosed(1, phase)
        .allMatch(
            i ->
                polynomial.below(i, 1)
                    <= polynomial.local().above()[i - 1] + polynomial.up().above()[i - 1]);
  }

  @Override
  public Offer offer(LevelChain chain) {
    Optional<String> obstacle = Polynomial.obstacle(chain);
    if (obstacle.isPresent()) {
      return Offer.decline(obstacle.get());
    }
    Polynomial polynomial = Polynomial.of(chain);
    double phases = polynomial.size() - firstPhase(polynomial);
    // A few counts bracket the largest eigenvalue closely enough for an offer.
    double gap = 0.9;
    double[] pivots = new double[polynomial.size()];
    while (fits(phases, levelsFor(1 - gap)) && polynomial.countAbove(1 - gap, pivots) > 0) {
      gap *= 0.85;
    }
    double levels = levelsFor(1 - gap);
    return fits(phases, levels)
        ? new Offer(
            OVERHEAD + 4 * phases * levels * Math.pow(Math.min(levels, phases), 2),
            "the blocks are tridiagonal, and the tail fades within " + (int) levels + " levels")
        : Offer.decline(
            "eliminating "
                + (int) phases
                + " phases in the "
                + (int) levels
                + " or more levels that its tail needs would pass the limit of 100 million"
                + " numbers");
  }

  @Override
  public LevelSolution solve(LevelChain chain, SolveContext context) {
    Polynomial polynomial = Polynomial.of(chain);
    int phases = polynomial.size();
    int reported = context.options().as(Settings.class).eigenvalues();
    if (reported > phases) {
      throw context
          .options()
          .error(
              "eigenvalues",
              "is "
                  + reported
                  + ", past the limit of "
                  + phases
                  + ", the number of phases. Give fewer.");
    }
    List<Double> eigenvalues =
        IntStream.range(0, reported)
            .mapToDouble(polynomial::eigenvalue)
            .map(x -> x < 1e-99 ? 0 : x)
            .boxed()
            .toList();
    context.diagnostic("eigenvalues", eigenvalues);
    double decay = Math.max(0.01, eigenvalues.get(0));
    int first = firstPhase(polynomial);
    // A slow tail often starts from a tiny probability, so a short trial tells how many levels do.
    for (double levels = FIRST_LEVELS; fits(phases - first, levels); ) {
      List<double[]> head = eliminate(chain, first, (int) levels);
      // What lies beyond the last level, as it would count in the highest moment.
      double beyond =
          Vectors.sum(head.get(head.size() - 1)) / Math.pow(1 - decay, chain.moments() + 1);
      if (beyond < NEGLIGIBLE / 10) {
        double[] none = new double[phases];
        return new BoundedSolution(
            new HeadAndTail(
                head, offset -> none, Collections.nCopies(chain.moments() + 1, none), NEGLIGIBLE),
            Elimination.ofLevels(head).relativeError());
      }
      levels +=
          Math.ceil(Math.max(levels / 4, Math.log(NEGLIGIBLE / 100 / beyond) / Math.log(decay)));
    }
    throw new ComputationException("the tail did not fade within the levels that fit in memory");
  }

  /** Numbers the states along the shorter side first, which makes the band narrow. */
  private static List<double[]> eliminate(LevelChain chain, int first, int levels) {
    int phases = chain.level(0).phases();
    int kept = phases - first;
    IntBinaryOperator place =
        (j, i) -> levels < kept ? (i - first) * levels + j : j * kept + i - first;
    double[] solved =
        new Gth(
                levels * kept,
                visitor ->
                    IntStream.range(0, levels)
                        .forEach(
                            j ->
                                chain
                                    .level(j)
                                    .blocks()
                                    .forEach(
                                        (jump, block) ->
                                            block.forEach(
                                                (i, k, rate) -> {
                                                  if (i >= first && k >= first) {
                                                    // A jump past the last level still changes the
                                                    // phase, which may have no other way to go.
                                                    visitor.visit(
                                                        place.applyAsInt(j, i),
                                                        place.applyAsInt(
                                                            Math.min(levels - 1, j + jump), k),
                                                        rate);
                                                  }
                                                }))))
            .solve();
    return IntStream.range(0, levels)
        .mapToObj(
            j ->
                IntStream.range(0, phases)
                    .mapToDouble(i -> i < first ? 0 : solved[place.applyAsInt(j, i)])
                    .toArray())
        .toList();
  }
}
