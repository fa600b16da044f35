package dev.sojourn.reader.table;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.TraceReader;
import dev.sojourn.numerics.fields.DurationUnit;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.osgi.service.component.annotations.Component;

/**
 * The binary logs of the 1998 World Cup: 20-byte big-endian records of time, client, object and
 * size, and four single bytes.
 */
@Component
@Plugin(name = "worldcup", about = "The binary logs of the 1998 World Cup site, on request")
public final class WorldCupReader implements TraceReader {
  private static final int RECORD = 20;
  private static final int NO_SIZE = 0xFFFFFFFF;

  @Override
  public boolean detectable() {
    return false;
  }

  @Override
  public void read(LogSource source, RequestSink sink) throws IOException {
    InputStream in = new BufferedInputStream(source.bytes());
    ByteBuffer record = ByteBuffer.allocate(RECORD);
    for (long number = 1; ; number++) {
      int got = in.readNBytes(record.array(), 0, RECORD);
      if (got < RECORD) {
        if (got > 0) {
          sink.skip(number, "", "the last record is cut off");
        }
        return;
      }
      // Methods are numbered 0 to 8, where text would have a printable byte.
      if (Byte.toUnsignedInt(record.get(16)) > 8) {
        sink.skip(number, "", "not a World Cup record");
        continue;
      }
      sink.path("/" + Integer.toUnsignedString(record.getInt(8)));
      sink.request(
          Integer.toUnsignedLong(record.getInt(0)) * DurationUnit.S.nanos(),
          false,
          record.getInt(12) == NO_SIZE ? 0 : (double) Integer.toUnsignedLong(record.getInt(12)),
          Double.NaN);
    }
  }
}
