package dev.sojourn.logs.parse;

import java.util.regex.Pattern;

/** Shows enough of a bad line to find the fault, and no client address or query string. */
public final class Redaction {
  private static final int SHOWN = 100;
  private static final Pattern QUERY = Pattern.compile("\\?[^\\s\"]*+");
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?<![\\w/:-])(?:[\\w@+-]++(?:\\.[\\w@-]*+){2,}+|[\\w@+-]++\\.[a-zA-Z][\\w-]*+|(?=[0-9a-fA-F:]*::|(?:[0-9a-fA-F]{1,4}:){3})[0-9a-fA-F:.]++)|\\d{1,3}(?:\\.\\d{1,3}){3}|^\\S++(?="
              + " \\S++ \\S++ \\[)");

  private Redaction() {}

  public static String excerpt(String line) {
    String start = line.substring(0, Math.min(line.length(), 4 * SHOWN));
    String hidden =
        ADDRESS.matcher(QUERY.matcher(start).replaceAll("?...")).replaceAll("(address)");
    return hidden.length() > SHOWN ? hidden.substring(0, SHOWN) + "..." : hidden;
  }
}
