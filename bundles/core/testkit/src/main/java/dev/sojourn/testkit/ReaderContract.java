package dev.sojourn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.sojourn.api.InputException;
import dev.sojourn.api.trace.TraceReader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every reader of a text format must do. */
public abstract class ReaderContract {
  /** The reader under test. */
  protected abstract TraceReader reader();

  /**
   * One line in its format, for a request at a whole millisecond with a whole number of
   * milliseconds.
   */
  protected abstract String line(Instant stamp, long size, int millis, String path);

  /** What stands before the first line, with its line break. */
  protected String header() {
    return "";
  }

  /** The options that the format needs. */
  protected Map<String, ?> options() {
    return Map.of();
  }

  /** What the format keeps of a request, which is everything unless overridden. */
  protected TestLog.Request kept(TestLog.Request written) {
    return written;
  }

  /** Has the reader read some text. */
  protected final TestLog read(String text) {
    return TestLog.read(reader(), text, options());
  }

  private String log(long seed, List<TestLog.Request> written) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder(header());
    for (int i = 0; i < 300; i++) {
      Instant stamp = Instant.ofEpochMilli(random.nextLong(1_000_000_000_000L, 2_000_000_000_000L));
      long size = (long) Math.pow(10, random.nextDouble(10)) - 1;
      int millis = (int) Math.pow(10, random.nextDouble(5)) - 1;
      String path =
          "/" + Long.toString(random.nextLong(Long.MAX_VALUE), 36) + (i % 7 == 0 ? "/é.png" : "");
      text.append(line(stamp, size, millis, path)).append('\n');
      written.add(
          kept(
              new TestLog.Request(
                  stamp.toEpochMilli() * 1_000_000, false, (double) size, millis / 1000.0, path)));
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void readsBackRandomRequests(long seed) {
    List<TestLog.Request> written = new ArrayList<>();
    List<TestLog.Request> found = read(log(seed, written)).requests();
    assertEquals(written.size(), found.size());
    for (int i = 0; i < found.size(); i++) {
      assertEquals(written.get(i).stamp(), found.get(i).stamp(), "stamp " + i);
      assertEquals(written.get(i).size(), found.get(i).size(), "size " + i);
      assertEquals(written.get(i).duration(), found.get(i).duration(), 1e-9, "duration " + i);
      assertEquals(written.get(i).path(), found.get(i).path(), "path " + i);
    }
  }

  @Test
  void skipsAndCountsAForeignLine() {
    TestLog log = read(log(1, new ArrayList<>()) + "the server is shutting down\n");
    assertEquals(300, log.requests().size());
    assertEquals(1, log.skipped());
  }

  @Test
  void survivesDamagedText() {
    String clean = log(4, new ArrayList<>());
    String hostile = "\"\\[]{},;:-+./ \t\n09eé\0";
    SplittableRandom random = new SplittableRandom(5);
    for (int round = 0; round < 60; round++) {
      StringBuilder text = new StringBuilder(clean);
      for (int edit = 0; edit < 400 && text.length() > 40; edit++) {
        int at = random.nextInt(round % 2 * header().length(), text.length());
        text.replace(
            at,
            at + random.nextInt(edit % 10 == 0 ? 40 : 2),
            String.valueOf(hostile.charAt(random.nextInt(hostile.length()))));
      }
      try {
        for (TestLog.Request request : read(text.toString()).requests()) {
          assertFalse(
              request.size() < 0
                  || request.duration() < 0
                  || Double.isInfinite(request.size() + request.duration()),
              request.toString());
        }
      } catch (InputException refusal) {
        assertFalse(String.valueOf(refusal.getMessage()).isBlank());
      }
    }
  }
}
