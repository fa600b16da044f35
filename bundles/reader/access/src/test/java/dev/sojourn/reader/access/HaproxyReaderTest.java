package dev.sojourn.reader.access;

import dev.sojourn.api.trace.TraceReader;
import dev.sojourn.testkit.ReaderContract;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The contract. */
class HaproxyReaderTest extends ReaderContract {
  @Override
  protected TraceReader reader() {
    return new HaproxyReader();
  }

  @Override
  protected String line(Instant stamp, long size, int millis, String path) {
    return "lb haproxy[1]: 192.0.2.1:4 ["
        + DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss.SSS", Locale.ENGLISH)
            .format(stamp.atOffset(ZoneOffset.ofHours(0)))
        + "] fe be/s1 0/-1/0/1/"
        + millis
        + " 200 "
        + size
        + " - - ---- 1/1/0/0/0 0/0 {a \"b\"} \"GET "
        + path
        + " HTTP/1.1\"";
  }
}
