package dev.sojourn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** Comparison of numbers by relative error. */
public final class Closeness {
  private Closeness() {}

  /** Fails unless {@code actual} is within a relative tolerance of {@code expected}. */
  public static void assertClose(double expected, double actual, double tolerance) {
    assertClose(expected, actual, tolerance, "value");
  }

  /** The same, naming the value. */
  public static void assertClose(double expected, double actual, double tolerance, String name) {
    assertEquals(expected, actual, tolerance * Math.abs(expected), name);
  }
}
