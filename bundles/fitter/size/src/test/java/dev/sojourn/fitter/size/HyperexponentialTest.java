package dev.sojourn.fitter.size;

import static dev.sojourn.testkit.Closeness.assertClose;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Sample;
import dev.sojourn.numerics.law.Mixture;
import dev.sojourn.testkit.FitterContract;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class HyperexponentialTest extends FitterContract {
  @Override
  protected Fitter fitter() {
    return new Hyperexponential();
  }

  private Distribution fit(Sample sample) {
    return (Distribution) fitter().fit(sample, Parameters.none());
  }

  @Test
  void followsALongTailOverDecades() {
    Distribution truth =
        Mixture.hyperexponential(new double[] {0.9, 0.09, 0.01}, new double[] {1, 0.02, 0.0005});
    Distribution fit = fit(draw(truth, 200_000, 1));
    for (double x : new double[] {1, 10, 100, 1000}) {
      assertClose(truth.survival(x), fit.survival(x), 0.08);
    }
  }
}
