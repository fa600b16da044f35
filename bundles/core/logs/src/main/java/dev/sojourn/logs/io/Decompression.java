package dev.sojourn.logs.io;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Deque;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.LongConsumer;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/**
 * Opens gzip, bzip2, xz and zstd by their first bytes, with all members. A damaged archive ends
 * early rather than fails.
 */
public final class Decompression extends InputStream {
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

  private static final int MAGIC_BYTES = 6;
  private static final int BUFFER = 1 << 16;
  private static final Runnable PEEKED = () -> {};

  private final InputStream in;
  private final String method;
  private final boolean member;
  private LongConsumer meter = bytes -> {};

  /** After a failure, one thread may close while another still reads. */
  private final Deque<Decoded> decoded = new ConcurrentLinkedDeque<>();

  private boolean damaged;

  /** Bytes that wait to be read, and what to do once they have been. */
  private record Decoded(ByteBuffer bytes, Runnable whenRead) {}

  /** For a {@code member} of an archive, a failure to read is damage too. */
  public Decompression(InputStream file, boolean member) throws IOException {
    this.member = member;
    byte[] first = file.readNBytes(MAGIC_BYTES);

    InputStream whole = new SequenceInputStream(new ByteArrayInputStream(first), file);
    method = methodOf(first);
    in =
        method.isEmpty()
            ? whole
            : method.equals("gz")
                ? gunzip(whole)
                : Library.open(method, new BufferedInputStream(whole, BUFFER));
  }

  private static String methodOf(byte[] first) {
    String magic = HexFormat.of().formatHex(first);
    return MAGIC.entrySet().stream()
        .filter(entry -> magic.startsWith(entry.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  /** Reads the first bytes, and builds no decoder. */
  static boolean isGzip(InputStream file) throws IOException {
    return methodOf(file.readNBytes(MAGIC_BYTES)).equals("gz");
  }

  private static InputStream gunzip(InputStream archive) throws IOException {
    try {
      return new Gunzip(archive, BUFFER);
    } catch (ZipException | EOFException e) {
      throw new InputException(
          "it starts like a gzip archive but is cut off or damaged. Copy it again.", e);
    }
  }

  /** Apart, so that plain text and gzip load no library. */
  private static final class Library {
    static InputStream open(String method, InputStream in) {
      // zstd-jni overlooks a cut-off last frame unless more input follows, so an empty frame does.
      InputStream padded =
          method.equals("zstd")
              ? new SequenceInputStream(
                  in, new ByteArrayInputStream(HexFormat.of().parseHex("502a4d1800000000")))
              : in;
      try {
        return new CompressorStreamFactory(true, MOST_DICTIONARY_KB)
            .createCompressorInputStream(method, padded);
      } catch (IOException e) {
        throw new InputException(
            "it starts like a " + method + " archive but is cut off or damaged. Copy it again.", e);
      }
    }
  }

  public String method() {
    return method;
  }

  /** The first bytes, which are then read again. Call it before any read. */
  public byte[] peek(int count) throws IOException {
    byte[] first = readNBytes(count);
    if (first.length > 0) {
      decoded.addFirst(new Decoded(ByteBuffer.wrap(first), PEEKED));
    }
    return first;
  }

  /**
   * Fills a buffer with the next bytes of a gzip file, which later reads give. False at the end.
   */
  boolean inflateAhead(byte[] buffer, Runnable whenRead) {
    int filled = 0;
    try {
      for (int count = 0; count >= 0 && filled < buffer.length; filled += Math.max(0, count)) {
        count = decode(buffer, filled, buffer.length - filled);
      }
    } catch (IOException onlyFromAPlainFile) {
      throw new UncheckedIOException(onlyFromAPlainFile);
    }
    if (filled == 0) {
      whenRead.run();
    } else {
      decoded.addLast(new Decoded(ByteBuffer.wrap(buffer, 0, filled), whenRead));
    }
    return filled == buffer.length;
  }

  /** Reports the number of bytes of each later read. */
  public void meter(LongConsumer counter) {
    meter = counter;
  }

  /** Whether reading has reached damage. */
  public boolean damaged() {
    return damaged && decoded.stream().allMatch(piece -> piece.whenRead == PEEKED);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    Cancellation.check();
    Decoded waiting = decoded.peekFirst();
    if (waiting != null) {
      int count = Math.min(length, waiting.bytes.remaining());
      waiting.bytes.get(buffer, offset, count);
      if (!waiting.bytes.hasRemaining()) {
        dropFirstDecoded();
      }
      return count;
    }
    int count = length == 0 ? 0 : decode(buffer, offset, length);
    meter.accept(Math.max(0, count));
    return count;
  }

  private void dropFirstDecoded() {
    Decoded first = decoded.pollFirst();
    if (first != null) {
      first.whenRead.run();
    }
  }

  private int decode(byte[] buffer, int offset, int length) throws IOException {
    int count = 0;
    try {
      if (damaged || !method.equals("bzip2")) {
        return damaged ? -1 : in.read(buffer, offset, length);
      }
      // This decoder's bulk read would lose what it had decoded before a fault.
      for (int next = 0; count < length && next >= 0; ) {
        next = in.read();
        buffer[offset + count] = (byte) next;
        count += next >= 0 ? 1 : 0;
      }
    } catch (IOException e) {
      Cancellation.check();
      if (method.isEmpty() && !member) {
        throw e;
      }
      damaged = true;
    }
    return count == 0 ? -1 : count;
  }

  @Override
  public void close() throws IOException {
    while (!decoded.isEmpty()) {
      dropFirstDecoded();
    }
    in.close();
  }
}
