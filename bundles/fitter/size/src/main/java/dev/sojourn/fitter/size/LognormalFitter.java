package dev.sojourn.fitter.size;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Law;
import dev.sojourn.api.law.Sample;
import dev.sojourn.numerics.law.Lognormal;
import org.osgi.service.component.annotations.Component;

/** Maximum likelihood (Ciardo, Riska and Smirni 2001, section 6.1). */
@Component
@Plugin(name = "lognormal", about = "A lognormal, by maximum likelihood")
public final class LognormalFitter implements Fitter {
  @Override
  public Law fit(Sample sample, Parameters options) {
    if (sample.size() < 2) {
      throw new InputException(
          "a lognormal needs two different sizes. Use the type 'deterministic' for one.");
    }
    double mu = sample.average(Math::log);
    return new Lognormal(mu, Math.sqrt(sample.average(x -> Math.pow(Math.log(x) - mu, 2))));
  }
}
