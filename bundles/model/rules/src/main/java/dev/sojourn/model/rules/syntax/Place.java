package dev.sojourn.model.rules.syntax;

import dev.sojourn.api.InputException;

/**
 * Where something is written.
 *
 * @param query the text of the query that holds it; empty for the model's file
 * @param line from 1
 * @param column from 1
 */
public record Place(String query, int line, int column) {
  /** For what no one wrote, such as the rate 1 of an update without one. */
  public static final Place NOWHERE = new Place("", 1, 1);

  private static final int LONGEST_QUOTE = 120;

  /** A fault at this place. */
  public InputException error(String complaint) {
    String quoted =
        query.length() > LONGEST_QUOTE ? query.substring(0, LONGEST_QUOTE) + "…" : query;
    return new InputException(
        (query.isEmpty() ? "line " + line : "the property '" + quoted + "'")
            + ", column "
            + column
            + ": "
            + complaint);
  }
}
