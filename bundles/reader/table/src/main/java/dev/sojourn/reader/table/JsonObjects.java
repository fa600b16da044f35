package dev.sojourn.reader.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON objects as flat maps, in which a nested key is named with dots, as {@code
 * request.uri}.
 */
final class JsonObjects {
  private static final JsonFactory FACTORY = new JsonFactory();

  /** What nginx leaves where a variable is not quoted: nothing, a dash, or a status of 000. */
  private static final Pattern NO_VALUE = Pattern.compile("(?<=\")\\s*:\\s*(-|00+)?\\s*(?=[,}])");

  private JsonObjects() {}

  /**
   * The object that starts at the line's first brace; empty if there is none. A prefix may hold its
   * time, as in Caddy's console format.
   */
  static Map<String, String> ofLine(String line) {
    int start = line.indexOf('{');
    Map<String, String> values = parse(line.substring(start));
    if (values.isEmpty()) {
      values =
          parse(NO_VALUE.matcher(line.substring(start)).replaceAll(":null").replace("\\x", "%"));
    }
    int tab = line.indexOf('\t');
    if (!values.isEmpty() && tab > 0 && tab < start) {
      values.putIfAbsent("ts", line.substring(0, tab));
    }
    return values;
  }

  private static Map<String, String> parse(String object) {
    Map<String, String> values = new LinkedHashMap<>();
    try (JsonParser parser = FACTORY.createParser(object)) {
      parser.nextToken();
      flatten(parser, "", values, null);
    } catch (IOException e) {
      values.clear();
    }
    return values;
  }

  /**
   * With a visitor, an object that holds an array of objects is only their envelope; returns
   * whether it was.
   */
  private static boolean flatten(
      JsonParser parser,
      String prefix,
      Map<String, String> values,
      @Nullable BiConsumer<Long, Map<String, String>> visitor)
      throws IOException {
    boolean envelope = false;
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      JsonToken token = parser.nextToken();
      if (token == JsonToken.START_OBJECT) {
        flatten(parser, prefix + key + ".", values, null);
      } else if (token != JsonToken.START_ARRAY) {
        values.put(prefix + key, parser.getText().strip());
      } else if (visitor == null) {
        parser.skipChildren();
      } else {
        envelope |= items(parser, visitor);
      }
    }
    return envelope;
  }

  private static boolean items(JsonParser parser, BiConsumer<Long, Map<String, String>> visitor)
      throws IOException {
    boolean any = false;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (parser.currentToken() == JsonToken.START_OBJECT) {
        visit(parser, visitor, false);
        any = true;
      } else {
        parser.skipChildren();
      }
    }
    return any;
  }

  private static void visit(
      JsonParser parser, BiConsumer<Long, Map<String, String>> visitor, boolean outermost)
      throws IOException {
    long line = parser.currentLocation().getLineNr();
    Map<String, String> values = new LinkedHashMap<>();
    if (!flatten(parser, "", values, outermost ? visitor : null)) {
      visitor.accept(line, values);
    }
  }

  /** Visits each object of a document, with its line. False if the document breaks off. */
  static boolean ofDocument(Reader text, BiConsumer<Long, Map<String, String>> visitor)
      throws IOException {
    try (JsonParser parser = FACTORY.createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.START_ARRAY) {
          items(parser, visitor);
        } else if (token == JsonToken.START_OBJECT) {
          visit(parser, visitor, true);
        }
      }
      return true;
    } catch (JsonProcessingException e) {
      return false;
    }
  }
}
