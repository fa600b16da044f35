package dev.sojourn.reader.access;

import dev.sojourn.api.trace.Lines;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.TraceReader;
import dev.sojourn.numerics.fields.DurationUnit;
import dev.sojourn.numerics.fields.Numbers;
import dev.sojourn.numerics.fields.Stamps;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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

  /** How one file is read. The unit is the user's, or null for the format's own. */
  record Reading(boolean marksEnd, @Nullable DurationUnit unit, Stamps stamps) {
    double seconds(String timer, DurationUnit usual) {
      return Numbers.duration(timer, unit == null ? usual : unit);
    }
  }

  /** Hands the sink the request that the pattern found. */
  abstract void emit(Matcher found, String line, long stamp, Reading reading, RequestSink sink);

  @Override
  public final void read(LogSource source, RequestSink sink) throws IOException {
    Stamps stamps = new Stamps();
    Reading reading =
        new Reading(
            announce(source, sink),
            DurationUnit.option(source.options(), "duration-unit").orElse(null),
            stamps);
    for (Lines lines = source.lines(); lines.next(); ) {
      String line = lines.text();
      Matcher found = pattern.matcher(line).region(0, Math.min(line.length(), SEARCHED));
      long stamp = found.find() ? stamps.parse(found.group("time")) : Stamps.NONE;
      if (stamp == Stamps.NONE) {
        sink.skip(lines.number(), line, "not " + expected);
      } else {
        emit(found, line, stamp, reading, sink);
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
