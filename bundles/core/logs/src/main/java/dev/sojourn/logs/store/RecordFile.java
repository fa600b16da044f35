package dev.sojourn.logs.store;

import dev.sojourn.api.ComputationException;
import dev.sojourn.runtime.PluginFault;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * {@link Records} in a temporary file. It is no channel, which Ctrl-C would close under a kept log.
 */
public final class RecordFile implements AutoCloseable {
  private static final int STRIDE = Records.STRIDE;
  public static final int BLOCK = 2048;

  private final Path path;
  private final RandomAccessFile file;
  private final ByteBuffer bytes =
      ByteBuffer.allocate(BLOCK * STRIDE * Long.BYTES).order(ByteOrder.nativeOrder());
  private long records;

  public RecordFile() {
    try {
      path = Files.createTempFile("sojourn-", ".requests");
      file = new RandomAccessFile(path.toFile(), "rw");
    } catch (IOException e) {
      throw failure(e);
    }
    // Where an open file can be deleted, nothing is left behind even by a kill.
    if (!path.toFile().delete()) {
      path.toFile().deleteOnExit();
    }
  }

  private static ComputationException failure(IOException cause) {
    return new ComputationException(
        "a long log needs up to 112 bytes a request in the temporary folder, and that failed: "
            + PluginFault.describe(cause)
            + ". Free space there, or set TMPDIR.",
        cause);
  }

  public synchronized long records() {
    return records;
  }

  /** Appends up to a block. */
  public synchronized void append(long[] block, int count) {
    try {
      bytes.asLongBuffer().put(block, 0, count * STRIDE);
      file.seek(records * STRIDE * Long.BYTES);
      file.write(bytes.array(), 0, count * STRIDE * Long.BYTES);
      records += count;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Reads up to a block. */
  public synchronized void read(long first, long[] block, int count) {
    try {
      file.seek(first * STRIDE * Long.BYTES);
      file.readFully(bytes.array(), 0, count * STRIDE * Long.BYTES);
      bytes.asLongBuffer().get(block, 0, count * STRIDE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public synchronized void close() {
    try {
      file.close();
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
