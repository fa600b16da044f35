package dev.sojourn.numerics.linear;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.Kernels;
import org.ejml.data.DMatrixRMaj;

/**
 * Products and linear systems of dense matrices, computed by the given kernels.
 *
 * @param kernels does the work
 */
public record Algebra(Kernels kernels) {
  /** With the kernels that are always there. */
  public static Algebra pureJava() {
    return new Algebra(new EjmlKernels());
  }

  /** The product of two matrices. */
  public DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
    Cancellation.check();
    return DMatrixRMaj.wrap(
        left.numRows,
        right.numCols,
        kernels.multiply(left.data, right.data, left.numRows, left.numCols, right.numCols));
  }

  /** Factors a square matrix. */
  public Inverse invert(DMatrixRMaj matrix) {
    Cancellation.check();
    return new Inverse(kernels.factor(matrix.data, matrix.numRows));
  }

  /**
   * A⁻¹, held as factors.
   *
   * @param factors of A
   */
  public record Inverse(Kernels.Factors factors) {
    /** A⁻¹·B. */
    public DMatrixRMaj times(DMatrixRMaj b) {
      return DMatrixRMaj.wrap(b.numRows, b.numCols, factors.solveColumns(b.data, b.numCols));
    }

    /** A⁻¹·b for a column b. */
    public double[] times(double[] column) {
      return factors.solveColumns(column, 1);
    }

    /** B·A⁻¹. */
    public DMatrixRMaj after(DMatrixRMaj b) {
      return DMatrixRMaj.wrap(b.numRows, b.numCols, factors.solveRows(b.data, b.numRows));
    }

    /** b·A⁻¹ for a row b. */
    public double[] after(double[] row) {
      return factors.solveRows(row, 1);
    }
  }
}
