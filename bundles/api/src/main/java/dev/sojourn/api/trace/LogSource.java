package dev.sojourn.api.trace;

import dev.sojourn.api.Parameters;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** One log, already decompressed. A reader takes either its lines or its bytes. */
@ProviderType
public interface LogSource {
  /** The text as UTF-8 lines, out of any wrapper such as Docker's or syslog's. */
  Lines lines() throws IOException;

  /** The first of those lines, to look at before reading. */
  List<String> preview() throws IOException;

  /** The bytes of a binary format. */
  InputStream bytes() throws IOException;

  /**
   * The user's options, without their dashes: {@code log-format}, {@code time-column}, {@code
   * size-column}, {@code duration-column}, {@code path-column}, {@code duration-unit}, {@code
   * time-unit}, {@code stamp}, {@code date-order}, {@code decimal} and {@code of}.
   */
  Parameters options();
}
