package dev.sojourn.solving;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.InputException;
import dev.sojourn.api.Limit;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.UnstableException;
import dev.sojourn.api.Words;
import dev.sojourn.api.result.Chart;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.result.Unit;
import dev.sojourn.numerics.fields.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves a model over a grid of values. The first key runs across the charts, and each further one
 * gives them more lines.
 */
public final class Sweep {
  private static final int MOST_CHARTS = 8;

  private static final int MOST_WARNINGS = 10;

  /** The attribute in which an answer may say which versions of which plugins gave it. */
  public static final String SOLVED_BY = "solvedBy";

  private final List<Axis> axes;
  private final List<Point> points = new ArrayList<>();

  private record Axis(String key, List<Object> values) {
    /** {@code key=from:to:steps} or {@code key=a,b,c}. */
    static Axis parse(String text) {
      String[] sides = text.split("=", 2);
      String[] parts = sides[sides.length - 1].split(":", -1);
      double[] range = Stream.of(parts).map(String::strip).mapToDouble(Numbers::parse).toArray();
      if (sides.length == 2 && parts.length == 1) {
        return new Axis(
            sides[0],
            Stream.of(sides[1].split(",", -1))
                .map(String::strip)
                .map(
                    value ->
                        Double.isNaN(Numbers.parse(value))
                            ? (Object) value
                            : plain(Numbers.parse(value)))
                .toList());
      }
      if (sides.length < 2
          || range.length != 3
          || Double.isNaN(range[0] + range[1])
          || !(range[2] >= 2)
          || range[2] != Math.rint(range[2])) {
        throw new InputException(
            "--sweep '"
                + text
                + "' is not key=from:to:steps, with 2 steps or more, nor key=a,b,c. Write it as in"
                + " --sweep load=0.1:0.9:9.");
      }
      Limit.SWEEP_POINTS.require(range[2], "--sweep " + text);
      return new Axis(
          sides[0],
          IntStream.range(0, (int) range[2])
              .mapToObj(i -> plain(range[0] + (range[1] - range[0]) * i / (range[2] - 1)))
              .toList());
    }
  }

  private record Point(
      List<Object> values, Map<String, Object> measures, String solvedBy, String note) {
    double number(String measure) {
      return measures.get(measure) instanceof Number number ? number.doubleValue() : Double.NaN;
    }
  }

  public Sweep(List<String> sweeps) {
    axes = sweeps.stream().map(Axis::parse).toList();
    Limit.SWEEP_POINTS.require(
        axes.stream().mapToDouble(axis -> axis.values.size()).reduce(1, (a, b) -> a * b),
        "the sweep");
  }

  /** Rounds away the noise of stepping, so that whole numbers are whole. */
  static Object plain(double value) {
    double rounded = Double.parseDouble(Words.number(value, 12));
    return rounded == Math.rint(rounded) && Math.abs(rounded) < 1e15
        ? (Object) (long) rounded
        : (Object) rounded;
  }

  /** A point that has no answer, such as an unstable one, gets a note and no numbers. */
  public Result run(Model model, Function<Model, Result> solve, List<String> wanted) {
    Result.Builder result = new Result.Builder().title(model.name());
    Set<String> solvers = new LinkedHashSet<>();
    Map<String, List<List<Object>>> warnings = new LinkedHashMap<>();
    List<RuntimeException> failures = new ArrayList<>();
    SolverCurves curves = new SolverCurves(axes.stream().map(Axis::key).toList());
    double seconds = 0;
    for (List<Object> values : grid()) {
      Model varied = model;
      for (int i = 0; i < axes.size(); i++) {
        varied = varied.with(axes.get(i).key, values.get(i));
      }
      try {
        Result answer = solve.apply(varied);
        if (points.isEmpty() && SolverCurves.comparisonIn(answer).isPresent()) {
          // The first times are mostly those of loading classes.
          answer = solve.apply(varied);
        }
        SolverCurves.comparisonIn(answer).ifPresent(comparison -> curves.add(values, comparison));
        points.add(
            new Point(
                values,
                ListEntries.added(answer.measures(), wanted),
                String.valueOf(answer.attributes().getOrDefault(SOLVED_BY, "")),
                ""));
        solvers.add(String.valueOf(answer.attributes().get("solver")));
        for (String warning : answer.warnings()) {
          if (concerns(warning, answer, wanted)) {
            warnings.computeIfAbsent(warning, first -> new ArrayList<>()).add(values);
          }
        }
        seconds += answer.diagnostics().get("seconds") instanceof Double spent ? spent : 0;
      } catch (Parameters.NotWhole e) {
        throw new InputException(e.getMessage() + " Choose the sweep's steps to suit.", e);
      } catch (InputException | ComputationException e) {
        failures.add(e);
        points.add(
            new Point(
                values,
                Map.of(),
                "",
                e instanceof UnstableException ? "unstable" : String.valueOf(e.getMessage())));
      }
    }
    if (failures.size() == points.size()) {
      throw failures.get(0);
    }
    if (!failures.isEmpty()) {
      result.warn(
          failures.size()
              + " of "
              + points.size()
              + " points have no answer. The first: "
              + failures.get(0).getMessage());
    }
    warnings.entrySet().stream()
        .limit(MOST_WARNINGS)
        .forEach(
            warning ->
                result.warn(
                    "At "
                        + Unit.PLAIN.show(warning.getValue().get(0))
                        + (warning.getValue().size() > 1
                            ? " and " + (warning.getValue().size() - 1) + " more points: "
                            : ": ")
                        + warning.getKey()));
    if (warnings.size() > MOST_WARNINGS) {
      result.warn(
          warnings.size()
              - MOST_WARNINGS
              + " more warnings are left out. Solve a point alone, with --set, to see its own.");
    }
    List<String> measures = measures(wanted);
    curves.addCharts(result);
    measures.stream()
        .filter(
            measure -> points.stream().anyMatch(point -> Double.isFinite(point.number(measure))))
        .limit(MOST_CHARTS)
        .forEach(measure -> result.chart(chart(measure)));
    curves.addTable(result.table(table(measures, !failures.isEmpty())));
    return result
        .attribute("solver", String.join("+", solvers))
        .diagnostic("seconds", seconds)
        .build();
  }

