package dev.sojourn.fitter.size;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Sample;
import dev.sojourn.numerics.law.Mixture;
import dev.sojourn.numerics.law.Stages;
import dev.sojourn.testkit.FitterContract;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class HyperErlangTest extends FitterContract {
  @Override
  protected Fitter fitter() {
    return new HyperErlang();
  }

  private Distribution fit(Sample sample) {
    return (Distribution) fitter().fit(sample, Parameters.none());
  }

  @Test
  void findsTheStructureThatMadeTheData() {
    Mixture truth =
        new Mixture(
            List.of(
                new Mixture.Branch(0.7, Stages.erlang(5, 5)),
                new Mixture.Branch(0.3, Stages.erlang(3, 0.1))));
    Sample sample = draw(truth, 30_000, 1);
    assertTrue(sample.average(fit(sample)::logDensity) >= sample.average(truth::logDensity) - 1e-5);
  }
}
