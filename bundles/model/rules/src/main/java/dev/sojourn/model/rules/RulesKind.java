package dev.sojourn.model.rules;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.Words;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.model.rules.analysis.Analysis;
import dev.sojourn.model.rules.analysis.Answer;
import dev.sojourn.model.rules.program.HighLevels;
import dev.sojourn.model.rules.program.Program;
import dev.sojourn.model.rules.program.Query;
import dev.sojourn.model.rules.space.StateSpace;
import dev.sojourn.model.rules.space.Structure;
import dev.sojourn.model.rules.syntax.ModelFile;
import dev.sojourn.model.rules.syntax.QueryText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** A chain written as rules. Its keys are the text, any queries, and values for its constants. */
@Component
@Plugin(
    name = RulesKind.NAME,
    about = "Any continuous-time Markov chain, as rules in PRISM's language")
public final class RulesKind implements ModelKind {
  static final String NAME = "rules";
  static final String TEXT = "rules";

  /** The text report shows six digits, so a larger relative error gets a warning. */
  private static final double WARNED_ABOVE = 1e-7;

  @Override
  public boolean answersQueries() {
    return true;
  }

  @Override
  public boolean restsOnRareStates(String measure) {
    return measure.startsWith("probability.") || measure.startsWith("value");
  }

  @Override
  public Result evaluate(Parameters keys, Workbench workbench) {
    if (!(keys.value(TEXT) instanceof String text)) {
      throw keys.error(TEXT, "is not text. Give the model in PRISM's language.");
    }
    List<String> asked = askedOf(keys);
    Program program = new Program(ModelFile.parse(text), keys);
    Map<String, Query> queries = new LinkedHashMap<>();
    for (String each : asked) {
      QueryText query = QueryText.parse(each);
      String name =
          asked.size() == 1
              ? "value"
              : "value."
                  + (query.name().isEmpty() ? String.valueOf(queries.size() + 1) : query.name());
      if (queries.put(name, program.query(query)) != null) {
        throw query.place().error("another property has this name. Rename one.");
      }
    }
    program.refuseUnusedValues();
    if (asked.isEmpty()) {
      program.measures().forEach((name, term) -> queries.put(name, Query.longRun(term)));
    }
    long started = System.nanoTime();
    Structure structure =
        Structure.of(
            program,
            queries.values().stream()
                .flatMap(query -> Stream.of(query.stay(), query.target(), query.gain()))
                .distinct()
                .toList());
    Result.Builder result =
        new Result.Builder()
            .measure(
                "states",
                structure.space().isWhole()
                    ? (Object) structure.space().size()
                    : (Object) Double.POSITIVE_INFINITY)
            .mayBeNone("states")
            .diagnostic("buildSeconds", (System.nanoTime() - started) / 1e9);
    Analysis analysis = new Analysis(program, structure, workbench);
    Map<String, Answer> answers = answers(queries, analysis);
    answers.forEach((name, answer) -> report(result, name, answer));
    if (workbench.wantsMatrices()) {
      analysis.finitePart().map(StateSpace::asChain).ifPresent(workbench::exportChain);
    }
    if (asked.size() > 1) {
      result.table(table(asked, List.copyOf(answers.values())));
    }
    if (queries.values().stream()
        .anyMatch(query -> Double.isFinite(query.until()) || query.from() > 0)) {
      result.attribute("solver", "uniformisation");
    }
    double worst =
        answers.values().stream()
            .filter(answer -> answer.value() != 0)
            .mapToDouble(answer -> answer.error() / Math.abs(answer.value()))
            .max()
            .orElse(0);
    if (worst > 0 || analysis.truncatedAt().isPresent()) {
      result.diagnostic(
          analysis.truncatedAt().isPresent() ? "truncationError" : "steppingError", worst);
    }
    if (!structure.space().isWhole()) {
      describeLevel(
          result, program.variables().get(structure.level()).name(), structure, analysis, worst);
    }
    return result.build();
  }

  private static List<String> askedOf(Parameters keys) {
    if (!keys.has(QUERIES)) {
      return List.of();
    }
    return keys.value(QUERIES) instanceof List<?> list
        ? list.stream().map(String::valueOf).toList()
        : List.of(keys.text(QUERIES));
  }

  private static Map<String, Answer> answers(Map<String, Query> queries, Analysis analysis) {
    List<Answer> means =
        analysis.longRun(
            queries.values().stream().filter(Query::isLongRun).map(Query::gain).toList());
    Map<String, Answer> answers = new LinkedHashMap<>();
    int next = 0;
    for (Map.Entry<String, Query> query : queries.entrySet()) {
      Query asked = query.getValue();
      Answer answer = asked.isLongRun() ? means.get(next++) : analysis.path(asked);
      // A sum of probabilities can round to just above 1.
      boolean isChance = asked.isProbability() || query.getKey().startsWith("probability.");
      answers.put(
          query.getKey(),
          isChance ? new Answer(Math.min(1, answer.value()), answer.error()) : answer);
    }
    return answers;
  }

  private static void report(Result.Builder result, String name, Answer answer) {
    result.measure(name, answer.value());
    if (Double.isInfinite(answer.value())) {
      result
          .mayBeNone(name)
          .warn(name + " is infinite, since the chain may never reach the target.");
    } else if (answer.error() > WARNED_ABOVE * Math.abs(answer.value())) {
      result.warn(name + " may be off by " + Words.number(answer.error(), 2) + ".");
    }
  }

  private static Table table(List<String> asked, List<Answer> answers) {
    Table.Builder table =
        new Table.Builder("properties", "Properties").columns("property", "value");
    for (int i = 0; i < asked.size(); i++) {
      table.row(asked.get(i), answers.get(i).value());
    }
    return table.build();
  }

  private static void describeLevel(
      Result.Builder result, String level, Structure structure, Analysis analysis, double error) {
    result.diagnostic("level", level);
    structure.repeating().ifPresent(chain -> result.diagnostic("repeatsFrom", chain.repeatsFrom()));
    result.say(
        "The level is "
            + level
            + ", which has no bound."
            + structure
                .repeating()
                .map(
                    chain ->
                        " The rules repeat from " + level + " = " + chain.repeatsFrom() + " on.")
                .orElse(""));
    analysis
        .truncatedAt()
        .ifPresent(
            cap ->
                result
                    .diagnostic("truncatedAt", cap)
                    .say(
                        "The chain is cut off at "
                            + level
                            + " = "
                            + cap
                            + ", with a relative error of about "
                            + Words.number(Math.max(error, Math.ulp(1.0)), 1)
                            + "."));
    if (structure.tail().shape() == HighLevels.Shape.UNKNOWN) {
      result.warn(
          "A guard or an update depends on "
              + level
              + " in a way that cannot be followed, so nothing is known of the levels above "
              + analysis.truncatedAt().orElse(structure.cap())
              + ".");
    }
  }
}
