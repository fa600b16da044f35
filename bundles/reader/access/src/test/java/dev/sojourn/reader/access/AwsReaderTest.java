package dev.sojourn.reader.access;

import dev.sojourn.api.trace.TraceReader;
import dev.sojourn.testkit.ReaderContract;
import java.math.BigDecimal;
import java.time.Instant;

/** The contract. */
class AwsReaderTest extends ReaderContract {
  @Override
  protected TraceReader reader() {
    return new AwsReader();
  }

  @Override
  protected String line(Instant stamp, long size, int millis, String path) {
    return stamp
        + " lb 192.0.2.1:4 192.0.2.2:80 -1 "
        + BigDecimal.valueOf(millis, 3)
        + " 0.000 200 200 17 "
        + size
        + " \"GET "
        + path
        + " HTTP/1.1\" \"agent\" - -";
  }
}
