package dev.sojourn.policy.size;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Cut;
import dev.sojourn.api.policy.Discipline;
import dev.sojourn.api.policy.Objective;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Setup;
import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Size ranges that make the objective least when each server is taken for an M/G/1 queue. */
@Component(service = Policy.class)
@Plugin(name = "sita-opt", about = "Size ranges tuned for the objective, by M/G/1 formulas")
public final class SitaOpt extends FixedRanges {
  @Override
  List<Cut> cuts(Setup setup) {
    boolean slowdownOfFcfs =
        setup.objective() == Objective.SLOWDOWN && setup.farm().discipline() == Discipline.FCFS;
    if (slowdownOfFcfs && Double.isInfinite(setup.sizes().moment(-1, Cut.BOTTOM, Cut.TOP))) {
      throw new InputException(
          "the mean slowdown is infinite for any cutoffs, because sizes come arbitrarily near 0."
              + " Choose another 'objective'.");
    }
    return Arrays.stream(new CutoffSearch(setup).from(equalLoadShares(setup.farm())))
        .mapToObj(setup.sizes()::atWorkShare)
        .toList();
  }
}
