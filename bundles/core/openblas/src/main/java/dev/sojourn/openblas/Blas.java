package dev.sojourn.openblas;

import static java.util.Objects.requireNonNull;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import dev.sojourn.api.ComputationException;
import dev.sojourn.api.Kernels;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The calls into OpenBLAS. A {@code long} is the address of a matrix in a {@link Scratch}. */
final class Blas {
  private static final int ROW_MAJOR = 101;
  private static final int COLUMN_MAJOR = 102;
  private static final int AS_IS = 111;
  private static final int UPPER = 121;
  private static final int LOWER = 122;
  private static final int OWN_DIAGONAL = 131;
  private static final int UNIT_DIAGONAL = 132;
  private static final int ON_THE_RIGHT = 142;

  /** Each needs those before it. */
  private static final List<String> LIBRARIES =
      List.of("libgcc_s.so.1", "libquadmath.so.0", "libgfortran.so.5", "libopenblas.so.0");

  private static final Map<String, String> SYMBOLS =
      Map.of(
          "setThreads",
          "openblas_set_num_threads",
          "gemm",
          "cblas_dgemm",
          "trsm",
          "cblas_dtrsm",
          "getrf",
          "LAPACKE_dgetrf_work",
          "getrs",
          "LAPACKE_dgetrs_work");

  /** JNA unloads a library that nothing refers to. */
  private static final List<NativeLibrary> LOADED = new ArrayList<>();

  private Blas() {}

  private static native void setThreads(int count);

  private static native void gemm(
      int order,
      int leftForm,
      int rightForm,
      int rows,
      int columns,
      int inner,
      double scale,
      long left,
      int leftStride,
      long right,
      int rightStride,
      double keep,
      long product,
      int productStride);

  private static native void trsm(
      int order,
      int side,
      int triangle,
      int form,
      int diagonal,
      int rows,
      int columns,
      double scale,
      long factor,
      int factorStride,
      long b,
      int stride);

  private static native int getrf(
      int order, int rows, int columns, long matrix, int stride, int[] pivots);

  private static native int getrs(
      int order,
      byte form,
      int n,
      int count,
      long lu,
      int luStride,
      int[] pivots,
      long b,
      int stride);

  /** Unpacks and loads the libraries, and leaves no file behind. */
  static void start() throws IOException {
    FunctionMapper names = (library, method) -> SYMBOLS.get(method.getName());
    Path folder = Files.createTempDirectory("sojourn-blas-");
    try {
      for (String name : LIBRARIES) {
        try (InputStream in = requireNonNull(Blas.class.getResourceAsStream("/native/" + name))) {
          Files.write(folder.resolve(name), in.readAllBytes());
        }
        LOADED.add(
            NativeLibrary.getInstance(
                folder.resolve(name).toString(), Map.of(Library.OPTION_FUNCTION_MAPPER, names)));
      }
    } finally {
      for (String name : LIBRARIES) {
        Files.deleteIfExists(folder.resolve(name));
      }
      Files.delete(folder);
    }
    Native.register(Blas.class, LOADED.get(LOADED.size() - 1));
    // OpenBLAS' threaded LU overflows the stack of a Java thread.
    setThreads(1);
  }

  static double[] multiply(double[] left, double[] right, int rows, int inner, int columns) {
    int operands = left.length + right.length;
    try (Scratch scratch = Scratch.borrow(operands + rows * columns)) {
      gemm(
          ROW_MAJOR,
          AS_IS,
          AS_IS,
          rows,
          columns,
          inner,
          1,
          scratch.put(0, left),
          inner,
          scratch.put(left.length, right),
          columns,
          0,
          scratch.address(operands),
          columns);
      return scratch.get(operands, rows * columns);
    }
  }

  /** LAPACK reads a row-major A as Aᵀ, so this is Aᵀ = P·L·U, and nothing is transposed. */
  static final class Lu implements Kernels.Factors {
    private final double[] lu;
    private final int[] pivots;
    private final double[] line;
    private final int n;

    Lu(double[] matrix, int n) {
      this.pivots = new int[n];
      this.line = new double[n];
      this.n = n;
      try (Scratch scratch = Scratch.borrow(matrix.length)) {
        if (getrf(COLUMN_MAJOR, n, n, scratch.put(0, matrix), n, pivots) != 0) {
          throw new ComputationException("a linear system is singular");
        }
        this.lu = scratch.get(0, n * n);
      }
    }

    @Override
    public double[] solveRows(double[] b, int rows) {
      if (rows == 1) {
        double[] x = b.clone();
        substitute(x);
        return x;
      }
      try (Scratch scratch = Scratch.borrow(lu.length + b.length)) {
        getrs(
            COLUMN_MAJOR,
            (byte) 'N',
            n,
            rows,
            scratch.put(0, lu),
            n,
            pivots,
            scratch.put(lu.length, b),
            n);
        return scratch.get(lu.length, b.length);
      }
    }

    /** For one row, copying the factors to native memory would cost more than the arithmetic. */
    private void substitute(double[] x) {
      for (int i = 0; i < n; i++) {
        swap(x, i, pivots[i] - 1, 1);
      }
      for (int j = 0; j < n; j++) {
        eliminate(x, j, j + 1, n);
      }
      for (int j = n - 1; j >= 0; j--) {
        x[j] /= lu[j * n + j];
        eliminate(x, j, 0, j);
      }
    }

    private void eliminate(double[] x, int column, int from, int to) {
      // A loop vectorises only where both arrays have the same index.
      System.arraycopy(lu, column * n + from, line, from, to - from);
      double factor = x[column];
      for (int i = from; i < to; i++) {
        x[i] -= factor * line[i];
      }
    }

    @Override
    public double[] solveColumns(double[] b, int columns) {
      double[] x;
      try (Scratch scratch = Scratch.borrow(lu.length + b.length)) {
        long factors = scratch.put(0, lu);
        long unknown = scratch.put(lu.length, b);
        trsm(
            COLUMN_MAJOR,
            ON_THE_RIGHT,
            UPPER,
            AS_IS,
            OWN_DIAGONAL,
            columns,
            n,
            1,
            factors,
            n,
            unknown,
            columns);
        trsm(
            COLUMN_MAJOR,
            ON_THE_RIGHT,
            LOWER,
            AS_IS,
            UNIT_DIAGONAL,
            columns,
            n,
            1,
            factors,
            n,
            unknown,
            columns);
        x = scratch.get(lu.length, b.length);
      }
      for (int i = n - 1; i >= 0; i--) {
        swap(x, i, pivots[i] - 1, columns);
      }
      return x;
    }

    private static void swap(double[] x, int row, int other, int width) {
      for (int j = 0; row != other && j < width; j++) {
        double kept = x[row * width + j];
        x[row * width + j] = x[other * width + j];
        x[other * width + j] = kept;
      }
    }
  }
}
