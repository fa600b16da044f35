package dev.sojourn.api.result;

import dev.sojourn.api.Words;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How people are shown a number. JSON and CSV always have the plain value. */
public enum Unit {
  /** As it is. */
  PLAIN,
  /** To three digits, for an estimate. */
  ROUGH,
  /** A time in seconds. */
  SECONDS,
  /** A share, shown in percent. */
  SHARE;

  /** The value for a reader: a number in this unit, a list of them, or text. */
  public String show(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(this::show).collect(Collectors.joining(", "));
    }
    if (value instanceof Boolean yes) {
      return yes ? "yes" : "no";
    }
    if (!(value instanceof Number given)) {
      return value == null ? "-" : value.toString();
    }
    double number = given.doubleValue();
    if (!Double.isFinite(number)) {
      return "-";
    }
    boolean whole = number == Math.rint(number) && Math.abs(number) < 1e15;
    return switch (this) {
      case PLAIN -> whole ? Long.toString((long) number) : Words.number(number);
      case ROUGH ->
          Math.abs(number) >= 1000 && Math.abs(number) < 1e12
              ? Long.toString(Math.round(number))
              : Words.number(number, 3);
      case SHARE -> Words.number(100 * number, 3) + "%";
      case SECONDS -> time(number);
    };
  }

  private static String time(double seconds) {
    if (seconds != 0 && Math.abs(seconds) < 0.9995) {
      return Words.number(seconds * 1e3, 3) + " ms";
    }
    if (seconds < 600) {
      return Words.number(seconds, 3) + " s";
    }
    return seconds < 7200
        ? Words.number(seconds / 60, 3) + " min"
        : Words.number(seconds / 3600, 3) + " h";
  }
}
