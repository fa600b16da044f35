package dev.sojourn.logs.io;

import dev.sojourn.api.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/** Cuts a stream into parts of whole lines, at places that depend on its bytes alone. */
public final class Parts {
  /** Small enough to stay in a core's cache between reading and parsing. */
  public static final int USUAL_BYTES = 1 << 19;

  /** A line this many times the limit means that the file is no log at all. */
  private static final int HOPELESS = 64;

  private final InputStream in;
  private final byte lineBreak;
  private final BooleanSupplier cutOff;
  private final Continuation continuation;
  private final int partBytes;
  private byte[] carried = new byte[0];
  private boolean ended;

  /** Tells whether a line goes on in the next one, so that no part may end after it. */
  public interface Continuation {
    boolean follows(byte[] buffer, int start, int end);
  }

  /** Some whole lines. Its buffer is used again for the next part. */
  public static final class Part {
    byte[] buffer = new byte[0];
    public int length;

    /** Whether the start of the first line was dropped for its length. */
    boolean firstTooLong;
  }

  /**
   * If {@code cutOff} holds at the end, a last line without its break is incomplete and is dropped.
   */
  public Parts(
      InputStream in,
      char lineBreak,
      BooleanSupplier cutOff,
      Continuation continuation,
      int partBytes) {
    this.in = in;
    this.lineBreak = (byte) lineBreak;
    this.cutOff = cutOff;
    this.continuation = continuation;
    this.partBytes = partBytes;
  }

  /** Fills a part; false at the end. For one thread at a time. */
  public boolean next(Part part) throws IOException {
    if (ended) {
      return false;
    }
    int filled = carried.length;
    reserve(part, filled + partBytes);
    System.arraycopy(carried, 0, part.buffer, 0, filled);
    int dropped = 0;
    int cut = 0;
    while (cut == 0 && !ended) {
      if (filled > Limit.LINE_BYTES.most()) {
        // Truncating a log in place leaves a hole of zeros, which is no part of the line after it.
        dropped += part.buffer[0] == 0 && part.buffer[filled - 1] == 0 ? 0 : 1;
        Limit.LINE_BYTES.require(dropped >= HOPELESS ? Double.MAX_VALUE : 0, "a line");
        filled = 0;
      }
      reserve(part, filled + partBytes);
      int read = in.readNBytes(part.buffer, filled, partBytes);
      filled += read;
      ended = read < partBytes;
      cut = ended && !cutOff.getAsBoolean() ? filled : cutBefore(part.buffer, filled);
    }
    part.length = cut;
    part.firstTooLong = dropped > 0;
    carried = Arrays.copyOfRange(part.buffer, cut, filled);
    return true;
  }

  private static void reserve(Part part, int bytes) {
    if (part.buffer.length < bytes) {
      part.buffer = Arrays.copyOf(part.buffer, bytes + bytes / 8);
    }
  }

  /** The end of the last whole line, or 0. */
  private int cutBefore(byte[] buffer, int filled) {
    int last = afterBreak(buffer, filled);
    int cut = last;
    while (cut > 0 && !ended) {
      int start = afterBreak(buffer, cut - 1);
      if (!continuation.follows(buffer, start, cut - 1)) {
        break;
      }
      cut = start;
    }
    return cut == 0 && filled > Limit.LINE_BYTES.most() ? last : cut;
  }

  private int afterBreak(byte[] buffer, int before) {
    int at = before;
    while (at > 0 && buffer[at - 1] != lineBreak) {
      at--;
    }
    return at;
  }

  /** The lines of one part, numbered from 1. */
  public ByteLines lines(Part part, LongConsumer tooLong) {
    return new ByteLines(part, null, lineBreak, tooLong);
  }

  /** All lines, one part after another. */
  public ByteLines lines(LongConsumer tooLong) {
    return new ByteLines(new Part(), this, lineBreak, tooLong);
  }
}
