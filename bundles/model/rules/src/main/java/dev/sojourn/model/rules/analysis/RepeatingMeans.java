package dev.sojourn.model.rules.analysis;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Limit;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.model.rules.program.Program;
import dev.sojourn.model.rules.program.Term;
import dev.sojourn.model.rules.space.RepeatingChain;
import dev.sojourn.numerics.linear.Vectors;
import java.util.stream.IntStream;

/** Long-run means over all the levels of a repeating chain. */
final class RepeatingMeans {
  private static final double NEGLIGIBLE = 1e-14;

  private final Program program;
  private final RepeatingChain model;
  private final LevelSolution solution;

  RepeatingMeans(Program program, RepeatingChain model, LevelSolution solution) {
    this.program = program;
    this.model = model;
    this.solution = solution;
  }

  double of(Term term) {
    double head = IntStream.range(0, solution.tailStart()).mapToDouble(j -> inLevel(term, j)).sum();
    return head + (model.degree() < 0 ? levelByLevel(term, head) : byMoments(term));
  }

  private double inLevel(Term term, int level) {
    double[] probabilities = solution.level(level);
    double sum = 0;
    for (int i = 0; i < probabilities.length; i++) {
      sum += probabilities[i] * program.value(term, model.state(level, i));
    }
    return sum;
  }

  /** Newton's forward differences write the polynomial as Σ Δ^d·C(k, d), k levels into the tail. */
  private double byMoments(Term term) {
    int degree = model.degree();
    double sum = 0;
    for (int phase = 0; phase < solution.tailMoment(0).length; phase++) {
      double[] differences = new double[degree + 1];
      double[] binomial = new double[degree + 1];
      for (int k = 0; k <= degree; k++) {
        differences[k] = program.value(term, model.state(solution.tailStart() + k, phase));
        binomial[k] = solution.tailMoment(k)[phase];
      }
      // After round d, binomial[k] is the moment of level^k·C(level, d).
      for (int d = 0; d <= degree; d++) {
        sum += differences[0] * binomial[0];
        for (int k = 0; k < degree - d; k++) {
          differences[k] = differences[k + 1] - differences[k];
          binomial[k] = (binomial[k + 1] - d * binomial[k]) / (d + 1);
        }
      }
    }
    return sum;
  }

  /** For a term that is no polynomial: in runs of levels that double, until one adds nothing. */
  private double levelByLevel(Term term, double head) {
    double sum = 0;
    int level = solution.tailStart();
    for (long run = 16; run * solution.tailMoment(0).length <= Limit.STATES.most(); run *= 2) {
      double added = 0;
      double mass = 0;
      for (long end = level + run; level < end; level++) {
        double here = inLevel(term, level);
        sum += here;
        added += Math.abs(here);
        mass += Vectors.sum(solution.level(level));
      }
      if (mass <= NEGLIGIBLE * Vectors.sum(solution.tailMoment(0))
          && added <= NEGLIGIBLE * (Math.abs(head) + Math.abs(sum))) {
        return sum;
      }
    }
    throw new InputException(
        "a reward that is no polynomial in the level has not converged after "
            + level
            + " levels. Bound it with min( ), or lower the load.");
  }
}
