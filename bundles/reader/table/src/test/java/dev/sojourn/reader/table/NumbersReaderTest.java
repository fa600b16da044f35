package dev.sojourn.reader.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.TraceReader;
import dev.sojourn.testkit.ReaderContract;
import dev.sojourn.testkit.TestLog;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class NumbersReaderTest extends ReaderContract {
  @Override
  protected TraceReader reader() {
    return new NumbersReader();
  }

  @Override
  protected String line(Instant stamp, long size, int millis, String path) {
    return Long.toString(size);
  }

  @Override
  protected TestLog.Request kept(TestLog.Request written) {
    return new TestLog.Request(RequestSink.NO_TIME, false, written.size(), Double.NaN, "");
  }

  @Test
  void addsUpGaps() {
    assertEquals(
        List.of(500_000_000L, 2_500_000_000L),
        TestLog.read(reader(), "0.5\n2\n", Map.of("of", "gaps")).requests().stream()
            .map(TestLog.Request::stamp)
            .toList());
  }
}
