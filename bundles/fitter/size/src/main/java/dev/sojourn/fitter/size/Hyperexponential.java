package dev.sojourn.fitter.size;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Law;
import dev.sojourn.api.law.Sample;
import dev.sojourn.numerics.law.Mixture;
import dev.sojourn.numerics.law.Stages;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * The recursion of Feldmann and Whitt (1998): from the far tail inwards, each exponential matches
 * what the slower ones leave of the tail at two points. Data is rougher than the laws that it was
 * made for, so EM then refines the result.
 *
 * <p>Option: {@code phases} (6), the most branches.
 */
@Component
@Plugin(name = "hyperexponential", about = "Feldmann and Whitt's fit for long tails, refined by EM")
public final class Hyperexponential implements Fitter {
  private static final double PAIR_RATIO = 2;

  @Override
  public Law fit(Sample sample, Parameters options) {
    int phases = options.integer("phases", 1, 64, 6);
    double farthest = sample.quantile(Math.max(0.5, 1 - 3 / sample.count())) / PAIR_RATIO;
    double nearest = Math.min(farthest, sample.quantile(0.1));
    List<Mixture.Branch> branches = new ArrayList<>();
    double left = 1;
    double slowest = 0;
    for (int i = 0; i < phases - 1; i++) {
      double point = farthest * Math.pow(nearest / farthest, i / (phases - 1.0));
      double near = unexplained(sample, branches, point);
      double rate =
          Math.log(near / unexplained(sample, branches, PAIR_RATIO * point))
              / ((PAIR_RATIO - 1) * point);
      double weight = near * Math.exp(rate * point);
      // Where the tail is not log-convex the recursion has no solution; that point adds no branch.
      if (rate > slowest && weight > 0 && weight < left) {
        branches.add(new Mixture.Branch(weight, Stages.erlang(1, rate)));
        left -= weight;
        slowest = rate;
      }
    }
    branches.add(new Mixture.Branch(left, Stages.erlang(1, 1 / sample.quantile(left / 2))));
    return new ErlangEm(branches).improve(Bins.of(sample, 1024), 500).law();
  }

  private static double unexplained(Sample sample, List<Mixture.Branch> branches, double point) {
    return sample.average(x -> x > point ? 1 : 0)
        - branches.stream()
            .mapToDouble(branch -> branch.weight() * Math.exp(-branch.stages().rate() * point))
            .sum();
  }
}
