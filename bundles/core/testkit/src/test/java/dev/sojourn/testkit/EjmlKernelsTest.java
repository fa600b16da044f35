package dev.sojourn.testkit;

import dev.sojourn.api.Kernels;
import dev.sojourn.numerics.linear.EjmlKernels;

/** The contract. */
class EjmlKernelsTest extends KernelsContract {
  @Override
  protected Kernels kernels() {
    return new EjmlKernels();
  }
}
