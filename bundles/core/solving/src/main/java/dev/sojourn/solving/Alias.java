package dev.sojourn.solving;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A place in a YAML document that repeats another. A place is the keys and indices that lead to it.
 *
 * @param anchor where the value is written
 * @param use where it is repeated
 */
public record Alias(List<String> anchor, List<String> use) {
  /** Copies the places. */
  public Alias {
    anchor = List.copyOf(anchor);
    use = List.copyOf(use);
  }

  static boolean isWithin(List<String> place, List<String> outer) {
    return place.size() >= outer.size() && place.subList(0, outer.size()).equals(outer);
  }

  static List<String> joined(List<String> outer, List<String> inner) {
    return Stream.concat(outer.stream(), inner.stream()).toList();
  }

  /** The part of this alias that a change at a place affects, if any. */
  Optional<Alias> affectedBy(List<String> changed) {
    if (isWithin(changed, anchor)) {
      return Optional.of(
          new Alias(changed, joined(use, changed.subList(anchor.size(), changed.size()))));
    }
    return isWithin(anchor, changed) ? Optional.of(this) : Optional.empty();
  }
}
