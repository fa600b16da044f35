package dev.sojourn.reader.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.trace.Lines;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.TraceReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * The common and combined formats and their descendants: Apache, nginx, ingress-nginx, Traefik, and
 * HAProxy's {@code clf}.
 */
@Component
@ServiceRanking(50)
@Plugin(
    name = "combined",
    aliases = {"common", "apache", "nginx", "ingress-nginx", "clf"},
    about =
        "Apache and nginx common or combined, with any trailing duration; ingress-nginx; Traefik"
            + " text")
public final class CommonLogReader implements TraceReader {
  /**
   * A format may gain a duration midway. After this many odd tails without one, the watch for that
   * ends.
   */
  private static final int TAILS_TO_JUDGE = 4096;

  @Override
  public void read(LogSource source, RequestSink sink) throws IOException {
    CommonLine line = new CommonLine();
    List<List<String>> tails = new ArrayList<>();
    for (String text : source.preview()) {
      byte[] bytes = text.getBytes(UTF_8);
      if (line.parse(bytes, 0, bytes.length) == null) {
        tails.add(tail(bytes, line.tailStart, bytes.length));
      }
    }
    TailLayout layout = TailLayout.of(tails, source.options(), sink).orElse(null);
    boolean marksEnd = layout != null && layout.announce(source, sink);
    boolean watching = layout == null && !source.options().has("duration-column");
    int unexplained = 0;
    for (Lines lines = source.lines(); lines.next(); ) {
      byte[] buffer = lines.buffer();
      String fault = line.parse(buffer, lines.start(), lines.end());
      if (fault != null) {
        sink.skip(lines.number(), lines.text(), fault);
        continue;
      }
      line.target(sink);
      if (watching && line.tailStart < lines.end() && buffer[lines.end() - 1] != '"') {
        List<String> tail = tail(buffer, line.tailStart, lines.end());
        layout =
            TailField.candidates(tail).stream()
                    .anyMatch(field -> field.style() != TailField.Style.INTEGER)
                ? TailLayout.of(List.of(tail), source.options(), sink).orElse(null)
                : null;
        marksEnd = layout != null && layout.announce(source, sink);
        watching = layout == null && ++unexplained < TAILS_TO_JUDGE;
      }
      if (layout == null) {
        sink.request(line.stamp, false, line.size, Double.NaN);
      } else {
        List<String> tail = tail(buffer, line.tailStart, lines.end());
        sink.request(
            line.stamp + layout.stampFraction(tail), marksEnd, line.size, layout.duration(tail));
      }
    }
  }

  private static List<String> tail(byte[] buffer, int from, int to) {
    return Tokens.split(new String(buffer, from, to - from, UTF_8));
  }
}
