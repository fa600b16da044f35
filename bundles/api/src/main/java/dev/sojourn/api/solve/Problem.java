package dev.sojourn.api.solve;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Something to solve. A plugin may bring a new type, together with a solver for it.
 *
 * @param <S> its solution
 */
@ConsumerType
public interface Problem<S> {
  /** The type that a solver must return. */
  Class<S> solutionType();

  /** What this is, in a few words with an article, such as "a cluster". */
  String description();

  /**
   * Throws {@link dev.sojourn.api.InputException} if there is no steady state. Runs before any
   * solver.
   */
  default void requireStable() {}

  /**
   * Throws {@link dev.sojourn.api.ComputationException} if a solution is wrong, or returns its
   * residual (NaN if it has none).
   */
  default double check(S solution) {
    return Double.NaN;
  }
}
