package dev.sojourn.logs;

import dev.sojourn.logs.routes.PathShape;
import java.util.regex.Pattern;

/**
 * Requests that differ only in identifiers.
 *
 * @param method such as {@code GET}; empty if not logged
 * @param path such as {@code /users/{id}/avatar}. {@code {id}} stands for one segment, or for its
 *     part before a file extension, and {@code {rest}} for all that follows
 * @param requests how many in the whole log
 */
public record RouteTemplate(String method, String path, long requests) {
  private static final Pattern SPECIAL = Pattern.compile("[\\\\^$.|?*+()\\[\\]{}]");

  /** Such as {@code GET /users/{id}}. */
  public String name() {
    return method.isEmpty() ? path : method + " " + path;
  }

  /** Whether it stands for one path alone. */
  public boolean exact() {
    return !path.contains(PathShape.ID) && !path.contains(PathShape.REST);
  }

  /**
   * A regular expression for its paths, in the syntax that Java, PCRE and RE2 share. It may also
   * match the paths of a template with fewer placeholders, so try that one first.
   */
  public String regex() {
    String escaped = SPECIAL.matcher(path).replaceAll("\\\\$0");
    return "^" + escaped.replace("\\{id\\}", "[^/]+").replace("\\{rest\\}", ".*") + "$";
  }
}
