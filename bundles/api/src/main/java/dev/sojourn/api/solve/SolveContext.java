package dev.sojourn.api.solve;

import dev.sojourn.api.Kernels;
import dev.sojourn.api.Parameters;
import org.osgi.annotation.versioning.ProviderType;

/** What the engine lends a solver. */
@ProviderType
public interface SolveContext {
  /** The fastest dense linear algebra at hand. */
  Kernels kernels();

  /** The user's seed. */
  long seed();

  /** What the user passed with {@code --option}. */
  Parameters options();

  /** Adds a fact about the computation to the result's diagnostics. */
  void diagnostic(String name, Object value);
}
