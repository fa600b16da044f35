package dev.sojourn.api.result;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rows under named columns.
 *
 * @param name the key in JSON
 * @param title the heading for people
 * @param columns in order
 * @param rows a cell for each column: a number (NaN for none), text, a boolean or a list
 */
public record Table(String name, String title, List<Column> columns, List<List<Object>> rows) {
  /** Copies the lists and checks the width of each row. */
  public Table {
    columns = List.copyOf(columns);
    rows = rows.stream().map(List::copyOf).toList();
    for (List<Object> row : rows) {
      if (row.size() != columns.size()) {
        throw new IllegalArgumentException("a row of table " + name + " does not fit its columns");
      }
    }
  }

  /** The indices of the columns to show people: those with a label and something in them. */
  public int[] shownColumns() {
    return IntStream.range(0, columns.size())
        .filter(
            i ->
                !columns.get(i).label().isEmpty()
                    && rows.stream().anyMatch(row -> !row.get(i).equals("")))
        .toArray();
  }

  /**
   * A column.
   *
   * @param key the name in JSON and CSV
   * @param label the name for people; empty for a column that only programs get
   * @param unit how people are shown its numbers
   */
  public record Column(String key, String label, Unit unit) {}

  /** Collects columns, then rows. */
  public static final class Builder {
    private final String name;
    private final String title;
    private final List<Column> columns = new ArrayList<>();
    private final List<List<Object>> rows = new ArrayList<>();

    /** Starts an empty table. */
    public Builder(String name, String title) {
      this.name = name;
      this.title = title;
    }

    /** Adds plain columns whose keys are also their labels. */
    public Builder columns(String... keys) {
      for (String key : keys) {
        column(key, key, Unit.PLAIN);
      }
      return this;
    }

    /** Adds a column. */
    public Builder column(String key, String label, Unit unit) {
      columns.add(new Column(key, label, unit));
      return this;
    }

    /** Adds a row. */
    public Builder row(Object... cells) {
      rows.add(List.of(cells));
      return this;
    }

    /** The table so far. */
    public Table build() {
      return new Table(name, title, columns, rows);
    }
  }
}
