package dev.sojourn.solver.sparse;

import dev.sojourn.api.Matrix;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.BoundedSolution;
import dev.sojourn.numerics.chain.HeadAndTail;
import dev.sojourn.numerics.chain.States;
import dev.sojourn.numerics.linear.Classes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Multilevel aggregation, whose work grows about as the number of rates does. */
@Component
@Designate(ocd = Sparse.Settings.class)
@Plugin(
    name = "sparse",
    about = "Multilevel iteration, for finite chains of up to millions of states")
public final class Sparse implements Solver<LevelChain, LevelSolution> {
  /** An elimination of up to about a second is preferred, for its few more digits. */
  private static final double HANDICAP = 2e9;

  /** In the time of an elimination's operations, which run several times as fast. */
  private static final double COST_OF_A_RATE = 1e4;

  @ObjectClassDefinition
  @interface Settings {
    @AttributeDefinition(
        description = "The relative change of a probability at which the cycles stop",
        min = "1e-14",
        max = "1e-10")
    double tolerance() default 1e-11;

    @AttributeDefinition(description = "The most cycles to try", min = "1")
    int cycles() default 1000;
  }

  @Override
  public Class<LevelChain> problemType() {
    return LevelChain.class;
  }

  @Override
  public Offer offer(LevelChain chain) {
    if (!chain.isFinite()) {
      return Offer.decline("it iterates over every state, and this chain is infinite");
    }
    long rates =
        IntStream.rangeClosed(0, chain.last())
            .mapToLong(
                j -> chain.level(j).blocks().values().stream().mapToLong(Matrix::entries).sum())
            .sum();
    return new Offer(
        HANDICAP + COST_OF_A_RATE * (double) rates,
        "the chain is finite, and too large to eliminate quickly");
  }

  @Override
  public LevelSolution solve(LevelChain chain, SolveContext context) {
    Settings settings = context.options().as(Settings.class);
    States states = new States(chain, chain.last() + 1);
    int[] members = closedClass(states);
    int[] place = new int[states.count()];
    Arrays.fill(place, -1);
    for (int i = 0; i < members.length; i++) {
      place[members[i]] = i;
    }
    Multilevel iteration =
        new Multilevel(
            Grid.of(
                members.length,
                visitor ->
                    states.forEachRate(
                        (from, to, rate) -> {
                          if (place[from] >= 0) {
                            visitor.visit(place[from], place[to], rate);
                          }
                        })));
    double[] solved = iteration.solve(settings.tolerance(), settings.cycles(), context.seed());
    context.diagnostic("cycles", iteration.cycles());
    double[] probabilities = new double[states.count()];
    Arrays.setAll(
        probabilities,
        state ->
            place[state] < 0 || solved[place[state]] < Multilevel.RESOLVED
                ? 0
                : solved[place[state]]);
    long unresolved =
        Arrays.stream(solved).filter(probability -> probability < Multilevel.RESOLVED).count();
    return new BoundedSolution(
        HeadAndTail.finite(states.split(probabilities), (double) unresolved * Multilevel.RESOLVED),
        iteration.error());
  }

  /** The states that are not transient. */
  private static int[] closedClass(States states) {
    return new Classes(states.count(), List.of(states.rates())).closed().get(0);
  }
}
