package dev.sojourn.fitter.arrival;

import static dev.sojourn.testkit.Closeness.assertClose;

import dev.sojourn.api.Matrix;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.numerics.law.ArrivalStream;
import dev.sojourn.numerics.law.Tally;
import dev.sojourn.testkit.FitterContract;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class MmppFitterTest extends FitterContract {
  @Override
  protected Fitter fitter() {
    return new MmppFitter();
  }

  private Arrivals refit(Arrivals truth) {
    ArrivalStream stream = new ArrivalStream(truth, new SplittableRandom(3));
    return (Arrivals)
        fitter()
            .fit(
                Tally.sampleOf(DoubleStream.generate(stream::nextGap).limit(50_000).toArray()),
                Parameters.none());
  }

  @Test
  void recoversTheProcessThatMadeTheData() {
    Arrivals fit =
        refit(
            new Arrivals(
                Matrix.of(new double[] {-1.05, 0.05}, new double[] {0.2, -10.2}),
                Matrix.of(new double[] {1, 0}, new double[] {0, 10}),
                0));
    assertClose(1, fit.d1().get(0, 0), 0.05);
    assertClose(10, fit.d1().get(1, 1), 0.05);
    assertClose(0.05, fit.d0().get(0, 1), 0.15);
    assertClose(0.2, fit.d0().get(1, 0), 0.15);
  }
}
