package dev.sojourn.runtime;

import dev.sojourn.api.Kernels;
import dev.sojourn.numerics.linear.EjmlKernels;
import java.util.List;
import java.util.function.Function;

/**
 * Sends each operation to the first plugin that accepts it, and does it in pure Java if none does.
 */
record BestKernels(List<Named<Kernels>> ranked) implements Kernels {
  private <R> R run(double flops, Function<Kernels, R> operation) {
    for (Named<Kernels> plugin : ranked) {
      if (accepts(plugin, flops)) {
        return plugin.call(operation);
      }
    }
    return operation.apply(Fallback.KERNELS);
  }

  /** A class of its own, so that its package is imported only if no plugin serves. */
  private static final class Fallback {
    static final Kernels KERNELS = new EjmlKernels();
  }

  private static boolean accepts(Named<Kernels> plugin, double flops) {
    try {
      return plugin.call(kernels -> kernels.accepts(flops));
    } catch (PluginFault stopped) {
      return false;
    }
  }

  @Override
  public double[] multiply(double[] left, double[] right, int rows, int inner, int columns) {
    return run(
        2.0 * rows * inner * columns,
        kernels -> kernels.multiply(left, right, rows, inner, columns));
  }

  /** Counts the solves that usually follow. */
  @Override
  public Factors factor(double[] matrix, int n) {
    return run(2.0 * n * n * n, kernels -> kernels.factor(matrix, n));
  }

  @Override
  public double[][] eigenvalues(double[] matrix, int n) {
    return run(25.0 * n * n * n, kernels -> kernels.eigenvalues(matrix, n));
  }
}
