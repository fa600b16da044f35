package dev.sojourn.api.result;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service that writes results in one format. Its name is also the file extension that picks it.
 */
@ConsumerType
public interface Report {
  /** Writes the results of one command. Their text comes from users' files and must stay text. */
  void write(List<Result> results, Writer out) throws IOException;
}
