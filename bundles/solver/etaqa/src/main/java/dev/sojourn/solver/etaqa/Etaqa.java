package dev.sojourn.solver.etaqa;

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
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Solves for the head, the first group of the tail, and all later groups as one aggregate π*:
 * system (6) of Ciardo, Riska and Smirni (2001), in its M/G/1-type form. No R is formed.
 *
 * <p>The system is solved by blocks. Putting π* out of it leaves the head as a chain of its own;
 * then the second block column gives the first group, and the third gives π*.
 *
 * <p>The third column's matrix, L + F + F·G for a QBD, gives the higher moments too. The paper's
 * equation (8) takes them from B + L + F, which is nearly singular twice over when phases change
 * slowly, and then loses all digits.
 */
@Component
@Designate(ocd = Etaqa.Settings.class)
@Plugin(
    name = "etaqa",
    about = "Aggregates the repeating levels; needs no iteration when the down block has rank one")
public final class Etaqa implements Solver<LevelChain, LevelSolution> {
  enum Moments {
    AGGREGATE,
    PAPER
  }

  @ObjectClassDefinition
  @interface Settings {
    @AttributeDefinition(
        description =
            "The equations for higher moments; the paper's lose digits when phases change slowly")
    Moments moments() default Moments.AGGREGATE;
  }

  @Override
  public Class<LevelChain> problemType() {
    return LevelChain.class;
  }

  @Override
  public Offer offer(LevelChain chain) {
    if (chain.isFinite()) {
      return Offer.decline("it aggregates an infinite tail, and this chain is finite");
    }
    GroupedChain.Shape shape = GroupedChain.Shape.mg1(chain);
    double cube = Math.pow(shape.size(), 3);
    return shape
        .refusal()
        .orElseGet(
            () ->
                Passage.commonLanding(chain).isPresent()
                    ? new Offer(
                        3 * cube,
                        "the down block has rank one, so G is explicit and nothing is iterated")
                    : new Offer(
                        90 * cube * Math.pow(shape.reach(), 3),
                        "it aggregates the tail once G is computed"));
  }

  @Override
  public LevelSolution solve(LevelChain chain, SolveContext context) {
    Algebra algebra = new Algebra(context.kernels());
    GroupedChain grouped = new GroupedChain(chain, GroupedChain.Shape.mg1(chain));
    Passage passage =
        Passage.commonLanding(chain)
            .map(Passage::explicit)
            .orElseGet(
                () ->
                    new Reduction(algebra, true)
                        .passage(grouped.blocks(), Reduction.Method.LOGARITHMIC));
    context.diagnostic("iterations", passage.iterations());
    double[] head = grouped.solveHead(passage.timesG());
    Ramaswami groups = new Ramaswami(grouped, passage, head, algebra);
    List<double[]> moments = groups.moments(chain.moments(), algebra);
    if (context.options().as(Settings.class).moments() == Moments.PAPER) {
      moments =
          new MomentEquations(grouped, grouped.inflows(head), groups.apply(0), algebra)
              .solve(moments.get(0), chain.moments());
    }
    return grouped.solution(head, groups, moments, passage.resolution());
  }
}
