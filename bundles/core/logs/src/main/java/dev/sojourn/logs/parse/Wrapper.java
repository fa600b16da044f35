package dev.sojourn.logs.parse;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sojourn.numerics.fields.StampSearch;
import dev.sojourn.numerics.fields.Stamps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What collectors put around a log's lines. */
public enum Wrapper {
  COLOUR("colour codes", "\u001b\\[[\\d;?]*[A-Za-z]|#033\\[[\\d;]*m"),
  POD("Kubernetes prefix", "^\\[pod/(?<host>[^\\]/]++)[^\\]]*+\\] "),
  COMPOSE("Compose prefix", "^(?<host>[A-Za-z][\\w.@-]*+) ++\\| "),
  CRI("Kubernetes (CRI)", "^\\d{4}-\\S++ (?:stdout|stderr) ([FP])(?: |$)"),
  SYSLOG(
      "syslog",
      "^(?:<\\d{1,3}>)?(?:(?:[A-Z][a-z]{2} ++\\d\\d? [\\d:.]{8,18}|\\d{4}-\\d\\d-\\d\\dT\\S++)"
          + " (?:(?<host>\\S++) )?[\\w./-]++(?:\\[\\d++\\])?: |1 \\S++ (?<newHost>\\S++) \\S++"
          + " \\S++ \\S++ (?:-|(?:\\[[^\\]]*+\\])++) )"),
  CSV("a column of CSV", "^[^{]"),
  TIMESTAMP(
      "time prefix",
      "^\\d{4}-\\d\\d-\\d\\dT[\\d:.]++(?:Z|[+-][\\d:]++) (?=[#{\\[]|\\d{4}-\\d\\d-\\d\\d[ "
          + "\t]|[a-z]\\w{0,5} \\d{4}-|\\d{1,3}\\.\\d{1,3}\\.)"),
  JSON(
      "JSON envelope, as Docker's",
      "^\\{.*?\"(log|MESSAGE|message|textPayload|line|_raw|msg|@message)\" ?: ?\"");

  /** Signs that a message is itself a line of an access log, and not one field of it. */
  private static final Pattern LOG_LINE =
      Pattern.compile("^\\s*\\{\"|\\[\\d[^\\]]{15,40}\\] |Z \\S++ \\S+:\\d++ ");

  private static final Pattern ENVELOPE_TIME =
      Pattern.compile("[{,] ?\"(?:time|@?timestamp)\" ?: ?\"([^\"]++)\"");

  private static final Pattern MESSAGE_HEADER =
      Pattern.compile(
          "(?i)^(?!.*\\d{4})(?:.*[,;\t\"@._])?(?:message|msg|_raw|textPayload|line|log)(?:[\",;"
              + "\t].*)?$");

  /** A log's line has quotes of its own, so its cell is always quoted. */
  private static final Pattern QUOTED_CELL =
      Pattern.compile("(?<![^,;\t])\"((?:[^\"]++|\"\")*+)\"(?![^,;\t])");

  public final String words;
  private final Pattern pattern;

  Wrapper(String words, String pattern) {
    this.words = words;
    this.pattern = Pattern.compile(pattern);
  }

  /** A line out of its wrapper, which may go on in the next line. */
  public record Part(String text, boolean continues, String host) {
    Part(String text, boolean continues) {
      this(text, continues, "");
    }
  }

  /** The wrappers that some lines show, outermost first. */
  public static List<Wrapper> around(List<String> lines) {
    List<Wrapper> found = new ArrayList<>();
    List<String> rest = lines;
    for (int depth = 0; depth < 5; depth++) {
      List<String> current = rest;
      Wrapper outer =
          Stream.of(values()).filter(wrapper -> wrapper.shownBy(current)).findFirst().orElse(null);
      if (outer == null) {
        break;
      }
      found.add(outer);
      rest = current.stream().map(line -> outer.open(line).text).toList();
    }
    return found;
  }

