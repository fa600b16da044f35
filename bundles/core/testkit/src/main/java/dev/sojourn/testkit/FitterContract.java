package dev.sojourn.testkit;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Law;
import dev.sojourn.api.law.Sample;
import dev.sojourn.numerics.law.ArrivalStream;
import dev.sojourn.numerics.law.BoundedPareto;
import dev.sojourn.numerics.law.Laws;
import dev.sojourn.numerics.law.Mixture;
import dev.sojourn.numerics.law.Tally;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every fitter must do. */
public abstract class FitterContract {
  /** The fitter under test. */
  protected abstract Fitter fitter();

  /** A law that the fitter should follow well. */
  protected Distribution suitableLaw() {
    return Mixture.exponential(3);
  }

  /** Draws a seeded sample, in a unit that is {@code scale} times smaller. */
  protected static Sample draw(Distribution law, int count, double scale) {
    SplittableRandom random = new SplittableRandom(11);
    return Tally.sampleOf(
        DoubleStream.generate(() -> scale * law.sample(random)).limit(count).toArray());
  }

  private double meanOf(Law law) {
    return law instanceof Arrivals arrivals
        ? 1 / ArrivalStream.rate(arrivals)
        : ((Distribution) law).mean();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6, 1e9})
  void recoversTheMeanInAnyUnit(double scale) {
    Law law = fitter().fit(draw(suitableLaw(), 20_000, scale), Parameters.none());
    assertEquals(fitter().fitsArrivals(), law instanceof Arrivals);
    assertClose(scale * suitableLaw().mean(), meanOf(law), 0.05);
  }

  @Test
  void pastesIntoAModelFile() {
    Law law = fitter().fit(draw(suitableLaw(), 5000, 1), Parameters.none());
    Parameters keys = Parameters.of(law.describe());
    assertClose(
        meanOf(law),
        meanOf(law instanceof Arrivals ? Laws.arrivals(keys) : Laws.distribution(keys)),
        1e-9);
  }

  @Test
  void keepsAFiniteLikelihoodOnAHeavyTail() {
    Sample sample = draw(new BoundedPareto(1, 1e15, 1.1), 20_000, 1);
    Law law = fitter().fit(sample, Parameters.none());
    assertTrue(
        Double.isFinite(
            law instanceof Distribution sizes ? sample.average(sizes::logDensity) : meanOf(law)));
  }

  @Test
  void fitsOrRefusesASampleOfOneValue() {
    try {
      assertClose(5, meanOf(fitter().fit(Tally.sampleOf(5, 5, 5), Parameters.none())), 0.01);
    } catch (InputException refusal) {
      assertFalse(String.valueOf(refusal.getMessage()).isBlank());
    }
  }
}
