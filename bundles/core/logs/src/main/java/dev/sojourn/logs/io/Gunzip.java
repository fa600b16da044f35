package dev.sojourn.logs.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Reads all members of a gzip file, and every byte before any damage, however the reads are cut.
 */
final class Gunzip extends GZIPInputStream {
  Gunzip(InputStream archive, int bufferBytes) throws IOException {
    // The JDK looks for another member only while the source says that bytes are ready, which a
    // pipe may not.
    super(
        new FilterInputStream(archive) {
          @Override
          public int available() {
            return 1;
          }
        },
        bufferBytes);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    long before = inf.getBytesWritten();
    try {
      return super.read(buffer, offset, length);
    } catch (ZipException damage) {
      // The inflater counts what it wrote before it failed, and fails again at the next read.
      long written = inf.getBytesWritten() - before;
      if (written <= 0) {
        throw damage;
      }
      return (int) written;
    }
  }
}
