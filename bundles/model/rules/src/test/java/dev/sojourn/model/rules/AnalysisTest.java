package dev.sojourn.model.rules;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.api.InputException;
import dev.sojourn.api.UnstableException;
import dev.sojourn.api.result.Result;
import org.junit.jupiter.api.Test;

/** Answers against closed forms. */
class AnalysisTest {
  private static final String ARRIVALS = "[] true -> 1 : (n'=n+1); ";

  /** M[X]/M/1 with batches of 3 holds ρ/(1 − ρ)·(3 + 1)/2. */
  @Test
  void jumpsOfSeveralLevels() {
    assertClose(
        2,
        Rules.solve(Rules.counter("[] true -> 1 : (n'=n+3); [] n>0 -> 6 : (n'=n-1);"))
            .number("mean.n"),
        1e-10);
  }

  /** The server starts only at 700, so M/M/1 stands on 699 that never leave. */
  @Test
  void aLateThresholdIsFoundFromTheGuards() {
    assertClose(
        700,
        Rules.solve(Rules.counter(ARRIVALS + "[] n>=700 -> 2 : (n'=n-1);")).number("mean.n"),
        1e-10);
  }

  @Test
  void ratesThatGrowAreTruncatedWithAStatedError() {
    Result poisson = Rules.solve(Rules.counter(ARRIVALS + "[] n>0 -> n/40 : (n'=n-1);"));
    assertClose(40, poisson.number("mean.n"), 1e-9);
    assertThat((Double) poisson.diagnostics().get("truncationError")).isLessThan(1e-9);
  }

  @Test
  void instabilityIsRefusedEvenIfItBeginsFarUp() {
    assertThatThrownBy(
            () -> Rules.solve(Rules.counter(ARRIVALS + "[] n>0 -> (n<900 ? 5 : 0.5) : (n'=n-1);")))
        .isInstanceOf(UnstableException.class)
        .hasMessageContaining("0.5");
  }

  @Test
  void aCounterThatStaysFiniteIsAnOrdinaryVariable() {
    assertThat(
            Rules.solve(Rules.counter("[] n<9 -> (n'=n+1); [] n>0 -> (n'=n-1);")).number("states"))
        .isEqualTo(10);
  }

  /** The gambler's ruin from 1 of 4, with fair steps at the total rate 2. */
  @Test
  void absorbingStates() {
    String ruin =
        "ctmc module m n : [0..4] init 1; [] n>0 & n<4 -> 1 : (n'=n+1) + 1 : (n'=n-1); endmodule"
            + " rewards true : 1; endrewards";
    assertClose(0.25, Rules.ask(ruin, "S=? [ n=4 ]"), 1e-12);
    assertClose(0.25, Rules.ask(ruin, "P=? [ n>0 U n=4 ]"), 1e-12);
    assertClose(1.5, Rules.ask(ruin, "R=? [ F n=0 | n=4 ]"), 1e-12);
    assertThat(Rules.ask(ruin, "R=? [ F n=4 ]")).isInfinite();
  }

  /** A Poisson process of rate 1. */
  @Test
  void transientQueriesOfAnInfiniteChain() {
    String births = Rules.counter(ARRIVALS) + "rewards \"n\" true : n; endrewards";
    assertClose(1 - 3 * Math.exp(-2), Rules.ask(births, "P=? [ F<=(1+1) n=2 ]"), 1e-9);
    assertClose(
        Math.exp(-1) + Math.exp(-1) - Math.exp(-2), Rules.ask(births, "P=? [ F[1,2] n=1 ]"), 1e-9);
    assertClose(3, Rules.ask(births, "R{\"n\"}=? [ I=3 ]"), 1e-9);
    assertClose(4.5, Rules.ask(births, "R=? [ C<=3 ]"), 1e-9);
    assertThatThrownBy(() -> Rules.ask(births, "P=? [ G n<5 ]"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("G");
  }

  @Test
  void stiffRates() {
    String rare =
        "ctmc module m down : bool; [] !down -> 1e-6 : (down'=true); [] down -> 1e6 :"
            + " (down'=false); endmodule";
    assertClose(1e-12 / (1 + 1e-12), Rules.ask(rare, "S=? [ down ]"), 1e-10);
    assertClose(-Math.expm1(-1), Rules.ask(rare, "P=? [ F<=1e6 down ]"), 1e-8);
  }
}
