package dev.sojourn.it;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A parsed JSON value. */
public record Json(@Nullable Object value) {
  /** Parses the first value of a text. */
  public static Json parse(String text) {
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      parser.nextToken();
      return read(parser);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Json read(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (!token.isStructStart()) {
      return new Json(
          token == JsonToken.VALUE_NULL
              ? null
              : token.isNumeric() ? (Object) parser.getDoubleValue() : parser.getText());
    }
    Map<String, Json> children = new LinkedHashMap<>();
    while (!parser.nextToken().isStructEnd()) {
      if (parser.currentToken() != JsonToken.FIELD_NAME) {
        children.put(
            token == JsonToken.START_OBJECT
                ? parser.currentName()
                : String.valueOf(children.size()),
            read(parser));
      }
    }
    return new Json(token == JsonToken.START_OBJECT ? children : List.copyOf(children.values()));
  }

  /** The value under a key; an empty one if there is none. */
  public Json get(String key) {
    return value instanceof Map<?, ?> map && map.get(key) instanceof Json child
        ? child
        : new Json(null);
  }

  /** The keys of an object. */
  public List<String> keys() {
    return value instanceof Map<?, ?> map
        ? map.keySet().stream().map(String::valueOf).toList()
        : List.of();
  }

  /** The items of an array. */
  public List<Json> items() {
    return value instanceof List<?> list ? list.stream().map(Json.class::cast).toList() : List.of();
  }

  /** The number, or NaN. */
  public double number() {
    return value instanceof Double number ? number : Double.NaN;
  }

  /** The rows of a result's table. */
  public List<Json> table(String name) {
    return get("tables").get(name).items();
  }

  /** The row of a result's table whose cells hold all these texts. */
  public Json row(String table, String... cells) {
    return table(table).stream()
        .filter(
            row ->
                row.keys().stream()
                    .map(key -> row.get(key).text())
                    .toList()
                    .containsAll(List.of(cells)))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no row " + List.of(cells)));
  }

  /** The value as plain text. */
  public String text() {
    return value instanceof Double number && number == Math.rint(number)
        ? String.valueOf(number.longValue())
        : String.valueOf(value);
  }

  /** JSON again, for values whose strings need no escapes. */
  @Override
  public String toString() {
    if (value instanceof Map) {
      return keys().stream()
          .map(key -> "\"" + key + "\":" + get(key))
          .collect(Collectors.joining(",", "{", "}"));
    }
    return value instanceof String ? "\"" + value + "\"" : String.valueOf(value);
  }
}
