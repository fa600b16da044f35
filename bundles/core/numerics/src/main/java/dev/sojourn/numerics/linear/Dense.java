package dev.sojourn.numerics.linear;

import dev.sojourn.api.Matrix;
import org.ejml.data.DMatrixRMaj;

/** The O(n²) operations on dense matrices; {@link Algebra} has the O(n³) ones. */
public final class Dense {
  private Dense() {}

  /** A dense copy. */
  public static DMatrixRMaj of(Matrix matrix) {
    DMatrixRMaj dense = new DMatrixRMaj(matrix.rows(), matrix.columns());
    add(dense, 0, 0, matrix);
    return dense;
  }

  /** Adds a block whose first entry lands in the given row and column. */
  public static void add(DMatrixRMaj target, int row, int column, Matrix block) {
    for (int i = 0; i < block.rows(); i++) {
      int offset = (row + i) * target.numCols + column;
      for (int p = block.start(i); p < block.start(i + 1); p++) {
        target.data[offset + block.column(p)] += block.value(p);
      }
    }
  }

  /** The sum of two matrices. */
  public static DMatrixRMaj plus(DMatrixRMaj left, DMatrixRMaj right) {
    DMatrixRMaj sum = left.copy();
    Vectors.addScaled(sum.data, 1, right.data);
    return sum;
  }

  /** A multiple of a matrix. */
  public static DMatrixRMaj scaled(DMatrixRMaj matrix, double factor) {
    return DMatrixRMaj.wrap(matrix.numRows, matrix.numCols, Vectors.scaled(matrix.data, factor));
  }

  /** I − A. */
  public static DMatrixRMaj identityMinus(DMatrixRMaj matrix) {
    DMatrixRMaj difference = scaled(matrix, -1);
    for (int i = 0; i < matrix.numRows; i++) {
      difference.add(i, i, 1);
    }
    return difference;
  }

  /** A column times a row. */
  public static DMatrixRMaj outer(double[] column, double[] row) {
    DMatrixRMaj product = new DMatrixRMaj(column.length, row.length);
    for (int i = 0; i < column.length; i++) {
      for (int j = 0; j < row.length; j++) {
        product.data[i * row.length + j] = column[i] * row[j];
      }
    }
    return product;
  }

  /** A row vector times a matrix. */
  public static double[] times(double[] row, DMatrixRMaj matrix) {
    double[] product = new double[matrix.numCols];
    for (int i = 0; i < row.length; i++) {
      double weight = row[i];
      int offset = i * product.length;
      if (weight != 0) {
        for (int j = 0; j < product.length; j++) {
          product[j] += weight * matrix.data[offset + j];
        }
      }
    }
    return product;
  }

  /** The sum of each row. */
  public static double[] rowSums(DMatrixRMaj matrix) {
    double[] sums = new double[matrix.numRows];
    for (int i = 0; i < sums.length; i++) {
      double sum = 0;
      for (int p = i * matrix.numCols; p < (i + 1) * matrix.numCols; p++) {
        sum += matrix.data[p];
      }
      sums[i] = sum;
    }
    return sums;
  }

  /** The largest absolute row sum; NaN if any entry is. */
  public static double norm(DMatrixRMaj matrix) {
    double largest = 0;
    for (int i = 0; i < matrix.numRows; i++) {
      double sum = 0;
      for (int p = i * matrix.numCols; p < (i + 1) * matrix.numCols; p++) {
        sum += Math.abs(matrix.data[p]);
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }

  /** Sets the diagonal so that row i sums to −leaks[i], which avoids a subtraction. */
  public static void closeRows(DMatrixRMaj rates, double[] leaks) {
    for (int i = 0; i < leaks.length; i++) {
      rates.set(i, i, 0);
    }
    double[] sums = rowSums(rates);
    for (int i = 0; i < leaks.length; i++) {
      rates.set(i, i, -(sums[i] + leaks[i]));
    }
  }
}
