package dev.sojourn.fitter.size;

import static dev.sojourn.testkit.Closeness.assertClose;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Sample;
import dev.sojourn.numerics.law.Lognormal;
import dev.sojourn.numerics.law.Tally;
import dev.sojourn.testkit.FitterContract;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class LognormalFitterTest extends FitterContract {
  @Override
  protected Fitter fitter() {
    return new LognormalFitter();
  }

  private Distribution fit(Sample sample) {
    return (Distribution) fitter().fit(sample, Parameters.none());
  }

  @Override
  protected Distribution suitableLaw() {
    return new Lognormal(1, 0.8);
  }

  @Test
  void takesTheMomentsOfTheLogarithms() {
    Lognormal fit = (Lognormal) fit(Tally.sampleOf(1, Math.exp(4)));
    assertClose(2, fit.mu(), 1e-14);
    assertClose(2, fit.sigma(), 1e-14);
  }
}
