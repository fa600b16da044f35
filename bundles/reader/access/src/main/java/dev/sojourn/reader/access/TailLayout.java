package dev.sojourn.reader.access;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.result.Unit;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.numerics.fields.DurationUnit;
import dev.sojourn.numerics.fields.Numbers;
import dev.sojourn.numerics.fields.Stamps;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;

/** Which field after the size is the duration, as judged from many lines at once. */
final class TailLayout {
  private final TailField.Style style;
  private final int position;
  private final int width;
  private final DurationUnit unit;
  private final boolean chosen;
  private final boolean unitGiven;

  private TailLayout(TailField.Style style, int position, int width, Parameters options) {
    Optional<DurationUnit> given = DurationUnit.option(options, "duration-unit");
    this.style = style;
    this.position = position;
    this.width = width;
    this.chosen = options.has("duration-column");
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
      TailField.Style style =
          tails.stream()
              .flatMap(tail -> TailField.at(tail, position).stream())
              .map(TailField::style)
              .min(Comparator.naturalOrder())
              .orElse(TailField.Style.MILLIS);
      return Optional.of(new TailLayout(style, position, width, options));
    }
    List<List<TailField>> rows = tails.stream().map(TailField::candidates).toList();
    for (TailField.Style style : TailField.Style.values()) {
      List<List<TailField>> alike =
          rows.stream()
              .map(row -> row.stream().filter(field -> field.style() == style).toList())
              .toList();
      List<Integer> positions =
          alike.stream()
              .flatMap(List::stream)
              .map(TailField::position)
              .distinct()
              .sorted()
              .toList();
      // A stray match in a few lines, as in a user agent with quotes in it, is no column.
      if (10 * alike.stream().filter(row -> !row.isEmpty()).count() > rows.size()) {
        OptionalInt found =
            style.doubtful()
                ? amongDoubtful(alike, positions, sink)
                : OptionalInt.of(longest(alike, positions));
        if (found.isPresent()) {
          return Optional.of(new TailLayout(style, found.getAsInt(), width, options));
        }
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

  /**
   * The whole request lasts at least as long as any part of it, such as the upstream's, and is
   * there when that is not.
   */
  private static int longest(List<List<TailField>> rows, List<Integer> positions) {
    int best = positions.get(0);
    for (int position : positions) {
      int rival = best;
      ToIntFunction<List<TailField>> vote =
          row -> Double.compare(orNothing(amount(row, position)), orNothing(amount(row, rival)));
      best = rows.stream().mapToInt(vote).sum() > 0 ? position : best;
    }
    return best;
  }

  private static double orNothing(double amount) {
    return Double.isNaN(amount) ? -1 : amount;
  }

  private static OptionalInt amongDoubtful(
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
      for (int seconds : all) {
        if (micros != seconds
            && rows.stream()
                .allMatch(row -> Math.floor(amount(row, micros) / 1e6) == amount(row, seconds))) {
          return OptionalInt.of(micros);
        }
      }
    }
    if (!varying.isEmpty()) {
      sink.warn(
          "Lines end in several numbers, and none is surely a duration, so none is read. If one is,"
              + " give --duration-column its place after the size ("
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
    if (style.doubtful() && !unitGiven) {
      sink.warn(
          "Field "
              + (position + 1)
              + " after the size is taken for a duration in "
              + unit.plural()
              + ". If it is not, give --duration-unit or --duration-column none.");
    }
    return Stamps.markEnd(source, sink, style.stampMarksEnd);
  }

  /** The duration in seconds, or NaN. A line with other fields than most is searched for it. */
  double duration(List<String> tail) {
    String token = position < tail.size() ? Tokens.bare(tail.get(position)) : "?";
    double number = Numbers.parse(token);
    boolean bare =
        style.doubtful() || style == TailField.Style.HAPROXY || style == TailField.Style.MILLIS;
    boolean inPlace =
        chosen || tail.size() == width || (style == TailField.Style.MILLIS && token.contains("."));
    if (bare && inPlace && (!Double.isNaN(number) || Numbers.isBlank(token))) {
      return number >= 0 ? unit.seconds(number) : Double.NaN;
    }
    TailField found =
        TailField.at(tail, position)
            .filter(field -> chosen || field.style() == style)
            .or(
                () ->
                    chosen
                        ? Optional.empty()
                        : TailField.candidates(tail).stream()
                            .filter(field -> field.style() == style || !field.style().doubtful())
                            .min(
                                Comparator.comparing((TailField field) -> field.style() != style)
                                    .thenComparing(TailField::style)))
            .orElse(null);
    return found == null || !(found.amount() >= 0)
        ? Double.NaN
        : (found.style() == style ? unit : found.style().unit).seconds(found.amount());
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
