package dev.sojourn.api.solve;

import java.util.Map;

/** What the states of a {@link LevelChain} stand for, in the words of its model. */
@FunctionalInterface
public interface StateNames {
  /** For a chain whose states are only their levels and phases. */
  StateNames NONE = (level, phase) -> Map.of();

  /** The values of a state by name, with a truth value as 0 or 1. One that is left out is 0. */
  Map<String, ? extends Number> of(int level, int phase);
}
