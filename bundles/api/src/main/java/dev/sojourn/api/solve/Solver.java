package dev.sojourn.api.solve;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service that solves one type of problem. Called from many threads. The engine has checked
 * stability before, and checks the solution after.
 *
 * @param <P> the problem
 * @param <S> its solution
 */
@ConsumerType
public interface Solver<P extends Problem<S>, S> {
  /** The type of problem that it takes. */
  Class<P> problemType();

  /** Says quickly whether it takes this problem and at what cost, or why not. */
  Offer offer(P problem);

  /**
   * Solves a problem that it has offered to take.
   *
   * @throws dev.sojourn.api.ComputationException if it does not converge; it never returns its last
   *     try
   */
  S solve(P problem, SolveContext context);
}
