package dev.sojourn.openblas;

/**
 * Overwrites B with the X of L·U·X = B or of X·L·U = B, all column-major in native memory. OpenBLAS
 * multiplies several times faster than it substitutes, so each triangle is halved until most of the
 * work is in products.
 *
 * @param lu the address of both factors
 * @param n their order
 * @param b the address of B
 * @param count the vectors in B
 * @param onTheLeft whether the factors stand to the left of X
 */
record Substitution(long lu, int n, long b, int count, boolean onTheLeft) {
  private static final int LARGEST_TRIANGLE = 32;

  void run() {
    solve(0, n, true);
    solve(0, n, false);
  }

  private void solve(int from, int size, boolean forward) {
    if (size <= LARGEST_TRIANGLE) {
      substitute(from, size, forward == onTheLeft);
      return;
    }
    // A cut at a multiple of 8 keeps vector registers full.
    int low = (size + 15) / 16 * 8;
    int high = size - low;
    if (forward) {
      solve(from, low, true);
      takeOff(from, low, from + low, high);
      solve(from + low, high, true);
    } else {
      solve(from + low, high, false);
      takeOff(from + low, high, from, low);
      solve(from, low, false);
    }
  }

  private void substitute(int from, int size, boolean lower) {
    Blas.trsm(
        Blas.COLUMN_MAJOR,
        onTheLeft ? Blas.ON_THE_LEFT : Blas.ON_THE_RIGHT,
        lower ? Blas.LOWER : Blas.UPPER,
        Blas.AS_IS,
        lower ? Blas.UNIT_DIAGONAL : Blas.OWN_DIAGONAL,
        onTheLeft ? size : count,
        onTheLeft ? count : size,
        1,
        factor(from, from),
        n,
        unknown(from),
        stride());
  }

  /** Takes the terms of the solved unknowns off the equations that are still open. */
  private void takeOff(int solved, int solvedSize, int open, int openSize) {
    Blas.gemm(
        Blas.COLUMN_MAJOR,
        Blas.AS_IS,
        Blas.AS_IS,
        onTheLeft ? openSize : count,
        onTheLeft ? count : openSize,
        solvedSize,
        -1,
        onTheLeft ? factor(open, solved) : unknown(solved),
        stride(),
        onTheLeft ? unknown(solved) : factor(solved, open),
        n,
        1,
        unknown(open),
        stride());
  }

  private int stride() {
    return onTheLeft ? n : count;
  }

  private long factor(int row, int column) {
    return lu + ((long) column * n + row) * Double.BYTES;
  }

  private long unknown(int index) {
    return b + (long) index * (onTheLeft ? 1 : count) * Double.BYTES;
  }
}
