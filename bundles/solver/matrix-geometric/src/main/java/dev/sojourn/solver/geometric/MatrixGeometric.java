package dev.sojourn.solver.geometric;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.GroupedChain;
import dev.sojourn.numerics.chain.Passage;
import dev.sojourn.numerics.chain.Powers;
import dev.sojourn.numerics.chain.Ramaswami;
import dev.sojourn.numerics.chain.Reduction;
import dev.sojourn.numerics.linear.Algebra;
import dev.sojourn.numerics.linear.Dense;
import dev.sojourn.numerics.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ejml.data.DMatrixRMaj;
import org.osgi.service.component.annotations.Component;

/**
 * π<sub>j+1</sub> = π<sub>j</sub>·R with R = F·(−L − F·G)⁻¹, on levels grouped into a QBD; or
 * Ramaswami's recursion for an M/G/1-type chain (Ciardo, Riska and Smirni 2001, section 5.1).
 *
 * <p>Options: {@code method} is cyclic, logarithmic or substitution; {@code rank-one=off} starts
 * the iteration without a look at the down block.
 */
@Component
@Plugin(
    name = "matrix-geometric",
    about = "R and G by shifted cyclic reduction; Ramaswami's recursion for M/G/1-type chains")
public final class MatrixGeometric implements Solver<LevelChain, LevelSolution> {
  @Override
  public Class<LevelChain> problemType() {
    return LevelChain.class;
  }

  private static GroupedChain.Shape shape(LevelChain chain) {
    return chain.level(chain.last()).reachDown() <= 1
        ? GroupedChain.Shape.mg1(chain)
        : GroupedChain.Shape.qbd(chain);
  }

  @Override
  public Offer offer(LevelChain chain) {
    if (chain.isFinite()) {
      return Offer.decline("it needs an infinite tail, and this chain is finite");
    }
    GroupedChain.Shape shape = shape(chain);
    return shape
        .refusal()
        .orElse(
            new Offer(
                60 * Math.pow((double) shape.size() * shape.reach(), 3),
                "cyclic reduction is the cheapest way to G for general blocks"));
  }

  @Override
  public LevelSolution solve(LevelChain chain, SolveContext context) {
    Algebra algebra = new Algebra(context.kernels());
    Reduction.Method method =
        Reduction.Method.valueOf(
            context
                .options()
                .choice("method", "cyclic", "logarithmic", "substitution")
                .toUpperCase(Locale.ROOT));
    GroupedChain grouped = new GroupedChain(chain, shape(chain));
    Passage passage =
        new Reduction(algebra, context.options().choice("rank-one", "on", "off").equals("on"))
            .passage(grouped.blocks(), method);
    context.diagnostic("iterations", passage.iterations());
    double[] head = grouped.solveHead(passage.timesG());
    Ramaswami recursion = new Ramaswami(grouped, passage, head, algebra);
    if (grouped.shape().reach() > 1) {
      return grouped.solution(
          head, recursion, moments(recursion, chain.moments(), algebra), passage.resolution());
    }
    Powers tail = new Powers(recursion.apply(0), recursion.stay().after(grouped.up(1)));
    return grouped.solution(
        head, tail, tail.moments(chain.moments(), algebra), passage.resolution());
  }

  /** The recursion summed with the weight i^k: Σ i^k·f_i + Σ_j Σ_l C(k,l)·j^(k−l)·M_l·S_j = 0. */
  private static List<double[]> moments(Ramaswami recursion, int order, Algebra algebra) {
    List<DMatrixRMaj> sums = recursion.sums();
    Algebra.Inverse total =
        algebra.invert(Dense.scaled(sums.stream().reduce(Dense::plus).orElseThrow(), -1));
    List<double[]> moments = new ArrayList<>();
    for (int k = 0; k <= order; k++) {
      double[] known = new double[sums.get(0).numRows];
      for (int i = 0; i < recursion.inflows().size(); i++) {
        Vectors.addScaled(known, Math.pow(i, k), recursion.inflows().get(i));
      }
      for (int j = 1; j < sums.size(); j++) {
        for (int l = 0; l < k; l++) {
          Vectors.addScaled(
              known,
              Vectors.binomial(k, l) * Math.pow(j, k - l),
              Dense.times(moments.get(l), sums.get(j)));
        }
      }
      moments.add(total.after(known));
    }
    return moments;
  }
}
