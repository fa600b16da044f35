package dev.sojourn.logs.io;

import dev.sojourn.api.InputException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Limits what one archive may unpack to. As a stream, it counts the archive's own bytes. */
public final class Expansion extends FilterInputStream {
  /** Logs shrink 10 to 50 times. */
  private static final int MOST_TIMES = 500;

  private static final long ALWAYS_ALLOWED = 256 << 20;
  private static final int MOST_ENTRIES = 100_000;
  private static final int DEEPEST = 3;

  private long packed;
  private long unpacked;
  private int entries;

  /** It ends the command, where other faults in a member only leave that member out. */
  public static final class Exceeded extends InputException {
    private static final long serialVersionUID = 1;

    Exceeded(String limit) {
      super(
          "the archive is past the limit of "
              + limit
              + ". If you trust it, unpack it and give the folder.");
    }
  }

  public Expansion(InputStream file) {
    super(file);
  }

  @Override
  public int read() throws IOException {
    packed++;
    return in.read();
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = in.read(buffer, offset, length);
    packed += Math.max(0, count);
    return count;
  }

  public void unpacked(long bytes) {
    unpacked += bytes;
    if (unpacked > Math.max(ALWAYS_ALLOWED, MOST_TIMES * packed)) {
      throw new Exceeded(MOST_TIMES + " times its own size when unpacked");
    }
  }

  /** Counts an entry of an archive that lies within so many others. */
  public void entry(int depth) {
    if (++entries > MOST_ENTRIES) {
      throw new Exceeded(MOST_ENTRIES + " files");
    }
    if (depth >= DEEPEST) {
      throw new Exceeded(DEEPEST + " archives within one another");
    }
  }
}
