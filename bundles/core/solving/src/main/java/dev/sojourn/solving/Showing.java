package dev.sojourn.solving;

import java.nio.file.Path;
import java.util.Optional;

/**
 * What the user wants to see of a solve, beside the checked answer.
 *
 * @param raw the solver's own numbers, even where better ones are known
 * @param matrices where to write the chain's matrices, if anywhere
 */
public record Showing(boolean raw, Optional<Path> matrices) {
  /** The checked answer alone. */
  public static final Showing CHECKED = new Showing(false, Optional.empty());
}
