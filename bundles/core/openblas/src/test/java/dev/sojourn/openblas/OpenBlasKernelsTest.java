package dev.sojourn.openblas;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sojourn.api.Kernels;
import dev.sojourn.testkit.KernelsContract;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class OpenBlasKernelsTest extends KernelsContract {
  @Override
  protected Kernels kernels() {
    return new OpenBlasKernels();
  }

  @BeforeEach
  void load() {
    assumeTrue(
        "Linux".equals(System.getProperty("os.name"))
            && "amd64".equals(System.getProperty("os.arch")));
    assertTrue(kernels().accepts(1e10));
  }

  @Test
  void waitsUntilLoadingPays() {
    assertFalse(kernels().accepts(100));
    assertFalse(kernels().accepts(1e6));
  }
}
