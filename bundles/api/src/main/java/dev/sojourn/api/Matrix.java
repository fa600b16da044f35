package dev.sojourn.api;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable matrix that stores its non-zero entries row by row. To visit row {@code i}, run a
 * position from {@code start(i)} to {@code start(i + 1)} and read {@code column} and {@code value}.
 */
public final class Matrix {
  private final int columns;
  private final int[] starts;
  private final int[] indices;
  private final double[] values;
  private final double[] rowSums;

  /** The rows again, with their zeros, if most entries are stored; otherwise none. */
  private final double[][] fullRows;

  private Matrix(int columns, int[] starts, int[] indices, double[] values) {
    this.columns = columns;
    this.starts = starts;
    this.indices = indices;
    this.values = values;
    this.rowSums = sumRows();
    boolean dense = columns >= 8 && 2L * entries() > (long) rows() * columns;
    this.fullRows = new double[dense ? rows() : 0][dense ? columns : 0];
    if (dense) {
      forEach((i, j, value) -> fullRows[i][j] = value);
    }
  }

  /** Copies rows of equal length. */
  public static Matrix of(double[]... rows) {
    Builder builder = new Builder(rows.length, rows[0].length);
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != rows[0].length) {
        throw new IllegalArgumentException("rows differ in length");
      }
      for (int j = 0; j < rows[i].length; j++) {
        builder.add(i, j, rows[i][j]);
      }
    }
    return builder.build();
  }

  /** The 1 × 1 matrix. */
  public static Matrix scalar(double value) {
    return of(new double[] {value});
  }

  /** The number of rows. */
  public int rows() {
    return starts.length - 1;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** The number of stored entries. */
  public int entries() {
    return starts[rows()];
  }

  /** The position of a row's first entry. */
  public int start(int row) {
    return starts[row];
  }

  /** The column of the entry at a position. Columns rise within a row. */
  public int column(int position) {
    return indices[position];
  }

  /** The entry at a position. */
  public double value(int position) {
    return values[position];
  }

  /** The entry in a row and column. */
  public double get(int row, int column) {
    int position = Arrays.binarySearch(indices, starts[row], starts[row + 1], column);
    return position < 0 ? 0 : values[position];
  }

  /** The sum of each row. */
  public double[] rowSums() {
    return rowSums.clone();
  }

  private double[] sumRows() {
    double[] sums = new double[rows()];
    for (int i = 0; i < sums.length; i++) {
      double sum = 0;
      for (int p = starts[i]; p < starts[i + 1]; p++) {
        sum += values[p];
      }
      sums[i] = sum;
    }
    return sums;
  }

  /** Adds the row vector {@code left} times this matrix to {@code sum}. */
  public void addProduct(double[] left, double[] sum) {
    for (int i = 0; i < left.length; i++) {
      if (left[i] != 0) {
        addRow(i, left[i], sum);
      }
    }
  }

  /** Adds a multiple of one row to {@code sum}. */
  public void addRow(int row, double weight, double[] sum) {
    if (fullRows.length > 0) {
      double[] full = fullRows[row];
      for (int j = 0; j < full.length; j++) {
        sum[j] += weight * full[j];
      }
    } else {
      for (int p = starts[row]; p < starts[row + 1]; p++) {
        sum[indices[p]] += weight * values[p];
      }
    }
  }

  /** Writes one row into zeros of an array, from the given position on. */
  public void copyRow(int row, double[] zeros, int position) {
    if (fullRows.length > 0) {
      System.arraycopy(fullRows[row], 0, zeros, position, columns);
    } else {
      for (int p = starts[row]; p < starts[row + 1]; p++) {
        zeros[position + indices[p]] = values[p];
      }
    }
  }

  /** This matrix with every entry multiplied by a factor. */
  public Matrix times(double factor) {
    return new Builder(rows(), columns).add(0, 0, this, factor).build();
  }

  /** The matrix with rows for columns. */
  public Matrix transposed() {
    int[] firsts = new int[columns + 1];
    for (int column : indices) {
      firsts[column + 1]++;
    }
    for (int j = 0; j < columns; j++) {
      firsts[j + 1] += firsts[j];
    }
    int[] next = firsts.clone();
    int[] sources = new int[entries()];
    double[] amounts = new double[entries()];
    forEach(
        (i, j, value) -> {
          sources[next[j]] = i;
          amounts[next[j]++] = value;
        });
    return new Matrix(rows(), firsts, sources, amounts);
  }

  /** Calls the visitor for each stored entry. */
  public void forEach(Visitor visitor) {
    for (int i = 0; i < rows(); i++) {
      for (int p = starts[i]; p < starts[i + 1]; p++) {
        visitor.visit(i, indices[p], values[p]);
      }
    }
  }

  /** The rows as lists, as a model file writes them. */
  public List<List<Double>> toLists() {
    return IntStream.range(0, rows())
        .mapToObj(i -> IntStream.range(0, columns).mapToObj(j -> get(i, j)).toList())
        .toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix that
        && columns == that.columns
        && Arrays.equals(starts, that.starts)
        && Arrays.equals(indices, that.indices)
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(indices) + Arrays.hashCode(values);
  }

  /** Receives one entry. */
  @FunctionalInterface
  public interface Visitor {
    /** Receives the entry in a row and column. */
    void visit(int row, int column, double value);
  }

  /** Collects a large matrix row by row, in a third of the memory that a {@link Builder} takes. */
  public static final class Rows {
    private int[] starts = new int[16];
    private int[] indices = new int[16];
    private double[] values = new double[16];
    private int rows;
    private int count;

    /** Starts the first row. */
    public Rows() {}

    /** Adds to an entry of the current row. */
    public void add(int column, double value) {
      if (count == indices.length) {
        indices = Arrays.copyOf(indices, count + count / 2);
        values = Arrays.copyOf(values, indices.length);
      }
      indices[count] = column;
      values[count] = value;
      count += value == 0 ? 0 : 1;
    }

    /** Ends the current row, and starts the next. */
    public void endRow() {
      int from = starts[rows];
      long[] keys = new long[count - from];
      Arrays.setAll(keys, k -> (long) indices[from + k] << 32 | k);
      Arrays.sort(keys);
      double[] amounts = Arrays.copyOfRange(values, from, count);
      count = from;
      for (long key : keys) {
        if (count == from || indices[count - 1] != (int) (key >> 32)) {
          indices[count] = (int) (key >> 32);
          values[count++] = 0;
        }
        values[count - 1] += amounts[(int) key];
      }
      if (++rows == starts.length) {
        starts = Arrays.copyOf(starts, 2 * rows);
      }
      starts[rows] = count;
    }

    /** The matrix of the rows that have ended. */
    public Matrix build(int columns) {
      int stored = starts[rows];
      for (int p = 0; p < stored; p++) {
        Objects.checkIndex(indices[p], columns);
      }
      return new Matrix(
          columns,
          Arrays.copyOf(starts, rows + 1),
          Arrays.copyOf(indices, stored),
          Arrays.copyOf(values, stored));
    }
  }

  /** Collects entries in any order; those in one place add up. */
  public static final class Builder {
    private final int rows;
    private final int columns;
    private long[] places = new long[16];
    private double[] amounts = new double[16];
    private int count;

    /** Starts a zero matrix. */
    public Builder(int rows, int columns) {
      this.rows = rows;
      this.columns = columns;
    }

    /** Adds to one entry. */
    public Builder add(int row, int column, double value) {
      if (value != 0) {
        if (count == places.length) {
          places = Arrays.copyOf(places, 2 * count);
          amounts = Arrays.copyOf(amounts, 2 * count);
        }
        places[count] =
            (long) Objects.checkIndex(row, rows) << 32 | Objects.checkIndex(column, columns);
        amounts[count++] = value;
      }
      return this;
    }

    /** Adds a multiple of a block whose first entry lands in the given row and column. */
    public Builder add(int row, int column, Matrix block, double factor) {
      block.forEach((i, j, value) -> add(row + i, column + j, factor * value));
      return this;
    }

    /** The matrix so far. */
    public Matrix build() {
      int[] ends = new int[rows + 1];
      for (int e = 0; e < count; e++) {
        ends[(int) (places[e] >>> 32) + 1]++;
      }
      for (int i = 0; i < rows; i++) {
        ends[i + 1] += ends[i];
      }
      // Each key is a column and then the entry's number, so a sort keeps the order of addition.
      long[] keys = new long[count];
      for (int e = 0; e < count; e++) {
        keys[ends[(int) (places[e] >>> 32)]++] = places[e] << 32 | e;
      }
      int[] starts = new int[rows + 1];
      int[] indices = new int[count];
      double[] values = new double[count];
      int stored = 0;
      for (int i = 0; i < rows; i++) {
        int from = i == 0 ? 0 : ends[i - 1];
        Arrays.sort(keys, from, ends[i]);
        for (int k = from; k < ends[i]; k++) {
          int column = (int) (keys[k] >>> 32);
          if (stored == starts[i] || indices[stored - 1] != column) {
            indices[stored++] = column;
          }
          values[stored - 1] += amounts[(int) keys[k]];
        }
        starts[i + 1] = stored;
      }
      return new Matrix(
          columns, starts, Arrays.copyOf(indices, stored), Arrays.copyOf(values, stored));
    }
  }
}
