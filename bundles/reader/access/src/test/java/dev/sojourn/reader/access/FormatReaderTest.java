package dev.sojourn.reader.access;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.api.trace.TraceReader;
import dev.sojourn.testkit.ReaderContract;
import dev.sojourn.testkit.TestLog;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class FormatReaderTest extends ReaderContract {
  @Override
  protected TraceReader reader() {
    return new FormatReader();
  }

  @Override
  protected Map<String, ?> options() {
    return Map.of(
        "log-format",
        "log_format main '$msec|$request_time ' '$upstream_addr \"$request\" $bytes_sent';");
  }

  @Override
  protected String line(Instant stamp, long size, int millis, String path) {
    return BigDecimal.valueOf(stamp.toEpochMilli(), 3)
        + "|"
        + BigDecimal.valueOf(millis, 3)
        + " a:80, b:80 \"GET "
        + path
        + " HTTP/1.1\" "
        + size;
  }

  @Test
  void takesAnApacheDirectiveAsItIs() {
    TestLog log =
        TestLog.read(
            reader(),
            "250 h [01/Jan/1970:00:00:09 +0000] \"GET /a HTTP/1.1\" 200 -",
            Map.of("log-format", "LogFormat \"%{ms}T %h %t \\\"%r\\\" %>s %b\" mine"));
    assertEquals(
        List.of(new TestLog.Request(9_000_000_000L, false, 0, 0.25, "/a")), log.requests());
  }
}
