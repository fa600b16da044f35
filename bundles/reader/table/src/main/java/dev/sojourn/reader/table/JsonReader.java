package dev.sojourn.reader.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.sojourn.api.InputException;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.trace.Lines;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.TraceReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * One JSON object a line, or a JSON array of objects. A nested key is named with dots, as {@code
 * request.uri}.
 */
@Component
@ServiceRanking(90)
@Plugin(
    name = "json",
    aliases = {"jsonl", "caddy"},
    about = "JSON lines with the usual key names: nginx, Caddy, Traefik, Envoy and others")
public final class JsonReader implements TraceReader {
  private static final int MOST_KEYS = 2000;

  /** Apart, so that Jackson is not loaded to look at a log without braces. */
  private static final class Json {
    static final JsonFactory FACTORY = new JsonFactory();

    /**
     * The object that starts at the line's first brace, after any prefix; empty if there is none.
     */
    static Map<String, String> object(String line) {
      Map<String, String> values = new LinkedHashMap<>();
      // nginx writes \x22 unless told to escape for JSON.
      try (JsonParser parser =
          FACTORY.createParser(line.substring(line.indexOf('{')).replace("\\x", "%"))) {
        parser.nextToken();
        flatten(parser, "", values);
        return values;
      } catch (IOException e) {
        return Map.of();
      }
    }

    static void flatten(JsonParser parser, String prefix, Map<String, String> values)
        throws IOException {
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        JsonToken token = parser.nextToken();
        if (token == JsonToken.START_OBJECT) {
          flatten(parser, prefix + key + ".", values);
        } else if (token == JsonToken.START_ARRAY) {
          parser.skipChildren();
        } else {
          values.put(prefix + key, parser.getText().strip());
        }
      }
    }

    /**
     * Visits each object of a document that is an array or a run of objects. False if it breaks
     * off.
     */
    static boolean objects(Reader text, BiConsumer<Long, Map<String, String>> visitor)
        throws IOException {
      try (JsonParser parser = FACTORY.createParser(text)) {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
          if (token == JsonToken.START_OBJECT) {
            long line = parser.currentLocation().getLineNr();
            Map<String, String> values = new LinkedHashMap<>();
            flatten(parser, "", values);
            visitor.accept(line, values);
          }
        }
        return true;
      } catch (JsonProcessingException e) {
        return false;
      }
    }
  }

  private static Map<String, String> object(String line) {
    return line.indexOf('{') >= 0 && line.contains("\":") ? Json.object(line) : Map.of();
  }

  @Override
  public void read(LogSource source, RequestSink sink) throws IOException {
    List<String> preview = source.preview();
    boolean document =
        !preview.isEmpty() && preview.get(0).strip().matches("(?s)\\{|\\[|\\[\\s*\\{.*");
    List<Map<String, String>> sample = new ArrayList<>();
    if (document) {
      Json.objects(
          new StringReader(String.join("\n", preview)), (line, object) -> sample.add(object));
    } else {
      preview.stream()
          .map(JsonReader::object)
          .filter(object -> !object.isEmpty())
          .forEach(sample::add);
    }
    // Caddy logs a failed request a second time, under another logger.
    boolean caddy = sample.stream().anyMatch(JsonReader::isCaddyAccess);
    sample.removeIf(object -> caddy && !isCaddyAccess(object));
    List<String> keys =
        sample.stream()
            .flatMap(object -> object.keySet().stream())
            .distinct()
            .limit(MOST_KEYS)
            .toList();
    ColumnNames names = new ColumnNames(keys, source.options());
    if (!sample.isEmpty() && names.recognised() == 0) {
      throw new InputException(
          "no JSON key is known as a time, a size or a duration. Name them with --time-column and"
              + " --size-column or --duration-column, from: "
              + names.listed()
              + ".");
    }
    Rows rows =
        sample.isEmpty()
            ? null
            : new Rows(
                names,
                sample.stream().map(object -> row(keys, object)).toList(),
                false,
                true,
                source,
                sink);
    Function<Map<String, String>, Optional<String>> emit =
        object ->
            Optional.ofNullable(
                rows == null || object.isEmpty()
                    ? "not a JSON object"
                    : caddy && !isCaddyAccess(object)
                        ? "not an access entry"
                        : rows.emit(row(keys, object)));
    Lines lines = source.lines();
    if (document
        && !Json.objects(
            new LineText(lines),
            (line, object) -> emit.apply(object).ifPresent(fault -> sink.skip(line, "", fault)))) {
      sink.warn("The JSON breaks off near line " + lines.number() + ", and the rest is not read.");
    }
    while (!document && lines.next()) {
      emit.apply(object(lines.text()))
          .ifPresent(fault -> sink.skip(lines.number(), lines.text(), fault));
    }
  }

  private static boolean isCaddyAccess(Map<String, String> object) {
    return object.getOrDefault("logger", "").startsWith("http.log.access");
  }

  private static List<String> row(List<String> keys, Map<String, String> object) {
    return keys.stream().map(key -> object.getOrDefault(key, Rows.ABSENT)).toList();
  }
}
