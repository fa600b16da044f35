package dev.sojourn.model.rules.program;

/**
 * A variable of the state.
 *
 * @param name as the user knows it
 * @param low its least value
 * @param high its greatest value
 * @param isBoolean whether 0 and 1 stand for false and true
 */
public record Variable(String name, int low, int high, boolean isBoolean) {
  /** Whether it is an {@code int} with no range, which may turn out to be the level. */
  public boolean hasNoRange() {
    return high == Integer.MAX_VALUE && low == Integer.MIN_VALUE;
  }

  boolean admits(double value) {
    return value >= low && value <= high && value == Math.rint(value);
  }

  String range() {
    return hasNoRange() ? "of 32-bit whole numbers" : "[" + low + ".." + high + "]";
  }
}
