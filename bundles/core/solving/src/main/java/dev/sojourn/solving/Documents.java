package dev.sojourn.solving;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.sojourn.api.Limit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Parses JSON or YAML into maps, lists, numbers and text. */
final class Documents {
  private Documents() {}

  static Object parse(String text) {
    return parse(text, new ArrayList<>());
  }

  /** JSON is YAML too, but its own parser is many times faster on large matrices. */
  static Object parse(String text, List<Alias> aliases) {
    return text.stripLeading().startsWith("{")
        ? Json.parse(text).orElseGet(() -> YamlTree.parse(text, aliases))
        : YamlTree.parse(text, aliases);
  }

  private static final class Json {
    private static final JsonFactory FACTORY =
        JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();

    /** Empty if it is not JSON; YAML then says what is wrong. */
    static Optional<Object> parse(String text) {
      try (JsonParser parser = FACTORY.createParser(text)) {
        parser.nextToken();
        Object value = value(parser, 1);
        return parser.nextToken() == null ? Optional.of(value) : Optional.empty();
      } catch (IOException notJson) {
        return Optional.empty();
      }
    }

    private static Object value(JsonParser parser, int depth) throws IOException {
      Limit.NESTING.require(depth, "the model");
      JsonToken token = parser.currentToken();
      if (token == JsonToken.START_ARRAY) {
        List<Object> list = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          list.add(value(parser, depth + 1));
        }
        return list;
      }
      if (token == JsonToken.START_OBJECT) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
          parser.nextToken();
          map.put(key.strip(), value(parser, depth + 1));
        }
        return map;
      }
      if (token == null) {
        throw new JsonParseException(parser, "cut off");
      }
      return token == JsonToken.VALUE_NUMBER_FLOAT
          ? (Object) parser.getDoubleValue()
          : token == JsonToken.VALUE_NUMBER_INT ? parser.getNumberValue() : parser.getText();
    }
  }
}
