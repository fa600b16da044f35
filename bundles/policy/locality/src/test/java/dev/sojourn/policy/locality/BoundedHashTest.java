package dev.sojourn.policy.locality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.policy.Balancing;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Objective;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.numerics.law.Deterministic;
import dev.sojourn.numerics.law.LawSizes;
import dev.sojourn.numerics.simulation.Balancers;
import dev.sojourn.numerics.simulation.Conditions;
import dev.sojourn.numerics.simulation.Responses;
import dev.sojourn.numerics.simulation.Simulator;
import dev.sojourn.testkit.PolicyContract;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The contract, and the bound. */
class BoundedHashTest extends PolicyContract {
  @Override
  protected Policy policy() {
    return new BoundedHash();
  }

  private static Setup setup(Map<String, ?> options) {
    return new Setup(
        Farm.of(4), new LawSizes(new Deterministic(1)), 1, Objective.MEAN, Parameters.of(options));
  }

  private static Simulator start(Policy policy, Balancing balancing) {
    return new Simulator(
        policy,
        setup(Map.of()),
        Conditions.IDEAL,
        new Balancers(1, balancing),
        new SplittableRandom(1),
        new Responses(4));
  }

  @Test
  void followsTheHashWhileServersAreIdle() {
    Simulator bounded = start(policy(), Balancing.TEXTBOOK);
    Simulator plain = start(new UrlHash(), Balancing.TEXTBOOK);
    long[] routes = new SplittableRandom(3).longs(200).toArray();
    for (int i = 0; i < routes.length; i++) {
      assertEquals(plain.arrive(i, 1, 0.5, routes[i]), bounded.arrive(i, 1, 0.5, routes[i]));
    }
  }

  /** Of 64 requests to one path, a server may hold 1.25 × 64 / 4 = 20. */
  @ParameterizedTest
  @CsvSource({"ROUNDED_UP, 20", "DEALT_OUT, 20", "ONE_OVER, 21"})
  void spillsAHotPathAtTheBound(Balancing.Bound bound, int most) {
    Simulator simulator = start(policy(), Balancing.TEXTBOOK.with(bound));
    int[] held = new int[4];
    for (int i = 0; i < 64; i++) {
      held[simulator.arrive(0, 1, 1, 42)]++;
    }
    assertEquals(most, Arrays.stream(held).max().orElseThrow());
  }

  @Test
  void refusesAPercentage() {
    assertThat(
            assertThrows(
                InputException.class, () -> policy().routing(setup(Map.of("balance-factor", 125)))))
        .hasMessageContaining("from 1.01 up to 20");
  }
}
