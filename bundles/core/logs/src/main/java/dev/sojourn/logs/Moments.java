package dev.sojourn.logs;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.api.InputException;
import dev.sojourn.logs.store.Records;
import dev.sojourn.numerics.fields.DurationUnit;
import dev.sojourn.numerics.fields.Numbers;
import dev.sojourn.numerics.fields.Stamps;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the moments that users name in a log, as nanoseconds since 1970. */
final class Moments {
  private static final Pattern TIME_OF_DAY =
      Pattern.compile(
          "(?i)(\\d\\d?)(?::(\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?))? ?([ap]m)?(?<=[:m.,]\\d{0,9})");
  private static final long DAY = 86_400 * Records.NANOS;
  private static final double FARTHEST_SECONDS = 1e9;

  private final Log log;
  private final long first;
  private final long last;

  Moments(Log log) {
    this.log = log;
    this.first = log.trace().startNanos();
    this.last = log.trace().endNanos();
  }

  /** The part of the log that {@code --since} and {@code --until} leave. Either may be null. */
  Log period(@Nullable String since, @Nullable String until) {
    long from = since == null ? Long.MIN_VALUE : parse("--since", since);
    long to =
        until == null
            ? Long.MAX_VALUE
            : since != null && TIME_OF_DAY.matcher(until.strip()).matches()
                ? next(clock("--until", until.strip()), from + 1)
                : parse("--until", until);
    String asked =
        ((since == null ? "" : "--since " + since) + (until == null ? "" : " --until " + until))
            .strip();
    return log.cut(from, to)
        .orElseThrow(
            () ->
                new InputException(
                    "no request began in the period "
                        + asked
                        + ". "
                        + extent()
                        + " Move --since or --until, or leave them out."));
  }

  long parse(String option, String written) {
    String text = written.strip().replace('−', '-');
    if (log.census().timesInvented()) {
      throw new InputException(
          option
              + " needs a log with times, and "
              + log.census().name()
              + " has none. Leave it out, or give --time-column.");
    }
    if (text.startsWith("+") || text.startsWith("-")) {
      double seconds = offset(text.substring(1));
      if (!(seconds < FARTHEST_SECONDS)) {
        throw unreadable(option, text);
      }
      return text.startsWith("+")
          ? first + Math.round(seconds * 1e9)
          : last - Math.round(seconds * 1e9);
    }
    return TIME_OF_DAY.matcher(text).matches()
        ? timeOfDay(option, text)
        : dateAndTime(option, text);
  }

  private static double offset(String text) {
    Matcher days = Pattern.compile("(\\d{1,5}(?:\\.\\d+)?) ?d(?:ays?)?(.*)").matcher(text);
    return days.matches()
        ? 86_400 * Double.parseDouble(days.group(1))
            + (days.group(2).isEmpty() ? 0 : DurationUnit.parse(days.group(2)))
        : DurationUnit.parse(text);
  }

  /** From midnight. */
  private long clock(String option, String text) {
    Matcher parts = TIME_OF_DAY.matcher(text);
    long clock =
        parts.matches()
            ? new Stamps()
                .parse(
                    "1970-01-01 "
                        + parts.group(1)
                        + ":"
                        + requireNonNullElse(parts.group(2), "00")
                        + requireNonNullElse(parts.group(3), ""))
            : Stamps.NONE;
    if (clock == Stamps.NONE) {
      throw unreadable(option, text);
    }
    return clock;
  }

  /** The first time, from some moment on, that the log's clock shows this. */
  private long next(long clock, long from) {
    long local =
        from
            + log.census()
                    .zone()
                    .getRules()
                    .getOffset(Instant.EPOCH.plusNanos(from))
                    .getTotalSeconds()
                * Records.NANOS;
    return inZone(local + Math.floorMod(clock - local, DAY));
  }

  private long inZone(long local) {
    LocalDateTime time =
        LocalDateTime.ofEpochSecond(Math.floorDiv(local, Records.NANOS), 0, ZoneOffset.UTC);
    return local - log.census().zone().getRules().getOffset(time).getTotalSeconds() * Records.NANOS;
  }

  private long timeOfDay(String option, String text) {
    long moment = next(clock(option, text), first);
    if (moment + DAY <= last) {
      throw new InputException(
          option
              + " "
              + text
              + " is ambiguous, since the log holds it on several days. "
              + extent()
              + " Give the date too, as in "
              + option
              + " '"
              + show(moment + (last - moment) / DAY * DAY)
              + "'.");
    }
    // Outside the log, the nearer day is meant.
    return moment - last > first - (moment - DAY) ? moment - DAY : moment;
  }

  private long dateAndTime(String option, String text) {
    String whole =
        text.contains(":") || text.matches("[\\d.]{10,}") && Numbers.parse(text) > 0
            ? text
            : text + " 00:00";
    long dayFirst = new Stamps().parse(whole);
    long monthFirst = new Stamps(Stamps.Order.MDY, null).parse(whole);
    // Of two readings of 01/02/2024, the one nearer to the log is meant.
    long stamp = distance(dayFirst) <= distance(monthFirst) ? dayFirst : monthFirst;
    if (stamp == Stamps.NONE) {
      throw unreadable(option, text);
    }
    return !whole.contains(":") || Stamps.zone(whole).isPresent() ? stamp : inZone(stamp);
  }

  private long distance(long stamp) {
    return stamp == Stamps.NONE ? Long.MAX_VALUE : Math.max(first - stamp, stamp - last);
  }

  private InputException unreadable(String option, String text) {
    return new InputException(
        option
            + " cannot be '"
            + text
            + "'. Give a date and time such as '"
            + show(first)
            + "', a time of day such as 15:00, or an offset: +90s from the first request, -2h from"
            + " the last.");
  }

  private String extent() {
    ZoneId zone = log.census().zone();
    return "The log runs from "
        + show(first)
        + " to "
        + show(last)
        + " ("
        + (zone.equals(ZoneOffset.UTC) ? "UTC" : zone)
        + ").";
  }

  private String show(long nanos) {
    return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
        .format(Instant.EPOCH.plusNanos(nanos).atZone(log.census().zone()));
  }
}
