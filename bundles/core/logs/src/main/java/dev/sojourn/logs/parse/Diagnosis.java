package dev.sojourn.logs.parse;

import dev.sojourn.numerics.fields.DurationUnit;
import dev.sojourn.numerics.fields.StampSearch;
import dev.sojourn.numerics.fields.Stamps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Explains a line that no reader took: what can be recognised in it, and a {@code --log-format}
 * that would read it. The format holds nothing of the line but its punctuation and labels.
 */
public final class Diagnosis {
  private static final int LONGEST = 600;
  private static final Pattern WORD = Pattern.compile("[^\\s\"\\[\\]()|,;]++");
  private static final Pattern LABEL = Pattern.compile("[A-Za-z_]++[=:](?!//)(?=.)");

  private final StringBuilder format = new StringBuilder();

  /** What was recognised, by the variable that stands for it. */
  private final Map<String, String> found = new LinkedHashMap<>();

  private final String line;

  private Diagnosis(String line) {
    this.line = line;
    MatchResult stamp =
        StampSearch.find(line, 0, new Stamps())
            .or(() -> StampSearch.find(line, 0, new Stamps(Stamps.Order.MDY, null)))
            .orElse(null);
    if (stamp == null) {
      words(line);
    } else {
      words(line.substring(0, stamp.start()));
      format.append(note("$time", "the time " + stamp.group()));
      words(line.substring(stamp.end()));
    }
  }

  /**
   * Sentences about the most telling of some lines; empty if there is none, or they are no text.
   */
  public static String of(List<String> lines) {
    return lines.stream()
        .limit(50)
        .filter(line -> line.chars().noneMatch(c -> c < ' ' && c != '\t'))
        .map(line -> new Diagnosis(line.substring(0, Math.min(line.length(), LONGEST)).strip()))
        .max(
            Comparator.comparingInt(
                one -> one.found.size() + (one.found.containsKey("$time") ? 9 : 0)))
        .map(Diagnosis::sentences)
        .orElse("");
  }

  private void words(String text) {
    Matcher word = WORD.matcher(text);
    int at = 0;
    while (word.find()) {
      Matcher label = LABEL.matcher(word.group());
      int value = word.start() + (label.lookingAt() ? label.end() : 0);
      format.append(text, at, value).append(variable(text.substring(value, word.end())));
      at = word.end();
    }
    format.append(text, at, text.length());
  }

  private String variable(String word) {
    if (word.matches("GET|POST|PUT|DELETE|PATCH|HEAD|OPTIONS")) {
      return note("$request_method", "the method " + word);
    } else if (word.startsWith("/") || word.matches("https?://.*")) {
      return note("$request_uri", "a path");
    } else if (word.matches("\\d{1,3}(\\.\\d{1,3}){3}")) {
      return note("$remote_addr", "a client");
    } else if (word.matches("[1-5][0-5]\\d")
        && !found.containsKey("$status")
        && found.containsKey("$time")) {
      return note("$status", "the status " + word);
    } else if (word.matches("\\d{1,6}\\.\\d+") || DurationUnit.parse(word) >= 0) {
      return note("$duration", "perhaps the duration " + word);
    } else if (word.matches("\\d{1,12}") && found.containsKey("$time")) {
      return found.containsKey("$body_bytes_sent")
          ? note("$duration", "perhaps the duration " + word)
          : note("$body_bytes_sent", "perhaps the size " + word);
    }
    return "$other";
  }

  private String note(String variable, String words) {
    return found.putIfAbsent(variable, words) == null ? variable : "$other";
  }

  private String sentences() {
    String shown = " One line is: " + "«" + Redaction.excerpt(line) + "». ";
    if (found.isEmpty()) {
      return shown + "Nothing in it was recognised.";
    }
    List<String> parts = new ArrayList<>(found.values());
    String recognised = "Recognised in it: " + String.join(", ", parts) + ".";
    if (!found.containsKey("$time")) {
      return shown
          + recognised
          + " It has no date and time, which every request needs; have the server log one.";
    }
    return shown
        + recognised
        + " This reads it; move $duration and $body_bytes_sent if they are misplaced:"
        + " --log-format '"
        + format.toString().replace("\t", "\\t")
        + "'";
  }
}
