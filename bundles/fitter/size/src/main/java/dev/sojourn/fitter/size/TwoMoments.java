package dev.sojourn.fitter.size;

import dev.sojourn.numerics.law.Mixture;
import dev.sojourn.numerics.law.Stages;
import java.util.List;

/**
 * The law with a given mean and variance that Ciardo, Riska and Smirni (2001) use in section 4.1.
 */
final class TwoMoments {
  private TwoMoments() {}

  /**
   * A hyperexponential above a squared coefficient of variation of 1, and a hypoexponential below;
   * an Erlang where that would take too many stages.
   */
  static List<Mixture.Branch> match(double weight, double mean, double scv, int mostStages) {
    if (scv > 1 + 1e-6) {
      // Both branches carry half of the mean.
      double rare = 1 / ((scv + 1) * (1 + Math.sqrt((scv - 1) / (scv + 1))));
      return List.of(
          new Mixture.Branch(weight * (1 - rare), Stages.erlang(1, 2 * (1 - rare) / mean)),
          new Mixture.Branch(weight * rare, Stages.erlang(1, 2 * rare / mean)));
    }
    int stages = scv > 1 - 1e-6 ? 1 : (int) Math.min(mostStages, Math.ceil(1 / scv));
    if (stages == 1 || stages * scv <= 1 + 1e-12) {
      return List.of(new Mixture.Branch(weight, Stages.erlang(stages, stages / mean)));
    }
    double last = mean / stages * (1 + Math.sqrt((stages - 1) * (stages * scv - 1)));
    return List.of(
        new Mixture.Branch(weight, new Stages(stages, (stages - 1) / (mean - last), 1 / last)));
  }
}
