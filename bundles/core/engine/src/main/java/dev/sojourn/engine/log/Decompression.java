package dev.sojourn.engine.log;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.HexFormat;
import java.util.Map;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/**
 * Opens gzip, bzip2, xz and zstd by their first bytes, with all members. A damaged archive ends
 * early rather than fails.
 */
final class Decompression extends InputStream {
  private static final Map<String, String> MAGIC =
      Map.of(
          "1f8b",
          "gz",
          "425a68",
          "bzip2",
          "fd377a585a00",
          "xz",
          "28b52ffd",
          "zstd",
          "502a4d18",
          "zstd");
  private static final int MOST_DICTIONARY_KB = 256 << 10;

  private final InputStream in;
  private final String method;
  private boolean damaged;

  Decompression(InputStream file) throws IOException {
    byte[] first = file.readNBytes(6);
    String magic = HexFormat.of().formatHex(first);
    if (magic.startsWith("504b0304")) {
      throw new InputException(
          "it is a zip archive or a spreadsheet. Unpack it, or save it as CSV.");
    }
    InputStream whole = new SequenceInputStream(new ByteArrayInputStream(first), file);
    method =
        MAGIC.entrySet().stream()
            .filter(entry -> magic.startsWith(entry.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse("");
    in = method.isEmpty() ? whole : Library.open(method, new BufferedInputStream(whole, 1 << 16));
  }

  /** Apart, so that plain text needs no decompressor. */
  private static final class Library {
    static InputStream open(String method, InputStream in) {
      try {
        return new CompressorStreamFactory(true, MOST_DICTIONARY_KB)
            .createCompressorInputStream(method, in);
      } catch (IOException e) {
        throw new InputException(
            "it starts like a " + method + " archive but cannot be opened. Copy it again.", e);
      }
    }
  }

  String method() {
    return method;
  }

  boolean damaged() {
    return damaged;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    Cancellation.check();
    try {
      // A failing read loses what it had decoded, so reads from an archive are kept small.
      return damaged
          ? -1
          : in.read(buffer, offset, method.isEmpty() ? length : Math.min(length, 8192));
    } catch (IOException e) {
      Cancellation.check();
      if (method.isEmpty()) {
        throw e;
      }
      damaged = true;
      return -1;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
