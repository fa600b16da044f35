package dev.sojourn.solving;

import dev.sojourn.api.Words;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.numerics.chain.VerifiedSolution;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The errors of the chains that were solved for one model, and what they mean for its measures. */
final class Accuracy {
  /** With a smaller error a number is left as it is. The text report shows only six digits. */
  private static final double ROUNDED_ABOVE = 1e-9;

  private static final double WARNED_ABOVE = 2e-8;

  /** A solver's own error up to this is refined without a warning. */
  private static final double HARMLESS = 1e-7;

  private final Set<String> evidence = new LinkedHashSet<>();
  private double relativeError;
  private double resolution;
  private double solverError = Double.NaN;
  private String worstSolver = "";
  private boolean refined;
  private boolean bounded;
  private boolean raw;

  /** Counts a solution in, after its levels have been read. */
  void add(String solver, LevelChain chain, VerifiedSolution solution, boolean ownNumbers) {
    raw = ownNumbers;
    evidence.add(
        switch (solution.evidence()) {
          case ELIMINATION -> "an elimination without subtraction";
          case METHOD -> "the method's own bound";
          case RESIDUAL -> "the residual";
          case RERUN -> "a second run with rates changed in their last digit";
        });
    relativeError = Math.max(relativeError, solution.relativeError());
    resolution =
        Math.max(resolution, (raw && solution.refined() ? solution.own() : solution).resolution());
    refined |= solution.refined() && !raw;
    bounded |= chain.isFinite();
    if (solution.solverError() > solverError || Double.isNaN(solverError)) {
      solverError = solution.solverError();
      worstSolver = solver;
    }
  }

  /** The warnings that hold for all measures. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (refined && solverError > HARMLESS) {
      warnings.add(
          "Rounding put the answer of "
              + worstSolver
              + " off by a relative "
              + Words.number(solverError, 1)
              + ", so it was computed again by an elimination without subtraction, which is"
              + " shown.");
    }
    if (raw && solverError > HARMLESS) {
      warnings.add(
          "This is the answer of "
              + worstSolver
              + " itself, which is off by a relative "
              + Words.number(solverError, 1)
              + ".");
    }
    if (relativeError > WARNED_ABOVE) {
      warnings.add(
          "The model is ill-conditioned, by a load near 1 or by rates far apart. Only about "
              + digits(relativeError)
              + " digits are sure, and the rest are not shown.");
    }
    return warnings;
  }

  /**
   * The answer with its error, and without the digits that the error leaves in doubt.
   *
   * @param rare which measures may come from rare states alone
   */
  Result.Builder applyTo(Result answer, Predicate<String> rare) {
    if (evidence.isEmpty()) {
      return answer.toBuilder();
    }
    Result.Builder result = answer.toBuilder();
    if (relativeError > ROUNDED_ABOVE) {
      result.changeTables(this::rounded);
    }
    answer
        .measures()
        .forEach(
            (name, value) -> {
              // An unbounded queue loses exactly nothing.
              boolean exact =
                  name.equals("lossProbability") && !bounded && answer.number(name) == 0;
              double floor = rare.test(name) && !exact ? resolution : 0;
              if (Math.abs(answer.number(name)) < floor) {
                result.warn(
                    name
                        + " is below what this solver resolves. Read it as less than "
                        + Words.number(2 * floor, 2)
                        + ".");
              }
              result.measure(name, rounded(value, floor));
            });
    result
        .diagnostic(
            "relativeError", raw && solverError > relativeError ? solverError : relativeError)
        .diagnostic("errorFrom", String.join("; ", evidence));
    if (resolution > 0) {
      result.diagnostic("smallestProbability", resolution);
    }
    if (!Double.isNaN(solverError)) {
      result.diagnostic("solverError", solverError).diagnostic("refined", refined);
    }
    return result;
  }

  private Table rounded(Table table) {
    return new Table(
        table.name(),
        table.title(),
        table.columns(),
        table.rows().stream()
            .map(row -> row.stream().map(cell -> rounded(cell, 0)).toList())
            .toList());
  }

  private Object rounded(Object value, double floor) {
    if (value instanceof List<?> list) {
      return list.stream().map(entry -> rounded(entry, floor)).toList();
    }
    if (!(value instanceof Double number) || !Double.isFinite(number) || number == 0) {
      return value;
    }
    double size = Math.abs(number);
    if (relativeError + floor / size <= ROUNDED_ABOVE) {
      return number;
    }
    // The relative error is below one unit of the last digit that is kept. The floor, which has a
    // wide margin of its own, may reach that digit.
    double place =
        Math.min(
            Math.ceil(Math.log10(relativeError * size + floor / 10)), Math.floor(Math.log10(size)));
    return new BigDecimal(number).setScale((int) -place, RoundingMode.HALF_EVEN).doubleValue();
  }

  private static int digits(double relativeError) {
    return Math.max(1, (int) -Math.log10(relativeError));
  }
}
