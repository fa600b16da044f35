package dev.sojourn.solver.geometric;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.GroupedChain;
import dev.sojourn.numerics.chain.Passage;
import dev.sojourn.numerics.chain.Ramaswami;
import dev.sojourn.numerics.chain.Reduction;
import dev.sojourn.numerics.linear.Algebra;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * π<sub>j+1</sub> = π<sub>j</sub>·R with R = F·(−L − F·G)⁻¹, on levels grouped into a QBD; or
 * Ramaswami's recursion for an M/G/1-type chain (Ciardo, Riska and Smirni 2001, section 5.1).
 */
@Component
@Designate(ocd = MatrixGeometric.Settings.class)
@Plugin(
    name = "matrix-geometric",
    about = "R and G by shifted cyclic reduction; Ramaswami's recursion for M/G/1-type chains")
public final class MatrixGeometric implements Solver<LevelChain, LevelSolution> {
  @ObjectClassDefinition
  @interface Settings {
    @AttributeDefinition(description = "The iteration for G")
    Reduction.Method method() default Reduction.Method.CYCLIC;

    @AttributeDefinition(
        description = "Whether to skip the iteration when the down block has rank one")
    boolean rankOne() default true;
  }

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
    Settings settings = context.options().as(Settings.class);
    GroupedChain grouped = new GroupedChain(chain, shape(chain));
    Passage passage =
        new Reduction(algebra, settings.rankOne()).passage(grouped.blocks(), settings.method());
    context.diagnostic("iterations", passage.iterations());
    double[] head = grouped.solveHead(passage.timesG());
    Ramaswami recursion = new Ramaswami(grouped, passage, head, algebra);
    // The recursion multiplies by R = F·(−S₀)⁻¹ as two steps with a vector, which spares forming
    // it.
    return grouped.solution(
        head, recursion, recursion.moments(chain.moments(), algebra), passage.resolution());
  }
}
