package dev.sojourn.solver.direct;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.HeadAndTail;
import dev.sojourn.numerics.chain.States;
import dev.sojourn.numerics.linear.Gth;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;

/** GTH elimination within the band that the levels give the generator. Every level may differ. */
@Component
@Plugin(
    name = "direct",
    about = "Elimination without subtraction (GTH), for finite and level-dependent chains")
public final class Direct implements Solver<LevelChain, LevelSolution> {
  @Override
  public Class<LevelChain> problemType() {
    return LevelChain.class;
  }

  @Override
  public Offer offer(LevelChain chain) {
    if (!chain.isFinite()) {
      return Offer.decline("it eliminates state by state, and this chain is infinite");
    }
    States states = new States(chain, chain.last() + 1);
    Gth elimination = new Gth(states.count(), states::forEachRate);
    if (elimination.entries() > Gth.MOST_ENTRIES) {
      return Offer.decline(
          String.format(
              Locale.ROOT,
              "eliminating %,d states takes %,d numbers, past the limit of %,d",
              states.count(),
              elimination.entries(),
              Gth.MOST_ENTRIES));
    }
    return new Offer(
        elimination.cost(),
        "the chain is finite, and elimination without subtraction keeps even tiny probabilities"
            + " accurate");
  }

  @Override
  public LevelSolution solve(LevelChain chain, SolveContext context) {
    States states = new States(chain, chain.last() + 1);
    context.diagnostic("states", states.count());
    return HeadAndTail.finite(
        states.split(new Gth(states.count(), states::forEachRate).solve()), 0);
  }
}
