package dev.sojourn.benchmarks;

import dev.sojourn.api.Kernels;
import dev.sojourn.numerics.linear.EjmlKernels;
import dev.sojourn.openblas.OpenBlasKernels;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** OpenBLAS beside EJML. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class DenseKernels {
  @Param({"ejml", "openblas"})
  public String library = "";

  @Param({"64", "512"})
  public int size;

  private Kernels kernels = new EjmlKernels();
  private double[] matrix = new double[0];

  @Setup
  public void prepare() {
    kernels = library.equals("ejml") ? new EjmlKernels() : new OpenBlasKernels();
    if (!kernels.accepts(1e12)) {
      throw new IllegalStateException(library + " does not load here");
    }
    matrix = new SplittableRandom(1).doubles((long) size * size).toArray();
  }

  @Benchmark
  public double[] multiply() {
    return kernels.multiply(matrix, matrix, size, size, size);
  }

  @Benchmark
  public double[] factorAndSolve() {
    return kernels.factor(matrix, size).solveColumns(matrix, size);
  }
}
