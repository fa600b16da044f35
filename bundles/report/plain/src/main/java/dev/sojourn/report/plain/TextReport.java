package dev.sojourn.report.plain;

import static java.util.Objects.requireNonNull;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.result.Block;
import dev.sojourn.api.result.Report;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.result.Unit;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** For a terminal. Charts are left to the page, and long tables to JSON. */
@Component
@Plugin(name = "text", aliases = "txt", about = "Sentences and tables for a terminal")
public final class TextReport implements Report {
  private static final int WIDTH = 100;
  private static final int MOST_ROWS = 12;
  private static final double NOTABLE_ERROR = 1e-11;
  private static final Pattern STEERING =
      Pattern.compile("[\\p{Cc}\\p{Cf}&&[^\\x{200c}\\x{200d}]]");

  /** Control and formatting characters would steer the terminal. The two joiners are spelling. */
  static String printable(String text) {
    return STEERING.matcher(text).replaceAll("?");
  }

  @Override
  public Set<Need> needs() {
    return Set.of(Need.DETAILS_ONLY_IF_WANTED);
  }

  @Override
  public void write(List<Result> results, Writer out) throws IOException {
    List<String> paragraphs = new ArrayList<>();
    for (Result result : results) {
      paragraphs.addAll(paragraphs(result));
    }
    out.write(
        paragraphs.stream()
                .filter(paragraph -> !paragraph.isEmpty())
                .collect(Collectors.joining("\n\n"))
            + "\n");
  }

  private static List<String> paragraphs(Result result) throws IOException {
    boolean all = result.detailsWanted();
    List<String> paragraphs = new ArrayList<>();
    paragraphs.add(printable(result.title()));
    paragraphs.add(sentences(result.summary()));
    for (Block block : result.blocks()) {
      if (all || !result.isDetail(block)) {
        paragraphs.add(verbatim(block));
      }
    }
    if (all) {
      paragraphs.add(sentences(result.details()));
    }
    // A plan's sentences hold its measures.
    if (all || !(result.measuresAreDetails() || result.measures().containsKey("bestPolicy"))) {
      paragraphs.add(measures(result));
    }
    for (Table table : result.tables()) {
      if (all || !result.isDetail(table)) {
        paragraphs.add(
            table(table, table.equals(result.tables().get(0)) && !table.name().equals("levels")));
      }
    }
    if (result.attributes().containsKey("distribution")) {
      paragraphs.add(
          "For a model file:\n  "
              + JsonReport.json(requireNonNull(result.attributes().get("distribution"))));
    }
    paragraphs.add(account(result));
    paragraphs.add(
        result.warnings().stream()
            .map(warning -> wrap("Warning: " + warning, "  "))
            .collect(Collectors.joining("\n")));
    if (!all && hasDetails(result)) {
      paragraphs.add("Add --details for more.");
    }
    return paragraphs;
  }

  private static boolean hasDetails(Result result) {
    return !result.details().isEmpty()
        || result.measuresAreDetails()
        || result.tables().stream().anyMatch(result::isDetail)
        || result.blocks().stream().anyMatch(result::isDetail);
  }

  private static String sentences(List<String> sentences) {
    return sentences.stream().map(sentence -> wrap(sentence, "")).collect(Collectors.joining("\n"));
  }

  /** Neither wrapped nor indented, so that it can be pasted. */
  private static String verbatim(Block block) {
    return (block.title().isEmpty()
            ? ""
            : wrap(block.title().replaceFirst("[.:]?$", ":"), "") + "\n")
        + block.text().lines().map(TextReport::printable).collect(Collectors.joining("\n"));
  }

  private static String measures(Result result) {
    return align(
        result.measures().entrySet().stream()
            .map(
                measure ->
                    List.of(
                        measure.getKey(), result.unit(measure.getKey()).show(measure.getValue())))
            .toList(),
        new boolean[2]);
  }

  private static String account(Result result) {
    Map<String, Object> facts = result.diagnostics();
    if (!result.attributes().containsKey("kind") || !result.attributes().containsKey("solver")) {
      return "";
    }
    return wrap(
        "Solved by "
            + result.attributes().get("solver")
            + " in "
            + Unit.SECONDS.show(facts.get("seconds"))
            + replacement(facts)
            + (facts.containsKey("residual")
                ? ", with a residual of " + Unit.ROUGH.show(facts.get("residual"))
                : "")
            + "."
            + (facts.containsKey("chosenBecause")
                ? " Chosen because " + facts.get("chosenBecause") + "."
                : ""),
        "");
  }

  /** The residual is that of the numbers shown, so it must not pass for the solver's own. */
  private static String replacement(Map<String, Object> facts) {
    if (!(facts.get("solverError") instanceof Double error)) {
      return "";
    }
    if (!Boolean.TRUE.equals(facts.get("refined"))) {
      return error > NOTABLE_ERROR ? ", to a relative error of " + Unit.ROUGH.show(error) : "";
    }
    return ", but its answer was off "
        + (error > NOTABLE_ERROR ? "by a relative " + Unit.ROUGH.show(error) : "in rare states")
        + " (--raw shows it). An elimination without subtraction replaced it";
  }

  private static String table(Table table, boolean whole) {
    int[] shown = table.shownColumns();
    List<List<Object>> rows =
        whole || table.rows().size() <= 3 * MOST_ROWS && !table.name().equals("levels")
            ? table.rows()
            : table.rows().subList(0, Math.min(MOST_ROWS, table.rows().size()));
    List<List<String>> lines =
        new ArrayList<>(
            List.of(IntStream.of(shown).mapToObj(i -> table.columns().get(i).label()).toList()));
    rows.forEach(
        row ->
            lines.add(
                IntStream.of(shown)
                    .mapToObj(i -> table.columns().get(i).unit().show(row.get(i)))
                    .toList()));
    boolean[] numeric = new boolean[shown.length];
    IntStream.range(0, shown.length)
        .forEach(
            i -> numeric[i] = rows.stream().allMatch(row -> row.get(shown[i]) instanceof Number));
    String more =
        rows.size() < table.rows().size()
            ? "\n  and "
                + (table.rows().size() - rows.size())
                + " more rows in --format json or html"
            : "";
    return rows.isEmpty() ? "" : printable(table.title()) + "\n" + align(lines, numeric) + more;
  }

  private static String align(List<List<String>> lines, boolean[] right) {
    int[] widths =
        IntStream.range(0, right.length)
            .map(i -> lines.stream().mapToInt(line -> line.get(i).length()).max().orElse(0))
            .toArray();
    return lines.stream()
        .map(
            line ->
                IntStream.range(0, right.length)
                    .mapToObj(
                        i -> {
                          String padding = " ".repeat(widths[i] - line.get(i).length());
                          return "  "
                              + (right[i]
                                  ? padding + printable(line.get(i))
                                  : printable(line.get(i)) + padding);
                        })
                    .collect(Collectors.joining())
                    .stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  private static String wrap(String text, String indent) {
    StringBuilder wrapped = new StringBuilder();
    int lineStart = 0;
    for (String word : printable(text).split(" ", -1)) {
      if (wrapped.length() > lineStart && wrapped.length() - lineStart + word.length() >= WIDTH) {
        lineStart = wrapped.append('\n').length();
        wrapped.append(indent);
      } else if (wrapped.length() > 0) {
        wrapped.append(' ');
      }
      wrapped.append(word);
    }
    return wrapped.toString();
  }
}