  /** False for a warning about measures that are not shown. */
  private static boolean concerns(String warning, Result answer, List<String> wanted) {
    return wanted.isEmpty()
        || wanted.stream().anyMatch(warning::contains)
        || answer.measures().keySet().stream().noneMatch(warning::startsWith);
  }

  private List<List<Object>> grid() {
    List<List<Object>> grid = List.of(List.of());
    for (Axis axis : axes) {
      List<List<Object>> inner = grid;
      grid =
          axis.values.stream()
              .flatMap(
                  value ->
                      inner.stream()
                          .map(values -> Stream.concat(values.stream(), Stream.of(value)).toList()))
              .toList();
    }
    return grid;
  }

  private List<String> measures(List<String> wanted) {
    List<String> known =
        points.stream()
            .flatMap(
                point ->
                    point.measures.keySet().stream()
                        .filter(measure -> point.measures.get(measure) instanceof Number))
            .distinct()
            .filter(measure -> axes.stream().noneMatch(axis -> axis.key.equals(measure)))
            .toList();
    for (String measure : wanted) {
      if (!known.contains(measure)) {
        throw new InputException(
            "--measures names no measure '" + measure + "'. " + Words.suggest(measure, known));
      }
    }
    return wanted.isEmpty() ? known : wanted;
  }

  private Table table(List<String> measures, boolean notes) {
    Table.Builder table = new Table.Builder("sweep", "Sweep");
    axes.forEach(axis -> table.columns(axis.key));
    table.columns(measures.toArray(String[]::new));
    boolean swapped =
        points.stream().map(Point::solvedBy).filter(each -> !each.isEmpty()).distinct().count() > 1;
    if (notes) {
      table.columns("note");
    }
    if (swapped) {
      table.columns(SOLVED_BY);
    }
    points.forEach(
        point ->
            table.row(
                Stream.of(
                        point.values,
                        measures.stream().map(point::number).toList(),
                        notes ? List.of(point.note) : List.of(),
                        swapped ? List.of(point.solvedBy) : List.of())
                    .flatMap(List::stream)
                    .toArray()));
    return table.build();
  }

  private Chart chart(String measure) {
    List<Object> across = axes.get(0).values;
    boolean numeric = across.stream().allMatch(Number.class::isInstance);
    List<Chart.Series> lines = new ArrayList<>();
    for (int first = 0; first < points.size(); first += across.size()) {
      List<Point> line = points.subList(first, first + across.size());
      String name =
          IntStream.range(1, axes.size())
              .mapToObj(i -> axes.get(i).key + " " + line.get(0).values.get(i))
              .collect(Collectors.joining(", "));
      lines.add(
          Chart.Series.of(
              name.isEmpty() ? measure : name,
              numeric ? Chart.Mark.LINE : Chart.Mark.BARS,
              line.size(),
              i -> numeric ? ((Number) across.get(i)).doubleValue() : i + 1,
              i -> line.get(i).number(measure)));
    }
    double[] sorted =
        points.stream()
            .mapToDouble(point -> point.number(measure))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    boolean wide =
        numeric
            && sorted.length > 0
            && sorted[0] > 0
            && sorted[sorted.length - 1] > 100 * sorted[0];
    return new Chart(
        measure,
        numeric ? "" : "From the left: " + Unit.PLAIN.show(across) + ".",
        Chart.Axis.linear(axes.get(0).key, Unit.PLAIN),
        new Chart.Axis(measure, Unit.PLAIN, wide),
        lines);
  }
}
