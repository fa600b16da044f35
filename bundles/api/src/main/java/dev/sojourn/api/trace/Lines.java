package dev.sojourn.api.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.osgi.annotation.versioning.ProviderType;

/** A cursor over the lines of a log that are not blank. It allocates nothing for a line. */
@ProviderType
public interface Lines {
  /** Moves to the next line; false at the end. */
  boolean next() throws IOException;

  /** The array that holds the line until the next move. */
  byte[] buffer();

  /** Where the line starts in the buffer. */
  int start();

  /** Where the line ends in the buffer, before its line break. */
  int end();

  /** The line's number in its file, from 1. */
  long number();

  /** False for a last line without a line break, which may have been cut off. */
  default boolean terminated() {
    return true;
  }

  /** The line as text. */
  default String text() {
    return new String(buffer(), start(), end() - start(), UTF_8);
  }
}
