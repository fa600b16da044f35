package dev.sojourn.model.multiserver;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import org.osgi.service.component.annotations.Component;

/**
 * The closed-form tail of Do (2009), equation 8.7, with the levels below it by recursions of
 * positive terms.
 */
@Component
@Plugin(name = "vacation", about = "The closed-form tail of the queue with working vacations")
public final class VacationSolver implements Solver<VacationQueue, VacationQueue.Means> {
  @Override
  public Class<VacationQueue> problemType() {
    return VacationQueue.class;
  }

  @Override
  public Offer offer(VacationQueue queue) {
    return new Offer(0, "the tail has a closed form");
  }

  @Override
  public VacationQueue.Means solve(VacationQueue queue, SolveContext context) {
    return new VacationCycle(queue).means();
  }
}
