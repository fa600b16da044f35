package dev.sojourn.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.api.result.Chart;
import dev.sojourn.api.result.Report;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.result.Unit;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** What every report must do. */
public abstract class ReportContract {
  /** Text that would do harm in a page, a spreadsheet or a terminal if it were not kept as text. */
  protected static final String HOSTILE =
      "=cmd|</script><img src=x onerror=alert(1)>\u001b[2J\"',\n";

  /** The report under test. */
  protected abstract Report report();

  /** A result with every kind of part, all of whose text is the given one. */
  protected static Result resultWith(String text) {
    return new Result.Builder()
        .title(text)
        .say(text)
        .warn(text)
        .attribute("solver", text)
        .diagnostic("seconds", 0.5)
        .measure("meanWait", 2.25)
        .measure("none", Double.NaN)
        .measure("word", text)
        .measure("cutoffs", List.of(1.0, 2.0))
        .table(
            new Table.Builder("rows", text)
                .columns("name", "meanWait")
                .row(text, 2.25)
                .row("empty", Double.POSITIVE_INFINITY)
                .build())
        .chart(
            new Chart(
                text,
                text,
                Chart.Axis.linear(text, Unit.PLAIN),
                Chart.Axis.log(text, Unit.SECONDS),
                List.of(Chart.Series.of(text, Chart.Mark.LINE, 3, i -> i, i -> i))))
        .build();
  }

  /** What the report writes. */
  protected final String written(Result... results) throws IOException {
    StringWriter out = new StringWriter();
    report().write(List.of(results), out);
    return out.toString();
  }

  @Test
  void showsAMeasureInAnyLocale() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      String text = written(resultWith("plain"), resultWith("other"));
      assertTrue(text.contains("meanWait") && text.contains("2.25"), "meanWait 2.25");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void letsNoControlCharacterThrough() throws IOException {
    assertFalse(written(resultWith(HOSTILE)).contains("\u001b[2J"));
  }

  @Test
  void writesEveryResultEvenAfterAnEmptyOne() throws IOException {
    assertTrue(written(new Result.Builder().build(), resultWith("plain")).contains("2.25"));
  }
}
