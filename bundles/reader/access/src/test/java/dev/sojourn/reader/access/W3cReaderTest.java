package dev.sojourn.reader.access;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.api.trace.TraceReader;
import dev.sojourn.testkit.ReaderContract;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** The contract, and what is particular to this plugin. */
class W3cReaderTest extends ReaderContract {
  @Override
  protected TraceReader reader() {
    return new W3cReader();
  }

  @Override
  protected String header() {
    return "#Fields: date time cs-uri-stem sc-bytes time-taken\n";
  }

  @Override
  protected String line(Instant stamp, long size, int millis, String path) {
    return stamp.toString().replace('T', ' ').replace("Z", "")
        + " "
        + path
        + " "
        + size
        + " "
        + millis;
  }

  @Test
  void takesCloudFrontsTimeInSeconds() {
    assertEquals(
        2,
        read("#Fields: date time x-edge-location sc-bytes time-taken\n"
                + "2024-03-12\t10:00:00\tFRA\t5\t2")
            .requests()
            .get(0)
            .duration());
  }
}
