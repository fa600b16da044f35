package dev.sojourn.reader.access;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.result.Unit;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.numerics.fields.DurationUnit;
import dev.sojourn.numerics.fields.Numbers;
import dev.sojourn.numerics.fields.Stamps;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Which field after the size is the duration, as judged from many lines at once. */
final class TailLayout {
  private final TailField.Style style;
  private final int position;
  private final int width;
  private final DurationUnit unit;
  private final boolean unitGiven;

  private TailLayout(TailField.Style style, int position, int width, Parameters options) {
    Optional<DurationUnit> given = DurationUnit.option(options, "duration-unit");
    this.style = style;
    this.position = position;
    this.width = width;
    this.unitGiven = given.isPresent();
    this.unit = style == TailField.Style.WITH_UNIT ? style.unit : given.orElse(style.unit);
  }

  static Optional<TailLayout> of(List<List<String>> tails, Parameters options, RequestSink sink) {
    int width = tails.stream().mapToInt(List::size).max().orElse(0);
    if (options.has("duration-column")) {
      if (options.text("duration-column").equalsIgnoreCase("none")) {
        return Optional.empty();
      }
      if (Double.isNaN(Numbers.parse(options.text("duration-column")))) {
        throw new InputException(
            "this format has no column names. Give --duration-column the number of a field after"
                + " the size, from 1, or give --log-format.");
      }
      int position = options.integer("duration-column", 1, 1000) - 1;
      boolean decimal =
          tails.stream()
              .anyMatch(tail -> position < tail.size() && tail.get(position).contains("."));
      return Optional.of(
          new TailLayout(
              decimal ? TailField.Style.DECIMAL : TailField.Style.INTEGER,
              position,
              width,
              options));
    }
    List<List<TailField>> rows = tails.stream().map(TailField::candidates).toList();
    for (TailField.Style style : TailField.Style.values()) {
      List<Integer> positions =
          rows.stream()
              .flatMap(List::stream)
              .filter(field -> field.style() == style)
              .map(TailField::position)
              .distinct()
              .sorted()
              .toList();
      // A stray match in a few lines, as in a user agent with quotes in it, is no column.
      if (10
              * rows.stream()
                  .filter(row -> row.stream().anyMatch(field -> field.style() == style))
                  .count()
          > rows.size()) {
        OptionalInt chosen =
            style == TailField.Style.INTEGER
                ? amongIntegers(rows, positions, sink)
                : OptionalInt.of(longest(rows, positions));
        return chosen.stream()
            .mapToObj(position -> new TailLayout(style, position, width, options))
            .findFirst();
      }
    }
    return Optional.empty();
  }

  private static double amount(List<TailField> row, int position) {
    return row.stream()
        .filter(field -> field.position() == position)
        .mapToDouble(TailField::amount)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** The whole request lasts at least as long as any part of it, such as the upstream's. */
  private static int longest(List<List<TailField>> rows, List<Integer> positions) {
    int best = positions.get(0);
    for (int position : positions) {
      int rival = best;
      double[] leads =
          rows.stream()
              .mapToDouble(row -> amount(row, position) - amount(row, rival))
              .filter(lead -> !Double.isNaN(lead))
              .toArray();
      best =
          Arrays.stream(leads).filter(lead -> lead > 0).count()
                  > Arrays.stream(leads).filter(lead -> lead < 0).count()
              ? position
              : best;
    }
    return best;
  }

  private static OptionalInt amongIntegers(
      List<List<TailField>> rows, List<Integer> all, RequestSink sink) {
    List<Integer> varying =
        all.stream()
            .filter(
                position ->
                    rows.size() < 3
                        || rows.stream().map(row -> amount(row, position)).distinct().count() > 1)
            .toList();
    boolean neverTogether =
        rows.stream()
            .allMatch(
                row ->
                    varying.stream().filter(position -> amount(row, position) >= 0).count() <= 1);
    if (!varying.isEmpty() && neverTogether) {
      return OptionalInt.of(varying.get(0));
    }
    for (int micros : varying) {
      for (int seconds : varying) {
        if (micros != seconds
            && rows.stream()
                .allMatch(row -> Math.floor(amount(row, micros) / 1e6) == amount(row, seconds))) {
          return OptionalInt.of(micros);
        }
      }
    }
    if (!varying.isEmpty()) {
      sink.warn(
          "Lines end in several whole numbers, and none is surely a duration, so none is read. If"
              + " one is, give --duration-column its place after the size ("
              + Unit.PLAIN.show(varying.stream().map(position -> position + 1).toList())
              + "), or give --log-format.");
    }
    return OptionalInt.empty();
  }

  /** States the guess, and returns whether stamps mark the end. */
  boolean announce(LogSource source, RequestSink sink) {
    sink.guess(
        "duration",
        style.words + ", field " + (position + 1) + " after the size",
        "--duration-column N|none");
    sink.guess(
        "duration unit",
        style == TailField.Style.WITH_UNIT ? "as written" : unit.plural(),
        "--duration-unit");
    if (style == TailField.Style.INTEGER && !unitGiven) {
      sink.warn(
          "The whole number after the request is taken for a duration in microseconds, as Apache's"
              + " %D. If it is not, give --duration-unit or --duration-column none.");
    }
    return Stamps.markEnd(source, sink, style.stampMarksEnd);
  }

  /** The duration in seconds, or NaN. */
  double duration(List<String> tail) {
    String token = position < tail.size() ? Tokens.bare(tail.get(position)) : "?";
    double amount = Numbers.parse(token);
    boolean inPlace =
        style == TailField.Style.INTEGER || style == TailField.Style.HAPROXY
            ? tail.size() == width
            : token.contains(".") || tail.size() == width;
    boolean plain =
        style == TailField.Style.INTEGER
            || style == TailField.Style.HAPROXY
            || style == TailField.Style.DECIMAL;
    if (!plain || !inPlace || (Double.isNaN(amount) && !Numbers.isBlank(token))) {
      List<TailField> alike =
          TailField.candidates(tail).stream().filter(field -> field.style() == style).toList();
      amount =
          alike.stream()
              .filter(field -> field.position() == position)
              .findFirst()
              .or(() -> alike.stream().findFirst())
              .map(TailField::amount)
              .orElse(Double.NaN);
    }
    return amount >= 0 ? unit.seconds(amount) : Double.NaN;
  }

  /** The milliseconds that HAProxy writes apart from its stamp, as nanoseconds. */
  long stampFraction(List<String> tail) {
    double millis =
        style == TailField.Style.HAPROXY && position >= 8 && position < tail.size()
            ? Numbers.parse(tail.get(position - 8))
            : 0;
    return millis >= 0 && millis < 1000 ? (long) millis * 1_000_000 : 0;
  }
}
