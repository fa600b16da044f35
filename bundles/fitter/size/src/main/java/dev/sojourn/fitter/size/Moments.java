package dev.sojourn.fitter.size;

import dev.sojourn.api.Limit;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Law;
import dev.sojourn.api.law.Sample;
import dev.sojourn.numerics.law.Mixture;
import dev.sojourn.numerics.law.Stages;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * Three moments by a mixture of two Erlangs of one order, the lowest that can (Johnson and Taaffe
 * 1989); two moments where that would take more than {@code phases} (128).
 */
@Component
@Plugin(name = "moments", about = "Matches three moments where feasible, and two otherwise")
public final class Moments implements Fitter {
  @Override
  public Law fit(Sample sample, Parameters options) {
    int phases = options.integer("phases", 2, Limit.PHASES.most(), 128);
    double mean = sample.mean();
    double second = 1 + sample.scv();
    double third = sample.average(x -> Math.pow(x / mean, 3));
    for (int order = 1; 2 * order <= phases; order++) {
      // The moments of the mean stage time, which takes two values: the roots of a quadratic.
      double m1 = 1.0 / order;
      double m2 = second / order / (order + 1);
      double m3 = third / order / (order + 1) / (order + 2);
      double variance = m2 - m1 * m1;
      double sum = (m3 - m1 * m2) / variance;
      double product = (m1 * m3 - m2 * m2) / variance;
      if (variance > 1e-9 * m2 && product > 1e-9 * m2) {
        double slow = (sum + Math.sqrt(sum * sum - 4 * product)) / 2;
        double fast = product / slow;
        double rare = (m1 - fast) / (slow - fast);
        return new Mixture(
            List.of(
                new Mixture.Branch(1 - rare, Stages.erlang(order, 1 / (fast * mean))),
                new Mixture.Branch(rare, Stages.erlang(order, 1 / (slow * mean)))));
      }
    }
    return new Mixture(TwoMoments.match(1, mean, sample.scv(), phases));
  }
}
