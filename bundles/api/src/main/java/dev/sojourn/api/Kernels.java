package dev.sojourn.api;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Dense linear algebra on row-major arrays. A service: for each call the engine takes the best
 * ranked one that accepts the work. Implementations are called from many threads.
 */
@ConsumerType
public interface Kernels {
  /** Whether to send here an operation of this many floating-point steps. */
  default boolean accepts(double flops) {
    return true;
  }

  /** The product of a {@code rows × inner} and an {@code inner × columns} matrix. */
  double[] multiply(double[] left, double[] right, int rows, int inner, int columns);

  /**
   * Factors an {@code n × n} matrix A, leaving it unchanged.
   *
   * @throws ComputationException if a pivot is zero; a small determinant is no reason
   */
  Factors factor(double[] matrix, int n);

  /** The eigenvalues of an {@code n × n} matrix: real parts, then imaginary parts. */
  double[][] eigenvalues(double[] matrix, int n);

  /** A factored matrix A, for one thread. Arguments are left unchanged. */
  @ConsumerType
  interface Factors {
    /** X with A·X = B, where B has the given number of columns. */
    double[] solveColumns(double[] b, int columns);

    /** X with X·A = B, where B has the given number of rows. */
    double[] solveRows(double[] b, int rows);
  }
}
