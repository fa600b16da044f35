package dev.sojourn.launcher;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Standard output that remembers a failure to write, which a {@link PrintWriter} would hide. */
final class StandardOutput extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private @Nullable IOException failure;

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      if (failure == null) {
        out.write(bytes, offset, length);
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  /** A reader that closed its pipe has seen enough, but a full disk has lost the answer. */
  void requireWritten() throws IOException {
    Path target = Path.of("/dev/stdout");
    if (failure != null
        && (Files.isRegularFile(target)
            || String.valueOf(failure.getMessage()).contains("space"))) {
      throw new IOException("cannot write to standard output: " + failure.getMessage(), failure);
    }
  }
}
