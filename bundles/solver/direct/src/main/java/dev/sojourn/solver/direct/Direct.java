package dev.sojourn.solver.direct;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.Elimination;
import dev.sojourn.numerics.chain.States;
import dev.sojourn.numerics.linear.Gth;
import java.util.Locale;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * GTH elimination: within the band that the levels give the generator, or in the order of a nested
 * dissection where that is cheaper. Every level may differ.
 */
@Component
@Plugin(
    name = "direct",
    about = "Elimination without subtraction (GTH), for finite and level-dependent chains")
public final class Direct implements Solver<LevelChain, LevelSolution> {
  /** Below this, finding a dissection takes longer than it saves. */
  private static final double CHEAP = 5e8;

  private static final int MOST_RATES_A_STATE = 24;

  /** Above this estimate another solver is likelier, so the dissection is not worth finding yet. */
  private static final double WORTH_A_LOOK = 1e10;

  @Override
  public Class<LevelChain> problemType() {
    return LevelChain.class;
  }

  private static boolean isSparse(LevelChain chain, States states) {
    return IntStream.rangeClosed(0, chain.last())
            .mapToLong(
                j -> chain.level(j).blocks().values().stream().mapToLong(Matrix::entries).sum())
            .sum()
        <= (long) MOST_RATES_A_STATE * states.count();
  }

  /** That of a plane grid, or more where a level that must be cut across is wide. */
  private static double dissectionCost(LevelChain chain, States states) {
    double widest =
        IntStream.rangeClosed(0, chain.last())
            .map(j -> chain.level(j).phases())
            .max()
            .orElseThrow();
    return Math.max(
        100 * Math.pow(states.count(), 1.5),
        4 * Math.pow(Math.min(widest, 4.0 * chain.last() * chain.last()), 3));
  }

  @Override
  public Offer offer(LevelChain chain) {
    if (!chain.isFinite()) {
      return Offer.decline("it eliminates state by state, and this chain is infinite");
    }
    States states = new States(chain, chain.last() + 1);
    Gth band = new Gth(states.count(), states::forEachRate);
    boolean sparse = isSparse(chain, states);
    if (band.entries() > Gth.MOST_ENTRIES && !sparse) {
      return Offer.decline(tooLarge(states, band.entries()));
    }
    double cost = sparse ? Math.min(band.cost(), dissectionCost(chain, states)) : band.cost();
    if (band.entries() > Gth.MOST_ENTRIES && cost < WORTH_A_LOOK) {
      // The estimate is far too low for a chain that is nothing like a plane grid.
      MultifrontalGth fronts = new MultifrontalGth(states.count(), states::forEachRate);
      if (fronts.entries() > Gth.MOST_ENTRIES) {
        return Offer.decline(tooLarge(states, Math.min(fronts.entries(), band.entries())));
      }
      cost = fronts.cost();
    }
    return new Offer(
        cost,
        "the chain is finite, and elimination without subtraction keeps even tiny probabilities"
            + " accurate");
  }

  @Override
  public LevelSolution solve(LevelChain chain, SolveContext context) {
    States states = new States(chain, chain.last() + 1);
    Gth band = new Gth(states.count(), states::forEachRate);
    context.diagnostic("states", states.count());
    boolean bandFits = band.entries() <= Gth.MOST_ENTRIES;
    if ((band.cost() > CHEAP || !bandFits) && isSparse(chain, states)) {
      MultifrontalGth fronts = new MultifrontalGth(states.count(), states::forEachRate);
      if (fronts.entries() <= Gth.MOST_ENTRIES && (fronts.cost() < band.cost() || !bandFits)) {
        context.diagnostic("order", "nested dissection");
        return Elimination.ofLevels(states.split(fronts.solve()));
      }
    }
    if (!bandFits) {
      throw new ComputationException(tooLarge(states, band.entries()));
    }
    return Elimination.ofLevels(states.split(band.solve()));
  }

  private static String tooLarge(States states, long entries) {
    return String.format(
        Locale.ROOT,
        "eliminating %,d states takes %,d numbers, past the limit of %,d",
        states.count(),
        entries,
        Gth.MOST_ENTRIES);
  }
}
