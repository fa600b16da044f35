package dev.sojourn.solving;

import dev.sojourn.api.result.Chart;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.result.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sweep with {@code --solver all}: each solver's time and error against the parameter. */
final class SolverCurves {
  private static final List<Table.Column> SHOWN =
      List.of(
          new Table.Column("solverSeconds", "own time", Unit.SECONDS),
          new Table.Column("solverError", "own error", Unit.ROUGH),
          new Table.Column("disagreement", "disagreement", Unit.ROUGH));

  /** An error of exactly 0 is drawn as half a rounding, since the axis is logarithmic. */
  private static final double LEAST_DRAWN = Math.ulp(0.5) / 2;

  private final List<String> keys;
  private final List<Row> rows = new ArrayList<>();

  private record Row(List<Object> values, String solver, List<Object> figures) {
    String line() {
      return solver
          + values.stream().skip(1).map(value -> ", " + value).collect(Collectors.joining());
    }
  }

  SolverCurves(List<String> keys) {
    this.keys = keys;
  }

  static Optional<Table> comparisonIn(Result answer) {
    return answer.tables().stream()
        .filter(table -> table.name().equals(Comparison.SOLVERS))
        .findFirst();
  }

  void add(List<Object> values, Table comparison) {
    List<String> names = comparison.columns().stream().map(Table.Column::key).toList();
    for (List<Object> row : comparison.rows()) {
      if (!row.get(names.indexOf("status")).equals("declined")) {
        rows.add(
            new Row(
                values,
                String.valueOf(row.get(names.indexOf("solver"))),
                SHOWN.stream().map(column -> row.get(names.indexOf(column.key()))).toList()));
      }
    }
  }

  void addCharts(Result.Builder result) {
    if (!rows.isEmpty()) {
      boolean measured = rows.stream().anyMatch(row -> Double.isFinite(figure(row, 1)));
      result
          .chart(chart("Time of each solver", "Its own time, without the checks.", 0))
          .chart(
              measured
                  ? chart(
                      "Error of each solver",
                      "Relative, against an elimination without subtraction.",
                      1)
                  : chart(
                      "Error of each solver",
                      "Its largest relative difference from an exact solver.",
                      2));
    }
  }

  void addTable(Result.Builder result) {
    if (!rows.isEmpty()) {
      Table.Builder table =
          new Table.Builder(Comparison.SOLVERS, "Solvers")
              .columns(keys.toArray(String[]::new))
              .columns("solver");
      SHOWN.forEach(column -> table.column(column.key(), column.label(), column.unit()));
      rows.forEach(
          row ->
              table.row(
                  Stream.of(row.values, List.of(row.solver), row.figures)
                      .flatMap(List::stream)
                      .toArray()));
      result.table(table.build());
    }
  }

  private static double figure(Row row, int column) {
    return row.figures.get(column) instanceof Number number
        ? Math.max(LEAST_DRAWN, number.doubleValue())
        : Double.NaN;
  }

  private Chart chart(String title, String caption, int column) {
    List<Object> across = rows.stream().map(row -> row.values.get(0)).distinct().toList();
    Map<String, List<Row>> lines =
        rows.stream()
            .filter(row -> Double.isFinite(figure(row, column)))
            .collect(Collectors.groupingBy(Row::line, TreeMap::new, Collectors.toList()));
    List<Chart.Series> series = new ArrayList<>();
    lines.forEach(
        (name, line) ->
            series.add(
                Chart.Series.of(
                    name,
                    Chart.Mark.LINE,
                    line.size(),
                    i ->
                        line.get(i).values.get(0) instanceof Number value
                            ? value.doubleValue()
                            : across.indexOf(line.get(i).values.get(0)) + 1,
                    i -> figure(line.get(i), column))));
    return new Chart(
        title,
        caption,
        Chart.Axis.linear(keys.get(0), Unit.PLAIN),
        new Chart.Axis(SHOWN.get(column).label(), SHOWN.get(column).unit(), true),
        series);
  }
}
