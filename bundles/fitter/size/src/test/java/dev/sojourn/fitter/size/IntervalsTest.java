package dev.sojourn.fitter.size;

import static dev.sojourn.testkit.Closeness.assertClose;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Sample;
import dev.sojourn.numerics.law.Lognormal;
import dev.sojourn.testkit.FitterContract;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract, and what is particular to this plugin. */
class IntervalsTest extends FitterContract {
  @Override
  protected Fitter fitter() {
    return new Intervals();
  }

  private Distribution fit(Sample sample) {
    return (Distribution) fitter().fit(sample, Parameters.none());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2.5})
  void keepsTheMeanAndTheVariance(double sigma) {
    Sample sample = draw(new Lognormal(5, sigma), 50_000, 1);
    assertClose(sample.mean(), fit(sample).mean(), 1e-12);
    assertClose(sample.scv(), fit(sample).scv(), 0.01);
  }
}
