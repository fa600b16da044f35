package dev.sojourn.fitter.arrival;

import dev.sojourn.api.law.Fitter;
import dev.sojourn.testkit.FitterContract;

/** The contract. */
class PoissonFitterTest extends FitterContract {
  @Override
  protected Fitter fitter() {
    return new PoissonFitter();
  }
}
