package dev.sojourn.fitter.arrival;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Law;
import dev.sojourn.api.law.Sample;
import org.osgi.service.component.annotations.Component;

/**
 * Geometric batches with the mean and variance of the gaps (Do 2009, equation 2.6); Poisson if gaps
 * vary less than that.
 */
@Component
@Plugin(name = "ge", about = "Poisson batches of geometric size, from two moments of the gaps")
public final class BatchFitter implements Fitter {
  @Override
  public boolean fitsArrivals() {
    return true;
  }

  @Override
  public Law fit(Sample gaps, Parameters options) {
    double single = Math.min(1, 2 / (gaps.scv() + 1));
    return Arrivals.batches(single / gaps.mean(), 1 - single);
  }
}
