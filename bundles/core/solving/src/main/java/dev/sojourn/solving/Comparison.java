package dev.sojourn.solving;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.Words;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.result.Unit;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.Service;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** {@code --solver all}: every solver's own answer to one model, side by side. */
public final class Comparison {
  /** The name of the table with a row for each solver. */
  static final String SOLVERS = "solvers";

  private static final double AGREEMENT = 1e-6;

  /**
   * Below this a probability is rounding noise for some solvers, so differences count as absolute.
   */
  private static final double FLOOR = 1e-6;

  private final Map<String, Result> answers = new LinkedHashMap<>();
  private final Map<String, List<String>> others = new LinkedHashMap<>();

  private final Predicate<String> rare;

  private Comparison(Predicate<String> rare) {
    this.rare = rare;
  }

  public static Result of(Evaluator evaluator, Model model) {
    Comparison comparison = new Comparison(measure -> evaluator.rareMeasures(model).test(measure));
    for (String solver : evaluator.catalog().names(Service.SOLVER)) {
      try {
        comparison.answers.put(solver, evaluator.raw().evaluate(model, solver));
      } catch (Solving.Declined declined) {
        comparison.others.put(solver, List.of("declined", declined.why));
      } catch (ComputationException failure) {
        comparison.others.put(solver, List.of("failed", String.valueOf(failure.getMessage())));
      }
    }
    // With no answer at all, auto's refusal says it best.
    return comparison.answers.isEmpty()
        ? evaluator.evaluate(model, Catalog.AUTO)
        : comparison.result(model.name(), comparison.lead(evaluator, model));
  }

  /** Estimates and approximations are not held to the agreement of exact answers. */
  private static boolean exact(Result answer) {
    return !answer.attributes().containsKey("approximate")
        && answer.tables().stream().noneMatch(table -> table.name().equals("intervals"));
  }

  private static String status(Result answer) {
    return exact(answer)
        ? "solved"
        : answer.attributes().containsKey("approximate") ? "approximate" : "estimated";
  }

  private double disagreement(Result answer) {
    return answers.values().stream()
        .filter(Comparison::exact)
        .flatMapToDouble(
            other ->
                answer.measures().keySet().stream()
                    .mapToDouble(
                        measure -> {
                          double one = answer.number(measure);
                          double another = other.number(measure);
                          return Math.abs(one - another)
                              / Math.max(
                                  rare.test(measure) ? FLOOR : Double.MIN_NORMAL,
                                  Math.max(Math.abs(one), Math.abs(another)));
                        }))
        .filter(Double::isFinite)
        .max()
        .orElse(Double.NaN);
  }

  private Table solvers(List<String> measures) {
    Table.Builder solvers =
        new Table.Builder(SOLVERS, "Solvers")
            .columns("solver", "status")
            .column("seconds", "time with checks", Unit.SECONDS)
            .column("solverSeconds", "own time", Unit.SECONDS)
            .column("residual", "residual", Unit.ROUGH)
            .column("solverError", "own error", Unit.ROUGH)
            .column("disagreement", "disagreement", Unit.ROUGH)
            .columns("reason");
    measures.forEach(measure -> solvers.column(measure, "", Unit.PLAIN));
    answers.forEach(
        (name, answer) ->
            solvers.row(
                Stream.concat(
                        Stream.of(
                            name,
                            status(answer),
                            answer.diagnostics().getOrDefault("seconds", Double.NaN),
                            answer.diagnostics().getOrDefault("solverSeconds", Double.NaN),
                            answer.diagnostics().getOrDefault("residual", Double.NaN),
                            answer.diagnostics().getOrDefault("solverError", Double.NaN),
                            disagreement(answer),
                            ""),
                        measures.stream().map(answer::number))
                    .toArray()));
    others.forEach(
        (name, outcome) ->
            solvers.row(
                Stream.concat(
                        Stream.of(
                            name,
                            outcome.get(0),
                            Double.NaN,
                            Double.NaN,
                            Double.NaN,
                            Double.NaN,
                            Double.NaN,
                            outcome.get(1)),
                        measures.stream().map(measure -> Double.NaN))
                    .toArray()));
    return solvers.build();
  }

  /** The fullest exact answer, checked unless the user wants none that is. */
  private Result lead(Evaluator evaluator, Model model) {
    Map.Entry<String, Result> best =
        answers.entrySet().stream()
            .min(
                Map.Entry.comparingByValue(
                    Comparator.<Result, Boolean>comparing(answer -> !exact(answer))
                        .thenComparingInt(answer -> -answer.measures().size())))
            .orElseThrow();
    return evaluator.showing().raw() || !best.getValue().diagnostics().containsKey("solverError")
        ? best.getValue()
        : evaluator.evaluate(model, best.getKey());
  }

  private Result result(String title, Result lead) {
    List<String> measures =
        lead.measures().keySet().stream()
            .filter(measure -> lead.measures().get(measure) instanceof Number)
            .toList();
    Table.Builder sideBySide =
        new Table.Builder("comparison", "Side by side")
            .columns("measure")
            .columns(answers.keySet().toArray(String[]::new));
    measures.forEach(
        measure ->
            sideBySide.row(
                Stream.concat(
                        Stream.of(measure),
                        answers.values().stream().map(answer -> answer.number(measure)))
                    .toArray()));

    List<Result> exact = answers.values().stream().filter(Comparison::exact).toList();
    double largest = exact.stream().mapToDouble(this::disagreement).max().orElse(0);
    Result.Builder result =
        new Result.Builder()
            .title(title)
            .attribute("solver", "all")
            .table(solvers(measures))
            .table(sideBySide.build());
    result.say(
        exact.size() < 2
            ? "Fewer than two exact solvers apply, so there is no agreement to show."
            : "The "
                + exact.size()
                + " exact solvers' own answers differ by at most "
                + Words.number(largest, 2)
                + " of a measure.");

    lead.measures().forEach((name, value) -> result.measure(name, value, lead.unit(name)));
    lead.measures().keySet().stream().filter(lead::isNone).forEach(result::mayBeNone);
    result
        .measure("largestDisagreement", largest, Unit.ROUGH)
        .diagnostic(
            "seconds",
            answers.values().stream()
                .mapToDouble(
                    answer ->
                        answer.diagnostics().get("seconds") instanceof Double seconds ? seconds : 0)
                .sum());
    if (largest > AGREEMENT) {
      result.warn(
          "The exact solvers disagree. "
              + (lead.diagnostics().get("relativeError") instanceof Double error && error < largest
                  ? "The measures above the tables are checked, to a relative "
                      + Words.number(error, 1)
                      + "."
                  : "Trust no more digits than they share."));
    }
    answers.forEach(
        (name, answer) -> answer.warnings().forEach(warning -> result.warn(name + ": " + warning)));
    return result.build();
  }
}
