package dev.sojourn.logs.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/** An open file, with the limit on what it may unpack to. */
public record PackedFile(Expansion expansion, Decompression content) implements Closeable {
  /** Takes the stream over. */
  public static PackedFile of(InputStream file) throws IOException {
    Expansion expansion = new Expansion(file);
    try {
      return new PackedFile(expansion, new Decompression(expansion, false));
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    try (expansion) {
      content.close();
    }
  }
}
