package dev.sojourn.fitter.arrival;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.numerics.law.Tally;
import dev.sojourn.testkit.FitterContract;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class BatchFitterTest extends FitterContract {
  @Override
  protected Fitter fitter() {
    return new BatchFitter();
  }

  @Test
  void invertsEquation26() {
    // Gaps 0, 0, 0 and 8 have the mean 2 and a squared coefficient of variation of 3.
    assertEquals(
        Arrivals.batches(0.25, 0.5), fitter().fit(Tally.sampleOf(0, 0, 0, 8), Parameters.none()));
  }
}
