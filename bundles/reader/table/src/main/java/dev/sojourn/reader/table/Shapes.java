package dev.sojourn.reader.table;

import dev.sojourn.api.InputException;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON objects whose keys may differ from line to line, as when a format changes or two
 * programs share a file.
 */
final class Shapes {
  private static final int MOST_KEYS = 2000;
  private static final int MOST_SHAPES = 1000;

  private final List<Map<String, String>> sample;
  private final LogSource source;
  private final RequestSink sink;
  private final boolean caddy;
  private final @Nullable Shape usual;
  private final Map<Set<String>, Shape> byKeys = new HashMap<>();

  private record Shape(ColumnNames names, Rows rows) {}

  Shapes(List<Map<String, String>> objects, LogSource source, RequestSink sink) {
    this.source = source;
    this.sink = sink;
    // Caddy logs a failed request a second time, under another logger.
    caddy = objects.stream().anyMatch(Shapes::isCaddyAccess);
    sample = objects.stream().filter(object -> !caddy || isCaddyAccess(object)).toList();
    ColumnNames names =
        new ColumnNames(
            sample.stream()
                .flatMap(object -> object.keySet().stream())
                .distinct()
                .limit(MOST_KEYS)
                .toList(),
            source.options());
    if (!sample.isEmpty() && names.recognised() == 0) {
      throw new InputException(
          "no JSON key is known as a time, a size or a duration. Name them with --time-column and"
              + " --size-column or --duration-column, from: "
              + names.listed()
              + ".");
    }
    usual = sample.isEmpty() ? null : shape(names, sample.stream());
  }

  private static boolean isCaddyAccess(Map<String, String> object) {
    return object.getOrDefault("logger", "").startsWith("http.log.access");
  }

  private static List<String> row(ColumnNames names, Map<String, String> object) {
    return names.all().stream().map(key -> object.getOrDefault(key, Rows.ABSENT)).toList();
  }

  private Shape shape(ColumnNames names, Stream<Map<String, String>> examples) {
    return new Shape(
        names,
        new Rows(
            names, examples.map(object -> row(names, object)).toList(), false, true, source, sink));
  }

  /** Empty if the object was a request, or else why not. */
  Optional<String> emit(Map<String, String> object) {
    if (usual == null || object.isEmpty() || (caddy && !isCaddyAccess(object))) {
      return Optional.of(
          usual == null || object.isEmpty() ? "not a JSON object" : "not an access entry");
    }
    Shape shape = byKeys.get(object.keySet());
    if (shape == null) {
      shape = byKeys.size() < MOST_SHAPES ? shapeFor(object, usual) : usual;
      if (byKeys.size() < MOST_SHAPES) {
        byKeys.put(Set.copyOf(object.keySet()), shape);
      }
    }
    return Optional.ofNullable(shape.rows.emit(row(shape.names, object)));
  }

  /**
   * The usual shape, unless this object names a time, size or duration differently and has a time
   * and a size as the usual ones do.
   */
  private Shape shapeFor(Map<String, String> object, Shape common) {
    ColumnNames own = new ColumnNames(List.copyOf(object.keySet()), source.options());
    boolean overridden =
        Stream.of("time-column", "size-column", "duration-column", "path-column")
            .anyMatch(source.options()::has);
    boolean differs =
        IntStream.range(0, 3)
            .anyMatch(
                i ->
                    !own.chosen().get(i).isEmpty()
                        && !own.chosen().get(i).equals(common.names.chosen().get(i)));
    boolean request =
        own.time() >= 0 && (own.size() >= 0 || (common.names.size() < 0 && own.duration() >= 0));
    return differs && request && !overridden
        ? shape(own, Stream.concat(sample.stream(), Stream.of(object)))
        : common;
  }
}
