package dev.sojourn.reader.table;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.numerics.fields.DurationUnit;
import dev.sojourn.numerics.fields.Numbers;
import dev.sojourn.numerics.fields.Stamps;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time of a row, from one column or from a date and a time of day. */
final class TimeColumn {
  private static final Pattern SLASHED =
      Pattern.compile("(\\d{1,2})([/.-])(\\d{1,2})\\2\\d{2,4}\\b.*");
  private static final Pattern CLOCK_ONLY = Pattern.compile("\\d{1,2}:\\d\\d.*");

  private final int time;
  private final int date;
  private final NumberStyle style;
  private final Stamps stamps;
  private final boolean numeric;

  TimeColumn(
      ColumnNames names,
      List<List<String>> sample,
      List<String> cells,
      Parameters options,
      RequestSink sink) {
    time = names.time();
    boolean clockOnly =
        sample.stream().anyMatch(row -> CLOCK_ONLY.matcher(Rows.cell(row, time)).matches());
    date = clockOnly ? Math.max(names.named("date"), names.named("datum")) : -1;
    List<String> values = sample.stream().map(this::text).toList();
    numeric = values.stream().noneMatch(value -> value.contains(":"));
    style =
        numeric
            ? NumberStyle.of("column " + names.name(time), values, cells, false, options)
            : NumberStyle.POINT;
    DurationUnit unit =
        DurationUnit.option(options, "time-unit")
            .or(() -> ColumnNames.unit(names.name(time)))
            .orElse(null);
    stamps = new Stamps(order(values, options, sink), unit);
    sink.guess(
        "time", (date >= 0 ? names.name(date) + " and " : "") + names.name(time), "--time-column");
    double[] numbers =
        values.stream()
            .mapToDouble(value -> Numbers.parse(style.plain(value)))
            .filter(number -> number >= 0)
            .sorted()
            .toArray();
    if (numbers.length > 0) {
      sink.guess(
          "time unit", (unit == null ? Stamps.unitOf(numbers[0]) : unit).plural(), "--time-unit");
      if (unit == null
          && numbers[0] > 35_000
          && numbers[numbers.length - 1] < Math.min(60_000, numbers[0] + 40)
          && values.stream().anyMatch(value -> value.matches("\\d{5}[.,]\\d{5,}"))) {
        throw new InputException(
            "column "
                + names.name(time)
                + " is ambiguous: '"
                + values.get(0)
                + "' may be a spreadsheet's day number. Save it as a date and time, or give"
                + " --time-unit s.");
      }
    }
  }

  private static Stamps.Order order(List<String> values, Parameters options, RequestSink sink) {
    if (options.has("date-order")) {
      return options.choice("date-order", "dmy", "mdy").equals("dmy")
          ? Stamps.Order.DMY
          : Stamps.Order.MDY;
    }
    List<Matcher> dates = values.stream().map(SLASHED::matcher).filter(Matcher::matches).toList();
    if (dates.isEmpty()) {
      return Stamps.Order.DMY;
    }
    boolean dayFirst =
        dates.stream()
            .anyMatch(found -> Integer.parseInt(found.group(1)) > 12 || found.group(2).equals("."));
    boolean monthFirst = dates.stream().anyMatch(found -> Integer.parseInt(found.group(3)) > 12);
    if (dayFirst == monthFirst
        && !dates.stream()
            .allMatch(
                found -> Integer.parseInt(found.group(1)) == Integer.parseInt(found.group(3)))) {
      throw new InputException(
          "the date in '"
              + dates.get(0).group()
              + "' is ambiguous: the day or the month may be first. Give --date-order dmy or"
              + " --date-order mdy.");
    }
    sink.guess("dates", dayFirst ? "day first" : "month first", "--date-order dmy|mdy");
    return dayFirst ? Stamps.Order.DMY : Stamps.Order.MDY;
  }

  private String text(List<String> row) {
    return date < 0 ? Rows.cell(row, time) : Rows.cell(row, date) + " " + Rows.cell(row, time);
  }

  long stamp(List<String> row) {
    return stamps.parse(numeric ? style.plain(text(row)) : text(row));
  }
}
