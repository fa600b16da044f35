package dev.sojourn.reader.access;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.TraceReader;
import dev.sojourn.numerics.fields.DurationUnit;
import dev.sojourn.numerics.fields.Numbers;
import dev.sojourn.numerics.fields.Stamps;
import java.util.regex.Matcher;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * HAProxy's {@code httplog}, {@code httpslog} and {@code tcplog}. The last timer is the whole
 * request, in milliseconds.
 */
@Component(service = TraceReader.class)
@ServiceRanking(70)
@Plugin(name = "haproxy", about = "HAProxy HTTP and TCP logs")
public final class HaproxyReader extends LandmarkReader {
  /** Sets the pattern. */
  public HaproxyReader() {
    super(
        "\\[(?<time>\\d[^\\[\\]]{15,40})\\]\\s++\\S++\\s++\\S++\\s++(?:(?:[+-]?\\d{1,12}/){4}(?<active>[+-]?\\d{1,12})\\s++(?:-?\\d{1,3}|-)|(?:[+-]?\\d{1,12}/){2}(?<total>[+-]?\\d{1,12}))\\s++(?<size>[+-]?\\d{1,18}|-)\\s",
        "an HAProxy request with its timers, status and bytes");
  }

  @Override
  boolean announce(LogSource source, RequestSink sink) {
    sink.guess("duration", "the last timer (Ta), in milliseconds", "--duration-unit");
    return Stamps.markEnd(source, sink, false);
  }

  @Override
  void emit(Matcher found, String line, long stamp, Reading reading, RequestSink sink) {
    String timer = found.group("active") != null ? found.group("active") : found.group("total");
    if (timer.startsWith("+")) {
      sink.warn(
          "Some lines were written early (option logasap), so their durations and sizes are too"
              + " small.");
    }
    // Captured headers in braces may hold quotes of their own.
    int headers = line.lastIndexOf("} \"");
    int open = line.indexOf('"', Math.max(found.end(), headers));
    if (open >= 0) {
      int close = line.indexOf('"', open + 1);
      Tokens.target(line.substring(open + 1, close < 0 ? line.length() : close), sink);
    }
    sink.request(
        stamp,
        reading.marksEnd(),
        Numbers.size(found.group("size")),
        reading.seconds(timer, DurationUnit.MS));
  }
}
