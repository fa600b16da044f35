package dev.sojourn.fitter.size;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Law;
import dev.sojourn.api.law.Sample;
import dev.sojourn.numerics.law.BoundedPareto;
import dev.sojourn.numerics.law.Roots;
import java.util.function.DoubleUnaryOperator;
import org.osgi.service.component.annotations.Component;

/** Maximum likelihood: the bounds are the sample's, and α gives log(X/min) the sample's mean. */
@Component
@Plugin(name = "bounded-pareto", about = "A bounded Pareto, by maximum likelihood")
public final class ParetoFitter implements Fitter {
  /** The likelihood may rise all the way to α = 0, which a model file does not allow. */
  private static final double LEAST_ALPHA = 1e-4;

  @Override
  public Law fit(Sample sample, Parameters options) {
    if (sample.size() < 2) {
      throw new InputException(
          "a bounded Pareto needs two different sizes. Use the type 'deterministic' for one.");
    }
    double min = sample.value(0);
    double max = sample.value(sample.size() - 1);
    double span = Math.log(max / min);
    double meanLog = sample.average(x -> Math.log(x / min));
    DoubleUnaryOperator excess = alpha -> meanLog - (1 / alpha - span / Math.expm1(alpha * span));
    return new BoundedPareto(
        min, max, excess.applyAsDouble(LEAST_ALPHA) >= 0 ? LEAST_ALPHA : Roots.ofRising(excess, 1));
  }
}
