package dev.sojourn.reader.access;

import dev.sojourn.numerics.fields.DurationUnit;
import dev.sojourn.numerics.fields.Stamps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An Apache {@code LogFormat} or nginx {@code log_format}, as the text between its fields and what
 * each field means.
 *
 * @param literals one more than the fields: before, between and after them
 * @param fields in order
 */
record FormatString(List<String> literals, List<Field> fields) {
  private static final Pattern QUOTED =
      Pattern.compile("'((?:[^'\\\\]++|\\\\.)*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"", Pattern.DOTALL);
  private static final Pattern APACHE =
      Pattern.compile("%!?[\\d,]*[<>]?(?:\\{([^}]*)\\})?[<>]?(\\^t[io]|[a-zA-Z%])");
  private static final Pattern NGINX = Pattern.compile("\\$\\{?(\\w+)\\}?");

  /** What a field holds. */
  enum Role {
    TIME,
    TIME_PART,
    REQUEST,
    PATH,
    SIZE,
    DURATION,
    LIST,
    OTHER
  }

  /**
   * A field.
   *
   * @param name as written
   * @param rank among fields of one role, the lowest is used
   * @param blanks how many its value always holds
   * @param unit of a duration
   * @param marksEnd whether a time is that of the response
   */
  record Field(String name, Role role, int rank, int blanks, DurationUnit unit, boolean marksEnd) {
    static Field of(String name, Role role, int rank) {
      return new Field(name, role, rank, role == Role.REQUEST ? 2 : 0, DurationUnit.S, false);
    }
  }

  static FormatString parse(String pasted) {
    String format = unquote(pasted.strip());
    boolean nginx = NGINX.matcher(format).find();
    Matcher field = (nginx ? NGINX : APACHE).matcher(format);
    List<String> literals = new ArrayList<>();
    List<Field> fields = new ArrayList<>();
    StringBuilder literal = new StringBuilder();
    int at = 0;
    while (field.find()) {
      literal.append(format, at, field.start());
      at = field.end();
      if (field.group().equals("%%")) {
        literal.append('%');
        continue;
      }
      boolean bracketed = !nginx && field.group(2).equals("t") && field.group(1) == null;
      literals.add(literal + (bracketed ? "[" : ""));
      literal = new StringBuilder(bracketed ? "]" : "");
      fields.add(
          nginx
              ? nginx(field.group(1))
              : apache(
                  field.group(), field.group(2), Objects.requireNonNullElse(field.group(1), "")));
    }
    literals.add(literal + format.substring(at));
    return new FormatString(literals, fields);
  }

  /** Takes the format out of a whole configuration line. */
  private static String unquote(String pasted) {
    boolean directive = pasted.matches("(?is)(LogFormat|CustomLog|log_format)\\s.*");
    if (!directive
        && !pasted.startsWith("'")
        && !(pasted.startsWith("\"") && pasted.contains("\\\""))) {
      return unescape(pasted.replaceFirst(";$", ""));
    }
    String joined =
        QUOTED
            .matcher(pasted.replaceAll("\\\\\\R", ""))
            .results()
            .map(part -> Objects.requireNonNullElse(part.group(1), part.group(2)))
            .filter(
                part ->
                    !pasted.regionMatches(true, 0, "CustomLog", 0, 9)
                        || APACHE.matcher(part).results().count() > 3)
            .collect(Collectors.joining());
    return unescape(joined);
  }

  private static String unescape(String format) {
    return format.replace("\\\"", "\"").replace("\\'", "'").replace("\\t", "\t").replace("\\n", "");
  }

  private static Field nginx(String name) {
    return switch (name) {
      case "msec" -> new Field(name, Role.TIME, 0, 0, DurationUnit.S, true);
      case "time_iso8601" -> new Field(name, Role.TIME, 1, 0, DurationUnit.S, true);
      case "time_local" -> new Field(name, Role.TIME, 2, 1, DurationUnit.S, true);
      case "request" -> Field.of(name, Role.REQUEST, 0);
      case "request_uri", "uri", "document_uri" -> Field.of(name, Role.PATH, 0);
      case "body_bytes_sent" -> Field.of(name, Role.SIZE, 0);
      case "bytes_sent" -> Field.of(name, Role.SIZE, 1);
      case "request_time", "session_time" -> Field.of(name, Role.DURATION, 0);
      case "upstream_response_time" -> Field.of(name, Role.DURATION, 1);
      default ->
          Field.of(
              name,
              name.startsWith("upstream_") || name.contains("forwarded_for")
                  ? Role.LIST
                  : Role.OTHER,
              0);
    };
  }

  private static Field apache(String name, String letter, String argument) {
    return switch (letter) {
      case "t" -> apacheTime(name, argument);
      case "r" -> Field.of(name, Role.REQUEST, 0);
      case "U" -> Field.of(name, Role.PATH, 0);
      case "b", "B" -> Field.of(name, Role.SIZE, 0);
      case "O" -> Field.of(name, Role.SIZE, 1);
      case "D" -> new Field(name, Role.DURATION, 0, 0, DurationUnit.US, false);
      case "T" -> {
        DurationUnit unit = DurationUnit.named(argument).orElse(DurationUnit.S);
        yield new Field(name, Role.DURATION, unit.ordinal(), 0, unit, false);
      }
      default ->
          Field.of(name, argument.equalsIgnoreCase("X-Forwarded-For") ? Role.LIST : Role.OTHER, 0);
    };
  }

  private static Field apacheTime(String name, String argument) {
    String layout = argument.replaceFirst("^(begin|end):?", "");
    boolean whole = layout.isEmpty() || layout.matches("sec|msec|usec|.*%[dFDces].*");
    int blanks = layout.isEmpty() ? 1 : (int) layout.chars().filter(c -> c == ' ').count();
    return new Field(
        name,
        whole ? Role.TIME : Role.TIME_PART,
        layout.matches("[mu]sec") ? 0 : 1,
        blanks,
        DurationUnit.S,
        argument.startsWith("end"));
  }

  /** Whether Apache was told to write a month's number before the day's. */
  Stamps.Order dateOrder() {
    return fields.stream()
            .anyMatch(field -> field.role == Role.TIME && field.name.matches(".*(%m.%[de]|%D).*"))
        ? Stamps.Order.MDY
        : Stamps.Order.DMY;
  }

  /** The field for a role, or −1. */
  int find(Role role) {
    return IntStream.range(0, fields.size())
        .filter(i -> fields.get(i).role == role)
        .boxed()
        .min(Comparator.comparingInt(i -> fields.get(i).rank))
        .orElse(-1);
  }

  /** The values of as many fields as the line holds in full. */
  List<String> match(String line) {
    List<String> values = new ArrayList<>();
    String first = literals.get(0).stripLeading();
    int at = line.indexOf(first.strip()) < 0 ? -1 : past(line, line.indexOf(first.strip()), first);
    for (int i = 0; at >= 0 && i < fields.size(); i++) {
      String next = literals.get(i + 1);
      int end = end(line, at, fields.get(i), next.isEmpty() && i == fields.size() - 1 ? " " : next);
      if (end == line.length() && !(i == fields.size() - 1 && next.isBlank())) {
        break;
      }
      values.add(line.substring(at, end));
      at = past(line, end, next);
    }
    return values;
  }

  private static int end(String line, int from, Field field, String next) {
    int at = from;
    if (next.isEmpty()) {
      // Fields that touch, as %U%q do: the first takes the word.
      while (at < line.length() && line.charAt(at) > ' ' && line.charAt(at) != '"') {
        at++;
      }
      return at;
    }
    if (next.startsWith(" ")) {
      if (field.role == Role.LIST || field.name.startsWith("upstream_")) {
        at = Tokens.endOfList(line, at);
      }
      for (int blank = 0; blank < field.blanks && !line.startsWith("- ", from); blank++) {
        at = Math.max(at, line.indexOf(' ', at) + 1);
      }
    }
    while (at < line.length() && past(line, at, next) < 0) {
      at += line.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at, line.length());
  }

  /** Where a literal that starts here ends, or −1. One blank in it stands for any run of them. */
  private static int past(String line, int from, String literal) {
    int at = from;
    for (int i = 0; i < literal.length(); i++) {
      if (at >= line.length() || line.charAt(at++) != literal.charAt(i)) {
        return -1;
      }
      while (literal.charAt(i) == ' ' && line.startsWith(" ", at)) {
        at++;
      }
      while (literal.charAt(i) == ' ' && literal.startsWith(" ", i + 1)) {
        i++;
      }
    }
    return at;
  }
}
