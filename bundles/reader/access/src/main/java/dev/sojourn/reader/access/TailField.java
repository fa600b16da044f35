package dev.sojourn.reader.access;

import dev.sojourn.numerics.fields.DurationUnit;
import dev.sojourn.numerics.fields.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A field after the size that may be the duration.
 *
 * @param style how it is written
 * @param position among those fields, from 0
 * @param amount in the style's unit
 */
record TailField(Style style, int position, double amount) {
  private static final Pattern NAMED =
      Pattern.compile(
          "(?i)(?:rt|d|(?:request|req|response|resp|total)[_-]?(?:time|duration)|duration|latency|elapsed|took|time[_-]taken)(?:[_-]?([a-z]{1,2}))?[=:]\"?([^\"]*)\"?,?");
  private static final Pattern PAIR = Pattern.compile("\\**(\\d{1,9})/(\\d{1,15})\\**");

  /** The ways to write a duration, the surest first. */
  enum Style {
    HAPROXY(DurationUnit.MS, false, "HAProxy's timer Ta"),
    NAMED(DurationUnit.S, true, "the named field"),
    WITH_UNIT(DurationUnit.S, false, "the field with a unit"),
    PAIR(DurationUnit.US, false, "Apache's %T/%D"),
    DECIMAL(DurationUnit.S, true, "nginx's $request_time"),
    INTEGER(DurationUnit.US, false, "Apache's %D");

    final DurationUnit unit;
    final boolean stampMarksEnd;
    final String words;

    Style(DurationUnit unit, boolean stampMarksEnd, String words) {
      this.unit = unit;
      this.stampMarksEnd = stampMarksEnd;
      this.words = words;
    }
  }

  /** Every field of a tail that could be the duration. */
  static List<TailField> candidates(List<String> tail) {
    for (int i = 0; i + 10 <= tail.size(); i++) {
      if (isHaproxy(tail, i)) {
        return List.of(new TailField(Style.HAPROXY, i + 9, Numbers.parse(tail.get(i + 9))));
      }
    }
    boolean combined =
        tail.size() >= 2
            && Tokens.quoted(tail.get(0))
            && Tokens.quoted(tail.get(1))
            && Double.isNaN(Numbers.parse(Tokens.bare(tail.get(0))));
    return IntStream.range(combined ? 2 : 0, tail.size())
        .mapToObj(i -> at(tail, i))
        .flatMap(Optional::stream)
        .toList();
  }

  /** A port, milliseconds, three quoted names and five timers. */
  private static boolean isHaproxy(List<String> tail, int from) {
    return IntStream.range(0, 10)
        .allMatch(
            i ->
                i >= 2 && i < 5
                    ? Tokens.quoted(tail.get(from + i))
                    : !Double.isNaN(Numbers.parse(tail.get(from + i))));
  }

  static Optional<TailField> at(List<String> tail, int position) {
    String text = Tokens.bare(tail.get(position));
    double number = Numbers.parse(text);
    if (number >= 0) {
      int point = text.indexOf('.');
      // Fewer decimals are a ratio or a version, and a huge number is a time of day.
      boolean plausible = point < 0 ? number < 1e11 : text.length() - point > 3 && number < 1e6;
      return plausible
          ? Optional.of(new TailField(point < 0 ? Style.INTEGER : Style.DECIMAL, position, number))
          : Optional.empty();
    }
    Matcher named = NAMED.matcher(text);
    if (named.matches()) {
      DurationUnit unit =
          Optional.ofNullable(named.group(1)).flatMap(DurationUnit::named).orElse(null);
      String value = named.group(2);
      return Optional.of(
          unit == null && value.indexOf('.') < 0 && Numbers.parse(value) >= 0
              ? new TailField(Style.INTEGER, position, Numbers.parse(value))
              : new TailField(
                  Style.NAMED,
                  position,
                  Numbers.duration(value, unit == null ? DurationUnit.S : unit)));
    }
    Matcher pair = PAIR.matcher(text);
    if (pair.matches()) {
      return Optional.of(new TailField(Style.PAIR, position, Double.parseDouble(pair.group(2))));
    }
    double seconds = text.endsWith("s") ? DurationUnit.parse(text) : Double.NaN;
    return Double.isNaN(seconds)
        ? Optional.empty()
        : Optional.of(new TailField(Style.WITH_UNIT, position, seconds));
  }
}
