package dev.sojourn.api.result;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service that writes results in one format. Its name and its aliases are also the file
 * extensions that pick it.
 */
@ConsumerType
public interface Report {
  /** What a format asks of the front that writes it. */
  enum Need {
    /** It has no place for warnings, so they go to standard error. */
    WARNINGS_APART,
    /** Its file is opened in another program, so the terminal shows the answer as text too. */
    TEXT_BESIDE_FILE,
    /** Its extension picks it even for a command that would write text of its own. */
    EXTENSION_ALWAYS_PICKS,
    /** It leaves out details that were not asked for, so a command need not work them out. */
    DETAILS_ONLY_IF_WANTED
  }

  /** Writes the results of one command. Their text comes from users' files and must stay text. */
  void write(List<Result> results, Writer out) throws IOException;

  /** What it asks of the front; nothing unless overridden. */
  default Set<Need> needs() {
    return Set.of();
  }
}
