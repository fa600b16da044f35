package dev.sojourn.logs.io;

import dev.sojourn.api.Limit;
import dev.sojourn.api.trace.Lines;
import dev.sojourn.numerics.fields.Bytes;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Finds lines where they lie in a part's buffer. */
public final class ByteLines implements Lines {
  private static final int LONGEST = Limit.LINE_BYTES.most();
  public static final String TOO_LONG = "past the limit of " + LONGEST + " bytes in a line";

  private final Parts.Part part;
  private final @Nullable Parts more;
  private final char lineBreak;
  private final LongConsumer tooLong;
  private int start;
  private int end;
  private int next;
  private long number;

  /** With {@code more}, the part is filled again whenever it runs out. */
  public ByteLines(Parts.Part part, @Nullable Parts more, byte lineBreak, LongConsumer tooLong) {
    this.part = part;
    this.more = more;
    this.lineBreak = (char) lineBreak;
    this.tooLong = tooLong;
  }

  @Override
  public boolean next() throws IOException {
    while (true) {
      if (next >= part.length && !part.firstTooLong) {
        if (more == null || !more.next(part)) {
          return false;
        }
        next = 0;
        continue;
      }
      start = next;
      end = Bytes.find(part.buffer, lineBreak, next, part.length);
      next = end + 1;
      number++;
      trim(part.buffer);
      if (part.firstTooLong || end - start > LONGEST) {
        part.firstTooLong = false;
        tooLong.accept(number);
      } else if (end > start) {
        return true;
      }
    }
  }

  /** Keeps tabs, which may be separators around empty fields. */
  private void trim(byte[] buffer) {
    while (start < end && buffer[start] == 0) {
      start++;
    }
    while (end > start
        && (buffer[end - 1] == '\r' || buffer[end - 1] == ' ' || buffer[end - 1] == 0x1a)) {
      end--;
    }
  }

  @Override
  public boolean terminated() {
    return next <= part.length;
  }

  @Override
  public byte[] buffer() {
    return part.buffer;
  }

  @Override
  public int start() {
    return start;
  }

  @Override
  public int end() {
    return end;
  }

  @Override
  public long number() {
    return number;
  }
}
