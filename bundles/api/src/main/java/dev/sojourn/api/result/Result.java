package dev.sojourn.api.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One answer. Immutable; maps keep the order in which they were filled. */
public final class Result {
  private final Builder parts;

  private Result(Builder parts) {
    this.parts = parts;
  }

  /** What was asked. */
  public String title() {
    return parts.title;
  }

  /** The answer in plain sentences, the main one first. It may be empty. */
  public List<String> summary() {
    return Collections.unmodifiableList(parts.summary);
  }

  /** Named numbers, words and lists of numbers. A number that is not finite stands for none. */
  public Map<String, Object> measures() {
    return Collections.unmodifiableMap(parts.measures);
  }

  /** A measure that is a number, or NaN. */
  public double number(String measure) {
    return parts.measures.get(measure) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** How people are shown a measure. */
  public Unit unit(String measure) {
    return parts.units.getOrDefault(measure, Unit.PLAIN);
  }

  /** The tables, the main one first. */
  public List<Table> tables() {
    return Collections.unmodifiableList(parts.tables);
  }

  /** The charts. */
  public List<Chart> charts() {
    return Collections.unmodifiableList(parts.charts);
  }

  /** Top-level keys of the JSON form, such as {@code solver} and {@code distribution}. */
  public Map<String, Object> attributes() {
    return Collections.unmodifiableMap(parts.attributes);
  }

  /** Facts about the computation, such as {@code seconds} and {@code residual}. */
  public Map<String, Object> diagnostics() {
    return Collections.unmodifiableMap(parts.diagnostics);
  }

  /** What the reader should know before relying on the answer. */
  public List<String> warnings() {
    return List.copyOf(parts.warnings);
  }

  /** A builder that starts as a copy of this result. */
  public Builder toBuilder() {
    return new Builder().include(this).title(title());
  }

  /** Collects the parts of a result. */
  public static final class Builder {
    private String title = "";
    private final List<String> summary = new ArrayList<>();
    private final Map<String, Object> measures = new LinkedHashMap<>();
    private final Map<String, Unit> units = new HashMap<>();
    private final List<Table> tables = new ArrayList<>();
    private final List<Chart> charts = new ArrayList<>();
    private final Map<String, Object> attributes = new LinkedHashMap<>();
    private final Map<String, Object> diagnostics = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** Starts an empty result. */
    public Builder() {}

    /** Says what was asked. */
    public Builder title(String text) {
      title = text;
      return this;
    }

    /** Adds a sentence to the summary. */
    public Builder say(String sentence) {
      summary.add(sentence);
      return this;
    }

    /** Sets a measure. */
    public Builder measure(String name, Object value) {
      measures.put(name, value);
      return this;
    }

    /** Sets a measure, and how people are shown it. */
    public Builder measure(String name, Object value, Unit unit) {
      units.put(name, unit);
      return measure(name, value);
    }

    /** Adds a table. */
    public Builder table(Table table) {
      tables.add(table);
      return this;
    }

    /** Adds a chart. */
    public Builder chart(Chart chart) {
      charts.add(chart);
      return this;
    }

    /** Sets a top-level key. */
    public Builder attribute(String name, Object value) {
      attributes.put(name, value);
      return this;
    }

    /** Sets a diagnostic. */
    public Builder diagnostic(String name, Object value) {
      diagnostics.put(name, value);
      return this;
    }

    /** Adds a warning, unless it is there already. */
    public Builder warn(String warning) {
      warnings.add(warning);
      return this;
    }

    /** Adds all parts of another result but its title. */
    public Builder include(Result other) {
      return copy(other.parts);
    }

    /** The result so far. */
    public Result build() {
      return new Result(new Builder().copy(this).title(title));
    }

    private Builder copy(Builder other) {
      summary.addAll(other.summary);
      measures.putAll(other.measures);
      units.putAll(other.units);
      tables.addAll(other.tables);
      charts.addAll(other.charts);
      attributes.putAll(other.attributes);
      diagnostics.putAll(other.diagnostics);
      warnings.addAll(other.warnings);
      return this;
    }
  }
}
