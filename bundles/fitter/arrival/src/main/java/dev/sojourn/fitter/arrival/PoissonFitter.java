package dev.sojourn.fitter.arrival;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Law;
import dev.sojourn.api.law.Sample;
import org.osgi.service.component.annotations.Component;

/** The Poisson process of the same rate. */
@Component
@Plugin(name = "poisson", about = "Poisson arrivals at the logged rate")
public final class PoissonFitter implements Fitter {
  @Override
  public boolean fitsArrivals() {
    return true;
  }

  @Override
  public Law fit(Sample gaps, Parameters options) {
    return Arrivals.poisson(1 / gaps.mean());
  }
}
