package dev.sojourn.testkit;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.Kernels;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What all kernels must do. */
public abstract class KernelsContract {
  /** The kernels under test. */
  protected abstract Kernels kernels();

  private static double[] product(double[] left, double[] right, int rows, int inner, int columns) {
    double[] product = new double[rows * columns];
    Arrays.setAll(
        product,
        p ->
            IntStream.range(0, inner)
                .mapToDouble(k -> left[p / columns * inner + k] * right[k * columns + p % columns])
                .sum());
    return product;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 17, 130})
  void multipliesAndSolvesFromBothSides(int n) {
    SplittableRandom random = new SplittableRandom(n);
    double[] a = random.doubles((long) n * n, -1, 1).toArray();
    double[] before = a.clone();
    for (int other : new int[] {1, 3, n}) {
      double[] x = random.doubles((long) n * other).toArray();
      assertArrayEquals(product(a, x, n, n, other), kernels().multiply(a, x, n, n, other), 1e-12);
      assertArrayEquals(
          x, kernels().factor(a, n).solveColumns(product(a, x, n, n, other), other), 1e-9);
      assertArrayEquals(
          x, kernels().factor(a, n).solveRows(product(x, a, other, n, n), other), 1e-9);
    }
    assertArrayEquals(before, a);
  }

  @Test
  void judgesSingularityByPivotsAndNotByTheDeterminant() {
    double[] tiny = new double[200 * 200];
    Arrays.setAll(tiny, p -> p % 201 == 0 ? 1e-10 : 0);
    assertClose(
        1e10, kernels().factor(tiny, 200).solveColumns(Vectors.filled(200, 1), 1)[199], 1e-14);
    assertThrows(ComputationException.class, () -> kernels().factor(new double[] {1, 2, 2, 4}, 2));
  }

  @Test
  void findsComplexEigenvalues() {
    double[][] parts = kernels().eigenvalues(new double[] {1, -2, 2, 1}, 2);
    assertArrayEquals(new double[] {1, 1}, parts[0], 1e-14);
    assertArrayEquals(new double[] {-2, 2}, Arrays.stream(parts[1]).sorted().toArray(), 1e-14);
  }
}
