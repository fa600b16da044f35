package dev.sojourn.testkit;

import dev.sojourn.api.Kernels;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.numerics.linear.EjmlKernels;
import java.util.HashMap;
import java.util.Map;

/** What the engine would lend a solver. */
public final class TestContext implements SolveContext {
  private final Parameters options;
  private final Map<String, Object> diagnostics = new HashMap<>();

  /** With no options. */
  public TestContext() {
    this(Map.of());
  }

  /** With the options that a user would pass. */
  public TestContext(Map<String, ?> options) {
    this.options = Parameters.of(options);
  }

  /** What the solver has reported. */
  public Map<String, Object> diagnostics() {
    return Map.copyOf(diagnostics);
  }

  @Override
  public Kernels kernels() {
    return new EjmlKernels();
  }

  @Override
  public long seed() {
    return 1;
  }

  @Override
  public Parameters options() {
    return options;
  }

  @Override
  public void diagnostic(String name, Object value) {
    diagnostics.put(name, value);
  }
}
