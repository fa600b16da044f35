package dev.sojourn.engine.solve;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Words;
import dev.sojourn.api.result.Result;
import dev.sojourn.numerics.fields.Numbers;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * {@code --find}: the smallest or largest value of a key at which a measure meets a bound. It
 * bisects, so it expects one crossing in the range.
 */
public final class Search {
  private static final Pattern RANGE = Pattern.compile("([^=]+)=([^:]+):([^:]+)");
  private static final Pattern BOUND = Pattern.compile("\\s*([^<>\\s]+)\\s*([<>]=?)\\s*(\\S+)\\s*");
  private static final int SCAN = 16;
  private static final double PRECISION = 1e-9;

  private final String key;
  private final double from;
  private final double to;
  private final String measure;
  private final String relation;
  private final double bound;
  private String refusal = "";

  public Search(String find, String where) {
    Matcher range = RANGE.matcher(find);
    Matcher condition = BOUND.matcher(where);
    if (!range.matches() || !(Numbers.parse(range.group(2)) < Numbers.parse(range.group(3)))) {
      throw new InputException(
          "--find '"
              + find
              + "' is not KEY=FROM:TO with FROM below TO. Write it as in --find servers=1:100.");
    }
    if (!condition.matches() || Double.isNaN(Numbers.parse(condition.group(3)))) {
      throw new InputException(
          "--where '"
              + where
              + "' is not MEASURE<=VALUE or MEASURE>=VALUE. Quote it, as in --where"
              + " 'meanWait<=0.5'.");
    }
    key = range.group(1);
    from = Numbers.parse(range.group(2));
    to = Numbers.parse(range.group(3));
    measure = condition.group(1);
    relation = condition.group(2);
    bound = Numbers.parse(condition.group(3));
  }

  public Result run(Model model, Function<Model, Result> solve) {
    Map<Double, Optional<Result>> tried = new HashMap<>();
    DoubleFunction<Optional<Result>> at =
        value -> tried.computeIfAbsent(value, unknown -> answer(model, solve, value));
    DoublePredicate meets = value -> at.apply(value).filter(this::meets).isPresent();
    boolean whole = isWhole(model, solve);
    boolean lowMeets = meets.test(from);
    boolean highMeets = meets.test(to);
    double good =
        lowMeets
            ? from
            : highMeets
                ? to
                : IntStream.range(1, SCAN)
                    .mapToDouble(i -> from + (to - from) * i / SCAN)
                    .map(value -> whole ? Math.rint(value) : value)
                    .filter(meets)
                    .findFirst()
                    .orElseThrow(() -> none(tried));
    double bad = lowMeets ? highMeets ? from : to : from;
    while (Math.abs(good - bad)
        > (whole ? 1 : PRECISION * Math.max(Math.abs(good), 1e-6 * (to - from)))) {
      double middle = whole ? Math.floor((good + bad) / 2) : (good + bad) / 2;
      if (meets.test(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    Result found = at.apply(good).orElseThrow();
    String condition = measure + " " + relation + " " + Words.number(bound);
    Result.Builder result =
        new Result.Builder().title(found.title()).measure(key, Sweep.plain(good));
    result.say(
        lowMeets && highMeets
            ? "Both ends of the range meet "
                + condition
                + ", so the smallest "
                + key
                + " in it is "
                + Words.number(good, 8)
                + ". Widen the range to find the limit."
            : "The "
                + (lowMeets ? "largest " : "smallest ")
                + key
                + " with "
                + condition
                + " is "
                + Words.number(good, 8)
                + ".");
    if (found.tables().stream().anyMatch(table -> table.name().equals("intervals"))) {
      result.warn("The measure is simulated, so the value found is only as sure as its interval.");
    }
    if (at.apply(bad).isEmpty()) {
      result.warn("The bound is not what limits " + key + ". Just past this value, " + refusal);
    }
    return result
        .include(found)
        .attribute("found", Map.of(key, Sweep.plain(good)))
        .diagnostic("evaluations", tried.size())
        .build();
  }

  /** Asks the model itself whether the key takes fractions. */
  private boolean isWhole(Model model, Function<Model, Result> solve) {
    try {
      if (from == Math.rint(from) && to == Math.rint(to)) {
        answer(model, solve, from + 0.5);
      }
      return false;
    } catch (Parameters.NotWhole e) {
      return true;
    }
  }

  private Optional<Result> answer(Model model, Function<Model, Result> solve, double value) {
    try {
      return Optional.of(solve.apply(model.with(key, Sweep.plain(value))));
    } catch (Parameters.NotWhole | Solving.Declined notThisValuesFault) {
      throw notThisValuesFault;
    } catch (InputException meetsNothing) {
      refusal = String.valueOf(meetsNothing.getMessage());
      return Optional.empty();
    }
  }

  private boolean meets(Result result) {
    if (!(result.measures().get(measure) instanceof Number)) {
      throw new InputException(
          "--where names no measure '"
              + measure
              + "'. "
              + Words.suggest(measure, result.measures().keySet()));
    }
    double value = result.number(measure);
    return (relation.endsWith("=") && value == bound)
        || (relation.startsWith("<") ? value < bound : value > bound);
  }

  private InputException none(Map<Double, Optional<Result>> tried) {
    String nearest =
        tried.entrySet().stream()
            .filter(entry -> entry.getValue().isPresent())
            .min(
                Comparator.comparingDouble(
                    entry -> Math.abs(entry.getValue().orElseThrow().number(measure) - bound)))
            .map(
                entry ->
                    "the nearest is "
                        + Words.number(entry.getValue().orElseThrow().number(measure))
                        + " at "
                        + Words.number(entry.getKey()))
            .orElseThrow(
                () ->
                    new InputException(
                        "every value of "
                            + key
                            + " that was tried is refused. The last: "
                            + refusal));
    return new InputException(
        "no "
            + key
            + " from "
            + Words.number(from)
            + " to "
            + Words.number(to)
            + " meets "
            + measure
            + " "
            + relation
            + " "
            + Words.number(bound)
            + ": "
            + nearest
            + ". Widen the range or ease the bound.");
  }
}
