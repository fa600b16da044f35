package dev.sojourn.api.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.osgi.annotation.versioning.ProviderType;

/** Receives what a reader finds. */
@ProviderType
public interface RequestSink {
  /** The stamp of a request in a log that has no times. */
  long NO_TIME = Long.MIN_VALUE;

  /** Gives the next request its target, as UTF-8. The engine drops the host and the query. */
  void path(byte[] buffer, int start, int end);

  /** Gives the next request its target. */
  default void path(String target) {
    byte[] bytes = target.getBytes(UTF_8);
    path(bytes, 0, bytes.length);
  }

  /**
   * Adds a request.
   *
   * @param stamp nanoseconds since 1970, or {@link #NO_TIME}
   * @param stampMarksEnd whether the stamp is the time of the response rather than of the arrival
   * @param size in the log's own unit; NaN if the log has no sizes
   * @param duration of the whole request in seconds; NaN if not logged
   */
  void request(long stamp, boolean stampMarksEnd, double size, double duration);

  /**
   * Says that the stamps are sums of exact gaps from an arrival at time 0, so whole seconds are not
   * spread.
   */
  void countedFromZero();

  /** Counts a line that is no request. The engine hides addresses and queries in its text. */
  void skip(long line, String text, String reason);

  /** States a guess, and the option that overrides it. Repeats are dropped. */
  void guess(String subject, String value, String option);

  /** Warns of something that may spoil a plan. Repeats are dropped. */
  void warn(String warning);
}
