package dev.sojourn.testkit;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.chain.CheckedSolution;
import dev.sojourn.numerics.chain.LevelStatistics;
import dev.sojourn.numerics.linear.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every solver of level-structured chains must do on the chains that it offers to take. */
public abstract class ChainSolverContract {
  /** The solver under test. */
  protected abstract Solver<LevelChain, LevelSolution> solver();

  /** Solves a chain and applies the engine's check. */
  protected final LevelSolution checked(LevelChain chain) {
    return new CheckedSolution(chain, solver().solve(chain, new TestContext()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-9, 1e9})
  void givesTheClosedFormsInAnyUnitOfTime(double unit) {
    List<KnownChain> taken =
        KnownChain.all(unit).stream()
            .filter(known -> solver().offer(known.chain()).accepted())
            .toList();
    assertFalse(taken.isEmpty(), "the solver takes none of the known chains");
    for (KnownChain known : taken) {
      LevelSolution solution = checked(known.chain());
      assertClose(known.meanLevel(), LevelStatistics.mean(solution), 1e-8, known.name());
      assertEquals(known.emptyProbability(), Vectors.sum(solution.level(0)), 1e-10, known.name());
    }
  }

  @Test
  void balancesRandomChains() {
    for (int seed = 0; seed < 36; seed++) {
      LevelChain infinite = RandomChain.of(seed, 1 + seed % 4, 1 + seed % 3, 1 + seed / 3 % 3, 0.8);
      for (LevelChain chain : List.of(infinite, RandomChain.cut(infinite, 40))) {
        Offer offer = solver().offer(chain);
        assertFalse(offer.reason().isBlank(), "an offer gives its reason");
        if (offer.accepted()) {
          assertTrue(Vectors.sum(checked(chain).level(20)) > 0, "level 20 of chain " + seed);
        }
      }
    }
  }
}
