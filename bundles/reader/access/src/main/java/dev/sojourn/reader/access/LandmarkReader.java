package dev.sojourn.reader.access;

import dev.sojourn.api.trace.Lines;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.TraceReader;
import dev.sojourn.numerics.fields.Stamps;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A format that one pattern finds anywhere in a line, with the groups {@code time} and {@code
 * size}.
 */
abstract class LandmarkReader implements TraceReader {
  /** Landmarks lie early in a line; stopping here bounds the search on a hostile one. */
  private static final int SEARCHED = 16_384;

  private final Pattern pattern;
  private final String expected;

  LandmarkReader(String pattern, String expected) {
    this.pattern = Pattern.compile(pattern);
    this.expected = expected;
  }

  /** States what the format means, and returns whether its stamps mark the end. */
  abstract boolean announce(LogSource source, RequestSink sink) throws IOException;

  /** Hands the sink the request that the pattern found. */
  abstract void emit(
      Matcher found, String line, long stamp, boolean marksEnd, Stamps stamps, RequestSink sink);

  @Override
  public final void read(LogSource source, RequestSink sink) throws IOException {
    boolean marksEnd = announce(source, sink);
    Stamps stamps = new Stamps();
    for (Lines lines = source.lines(); lines.next(); ) {
      String line = lines.text();
      Matcher found = pattern.matcher(line).region(0, Math.min(line.length(), SEARCHED));
      long stamp = found.find() ? stamps.parse(found.group("time")) : Stamps.NONE;
      if (stamp == Stamps.NONE) {
        sink.skip(lines.number(), line, "not " + expected);
      } else {
        emit(found, line, stamp, marksEnd, stamps, sink);
      }
    }
  }

  /** Finds a line in this format among the first ones. */
  final Optional<Matcher> example(LogSource source) throws IOException {
    return source.preview().stream()
        .map(line -> pattern.matcher(line).region(0, Math.min(line.length(), SEARCHED)))
        .filter(Matcher::find)
        .findFirst();
  }
}