  /**
   * A line out of several wrappers. Without {@code joinsDocker}, each of Docker's lines counts as
   * whole.
   */
  public static Part openAll(List<Wrapper> wrappers, boolean joinsDocker, String line) {
    String text = line;
    String host = "";
    for (Wrapper wrapper : wrappers) {
      Part part = wrapper.open(text);
      if (part.continues && (joinsDocker || wrapper != JSON)) {
        return part;
      }
      text = part.text;
      host = part.host.isEmpty() ? host : part.host;
    }
    return new Part(text, false, host);
  }

  /** Whether it is text before each line, whose end does not depend on what follows. */
  public boolean isPlainPrefix() {
    return this == POD || this == COMPOSE || this == CRI || this == SYSLOG;
  }

  public boolean hasTime() {
    return this == CRI || this == SYSLOG || this == TIMESTAMP || this == JSON;
  }

  /** The time that a line's wrapper gives it; empty if there is none. */
  public static String timeAround(String line, String inner) {
    if (line.startsWith("{")) {
      Matcher key = ENVELOPE_TIME.matcher(line);
      return key.find() ? key.group(1) : "";
    }
    return StampSearch.find(
            line.substring(0, Math.max(0, line.length() - inner.length())), 0, new Stamps())
        .map(MatchResult::group)
        .orElse("");
  }

  private boolean shownBy(List<String> lines) {
    if (this == CSV && (lines.isEmpty() || !MESSAGE_HEADER.matcher(lines.get(0)).matches())) {
      return false;
    }
    long wrapped = lines.stream().filter(line -> !open(line).text.equals(line)).count();
    // One such line may be the header of a table with bars between its columns.
    return this == CSV
        ? wrapped > 1 && 2 * wrapped > lines.size()
        : this == COMPOSE ? 2 * wrapped > lines.size() : wrapped > 0;
  }

  public Part open(String line) {
    Matcher found = pattern.matcher(line);
    if (!(this == COLOUR
        ? (line.indexOf(0x1b) >= 0 || line.contains("#033")) && found.find()
        : found.lookingAt())) {
      return new Part(line, false);
    }
    return switch (this) {
      case COLOUR -> new Part(found.replaceAll(""), false);
      case JSON -> Envelope.open(line);
      case CSV -> new Part(MESSAGE_HEADER.matcher(line).matches() ? "" : logLineIn(line), false);
      case POD, COMPOSE -> new Part(line.substring(found.end()), false, found.group("host"));
      case SYSLOG ->
          new Part(
              line.substring(found.end()),
              false,
              requireNonNullElse(
                  found.group("host"), requireNonNullElse(found.group("newHost"), "")));
      default -> new Part(line.substring(found.end()), this == CRI && found.group(1).equals("P"));
    };
  }

  private static String logLineIn(String row) {
    return QUOTED_CELL
        .matcher(row)
        .results()
        .map(cell -> cell.group(1).replace("\"\"", "\""))
        .filter(cell -> LOG_LINE.matcher(cell).find())
        .findFirst()
        .orElse(row);
  }

  /** Apart, so that Jackson is loaded only when there is JSON. */
  private static final class Envelope {
    private static final JsonFactory FACTORY = new JsonFactory();
    private static final Set<String> KEYS =
        Set.of("log", "MESSAGE", "message", "textPayload", "line", "_raw", "msg", "@message");

    static Part open(String line) {
      try (JsonParser parser = FACTORY.createParser(line)) {
        parser.nextToken();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
          if (parser.nextToken() == JsonToken.VALUE_STRING && KEYS.contains(key)) {
            String text = parser.getText();
            boolean docker = key.equals("log") && line.contains("\"stream\"");
            // Docker splits a long line, and ends only the last part with a break.
            if (docker || LOG_LINE.matcher(text).find()) {
              return new Part(
                  text.endsWith("\n") ? text.stripTrailing() : text,
                  docker && !text.endsWith("\n"));
            }
          }
          parser.skipChildren();
        }
        return new Part(line, false);
      } catch (IOException notJson) {
        return new Part(line, false);
      }
    }
  }
}
