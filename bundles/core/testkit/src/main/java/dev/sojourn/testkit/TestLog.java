package dev.sojourn.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.trace.Lines;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.TraceReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A log in memory that also records what a reader finds in it. */
public final class TestLog implements LogSource, RequestSink {
  private final String text;
  private final Parameters options;
  private final List<Request> requests = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private String nextPath = "";
  private int skipped;

  /**
   * A request as the reader gave it.
   *
   * @param stamp nanoseconds since 1970
   * @param stampMarksEnd whether that is the time of the response
   * @param size or NaN
   * @param duration in seconds, or NaN
   * @param path or empty
   */
  public record Request(
      long stamp, boolean stampMarksEnd, double size, double duration, String path) {}

  private TestLog(String text, Map<String, ?> options) {
    this.text = text;
    this.options = Parameters.of(options);
  }

  /** Has a reader read some text. */
  public static TestLog read(TraceReader reader, String text, Map<String, ?> options) {
    TestLog log = new TestLog(text, options);
    try {
      reader.read(log, log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return log;
  }

  /** The requests found. */
  public List<Request> requests() {
    return List.copyOf(requests);
  }

  /** The number of lines skipped. */
  public int skipped() {
    return skipped;
  }

  /** The guesses and warnings. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  @Override
  public Lines lines() {
    List<String> all = text.lines().toList();
    return new Lines() {
      private int number;
      private byte[] line = new byte[0];

      @Override
      public boolean next() {
        while (number < all.size()) {
          line = all.get(number++).getBytes(UTF_8);
          if (!text().isBlank()) {
            return true;
          }
        }
        return false;
      }

      @Override
      public byte[] buffer() {
        return line;
      }

      @Override
      public int start() {
        return 0;
      }

      @Override
      public int end() {
        return line.length;
      }

      @Override
      public long number() {
        return number;
      }
    };
  }

  @Override
  public List<String> preview() {
    return text.lines().filter(line -> !line.isBlank()).limit(1000).toList();
  }

  @Override
  public InputStream bytes() {
    return new ByteArrayInputStream(text.getBytes(ISO_8859_1));
  }

  @Override
  public Parameters options() {
    return options;
  }

  @Override
  public void path(byte[] buffer, int start, int end) {
    nextPath = new String(buffer, start, end - start, UTF_8);
  }

  @Override
  public void request(long stamp, boolean stampMarksEnd, double size, double duration) {
    requests.add(new Request(stamp, stampMarksEnd, size, duration, nextPath));
    nextPath = "";
  }

  @Override
  public void countedFromZero() {
    notes.add("counted from zero");
  }

  @Override
  public void skip(long line, String skippedText, String reason) {
    skipped++;
    nextPath = "";
  }

  @Override
  public void guess(String subject, String value, String option) {
    notes.add(subject + ": " + value);
  }

  @Override
  public void warn(String warning) {
    notes.add(warning);
  }
}
