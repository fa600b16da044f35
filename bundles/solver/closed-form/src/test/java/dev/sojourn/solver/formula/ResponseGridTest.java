package dev.sojourn.solver.formula;

import static dev.sojourn.testkit.Closeness.assertClose;

import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.result.Result;
import dev.sojourn.numerics.law.Deterministic;
import dev.sojourn.numerics.law.Mixture;
import org.junit.jupiter.api.Test;

/** The grid against closed forms. */
class ResponseGridTest {
  private static Result percentiles(Distribution size, double load) {
    Result.Builder result = new Result.Builder();
    new ResponseGrid(size, load)
        .addPercentiles(
            result, size.mean() + load * size.moment(2) / size.mean() / (2 * (1 - load)));
    return result.build();
  }

  @Test
  void exponentialServiceGivesAnExponentialResponse() {
    assertClose(
        Math.log(100) / 0.2, percentiles(Mixture.exponential(1), 0.8).number("responseP99"), 1e-3);
  }

  @Test
  void constantServiceGivesErlangsWait() {
    // Within one service time, P(wait ≤ t) = (1 − ρ)·exp(ρt).
    Result result = percentiles(new Deterministic(1), 0.25);
    assertClose(1, result.number("responseP50"), 1e-3);
    assertClose(1 + Math.log(0.95 / 0.75) / 0.25, result.number("responseP95"), 1e-3);
  }
}
