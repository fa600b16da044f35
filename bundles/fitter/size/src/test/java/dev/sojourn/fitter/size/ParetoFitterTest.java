package dev.sojourn.fitter.size;

import static dev.sojourn.testkit.Closeness.assertClose;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Sample;
import dev.sojourn.numerics.law.BoundedPareto;
import dev.sojourn.testkit.FitterContract;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class ParetoFitterTest extends FitterContract {
  @Override
  protected Fitter fitter() {
    return new ParetoFitter();
  }

  private Distribution fit(Sample sample) {
    return (Distribution) fitter().fit(sample, Parameters.none());
  }

  @Override
  protected Distribution suitableLaw() {
    return new BoundedPareto(2, 200, 1.3);
  }

  @Test
  void recoversTheIndex() {
    assertClose(1.3, ((BoundedPareto) fit(draw(suitableLaw(), 100_000, 1))).alpha(), 0.02);
  }
}
