package dev.sojourn.reader.table;

import dev.sojourn.api.trace.TraceReader;
import dev.sojourn.testkit.ReaderContract;
import dev.sojourn.testkit.TestLog;
import java.math.BigDecimal;
import java.time.Instant;

/** The contract. */
class SwfReaderTest extends ReaderContract {
  @Override
  protected TraceReader reader() {
    return new SwfReader();
  }

  @Override
  protected String header() {
    return "; a comment\n";
  }

  @Override
  protected String line(Instant stamp, long size, int millis, String path) {
    return "1 "
        + BigDecimal.valueOf(stamp.toEpochMilli(), 3)
        + " 0 "
        + BigDecimal.valueOf(millis, 3)
        + " -1".repeat(14);
  }

  @Override
  protected TestLog.Request kept(TestLog.Request written) {
    return new TestLog.Request(written.stamp(), false, Double.NaN, written.duration(), "");
  }
}
