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
class MomentsTest extends FitterContract {
  @Override
  protected Fitter fitter() {
    return new Moments();
  }

  private Distribution fit(Sample sample) {
    return (Distribution) fitter().fit(sample, Parameters.none());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1, 2})
  void matchesThreeMoments(double sigma) {
    Sample sample = draw(new Lognormal(0, sigma), 20_000, 1);
    for (int k : new int[] {1, 2, 3}) {
      assertClose(sample.average(x -> Math.pow(x, k)), fit(sample).moment(k), 1e-8);
    }
  }
}
