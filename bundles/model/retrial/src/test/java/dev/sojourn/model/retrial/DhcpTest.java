package dev.sojourn.model.retrial;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.api.Words;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.testkit.ModelKindContract;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class DhcpTest extends ModelKindContract {
  @Override
  protected ModelKind kind() {
    return new Dhcp();
  }

  @Override
  protected Map<String, Object> example() {
    return Map.of(
        "addresses", 100, "arrivalRate", 1, "leaseTime", 5, "meanHoldingTime", 10, "retryRate", 2);
  }

  /** Little's law: nobody is lost. */
  @Override
  protected Map<String, Double> knownMeasures() {
    return Map.of("meanOccupied", 5 / (1 - Math.exp(-0.5)));
  }

  @Test
  void namesTheRateAtWhichItWouldBeStable() {
    // One address: λ(λ + ν) < ν·a/T, and here a/T = 1/2 and ν = 3/2.
    assertThatThrownBy(
            () ->
                evaluate(
                    Map.of(
                        "addresses", 1, "leaseTime", 2, "meanHoldingTime", 1e-3, "retryRate", 1.5)))
        .hasMessageContaining("unstable")
        .hasMessageContaining(Words.number((Math.sqrt(5.25) - 1.5) / 2));
  }
}
