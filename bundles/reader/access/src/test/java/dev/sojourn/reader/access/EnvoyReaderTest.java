package dev.sojourn.reader.access;

import dev.sojourn.api.trace.TraceReader;
import dev.sojourn.testkit.ReaderContract;
import java.time.Instant;

/** The contract. */
class EnvoyReaderTest extends ReaderContract {
  @Override
  protected TraceReader reader() {
    return new EnvoyReader();
  }

  @Override
  protected String line(Instant stamp, long size, int millis, String path) {
    return "["
        + stamp
        + "] \"GET "
        + path
        + " HTTP/2\" 200 "
        + (size % 2 == 0 ? "UF,URX" : "- via_upstream - \"-\"")
        + " 17 "
        + size
        + " "
        + millis
        + " - \"-\" \"agent\" \"id\" \"host\" \"192.0.2.1:80\"";
  }
}
