package dev.sojourn.reader.table;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.trace.Lines;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.TraceReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** One JSON object a line, or a JSON array of objects. */
@Component
@ServiceRanking(90)
@Plugin(
    name = "json",
    aliases = {"jsonl", "caddy"},
    about = "JSON lines with the usual key names: nginx, Caddy, Traefik, Envoy and others")
public final class JsonReader implements TraceReader {
  private static final Pattern DOCUMENT =
      Pattern.compile("\\{$|\\[$|\\[\\s*\\{|\\{\\s*\"\\w+\"\\s*:\\s*\\[\\s*(\\{|$)");

  /** Jackson is not loaded to look at a log without braces. */
  private static Map<String, String> object(String line) {
    return line.indexOf('{') >= 0 && line.contains("\":") ? JsonObjects.ofLine(line) : Map.of();
  }

  @Override
  public void read(LogSource source, RequestSink sink) throws IOException {
    List<String> preview = source.preview();
    boolean document = !preview.isEmpty() && DOCUMENT.matcher(preview.get(0).strip()).lookingAt();
    List<Map<String, String>> sample = new ArrayList<>();
    if (document) {
      JsonObjects.ofDocument(
          new StringReader(String.join("\n", preview)), (line, object) -> sample.add(object));
    } else {
      preview.stream()
          .map(JsonReader::object)
          .filter(object -> !object.isEmpty())
          .forEach(sample::add);
    }
    Shapes shapes = new Shapes(sample, source, sink);
    Lines lines = source.lines();
    if (document
        && !JsonObjects.ofDocument(
            new LineText(lines),
            (line, object) -> shapes.emit(object).ifPresent(fault -> sink.skip(line, "", fault)))) {
      sink.warn("The JSON breaks off near line " + lines.number() + ", and the rest is not read.");
    }
    while (!document && lines.next()) {
      shapes
          .emit(object(lines.text()))
          .ifPresent(fault -> sink.skip(lines.number(), lines.text(), fault));
    }
  }
}
