package dev.sojourn.api;

import java.util.Locale;

/** The sizes past which input is refused, before memory is taken for it. */
public enum Limit {
  /** Bytes in one line of a log. */
  LINE_BYTES(1 << 20, "bytes in a line"),
  /** Bytes in a model file. */
  MODEL_BYTES(128 << 20, "bytes in a model file"),
  /** Depth of lists and maps in a model file. */
  NESTING(32, "levels of nesting"),
  /** References to lists and maps in a YAML file. */
  ALIASES(200, "YAML aliases"),
  /** Rows of a block that is stored dense. */
  PHASES(2048, "phases"),
  /** States that are written out one by one. */
  STATES(2_000_000, "states"),
  /** Servers of a cluster, and workers of a server. */
  SERVERS(10_000, "servers"),
  /** Points of a sweep. */
  SWEEP_POINTS(10_000, "sweep points"),
  /** Requests that a simulated cluster holds at one time. */
  BACKLOG(2_000_000, "requests waiting at one time");

  private final int most;
  private final String noun;

  Limit(int most, String noun) {
    this.most = most;
    this.noun = noun;
  }

  /** The largest size allowed. */
  public int most() {
    return most;
  }

  /** Refuses a size past the limit; {@code subject} says what has that size. */
  public void require(double size, String subject) {
    if (size > most) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s is past the limit of %,d %s. Make it smaller.",
              subject,
              most,
              noun));
    }
  }
}
