package dev.sojourn.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.launcher.Sojourn;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;

/** The built product: in one Felix that the tests share, or as a process. */
public final class Product {
  public static final String VERSION = System.getProperty("sojourn.version");
  public static final Path HOME =
      Path.of("launcher/target/home/sojourn-" + VERSION).toAbsolutePath();
  public static final Path RESOURCES = Path.of("integration-tests/src/test/resources");
  public static final String LOG = "examples/access.log.gz";

  private static final int PATIENCE_MINUTES = 8;

  private Product() {}

  private static final class Shared {
    static final Sojourn RUNNING = start();

    private static Sojourn start() {
      try {
        return Sojourn.start(HOME, "full");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /**
   * Runs a command. The first argument is split at blanks, and the others are taken as they are.
   */
  public static Answer run(String words, Object... more) {
    String[] arguments =
        Stream.concat(Stream.of(words.split(" ")), Stream.of(more).map(String::valueOf))
            .toArray(String[]::new);
    return Answer.of((out, err) -> Shared.RUNNING.run(out, err, arguments));
  }

  /** The context of the shared Felix, with all of its bundles started. */
  static BundleContext context() {
    return Shared.RUNNING.context();
  }

  /** The same, with the result as JSON. */
  public static Answer json(String words, Object... more) {
    return run(words, Stream.concat(Stream.of(more), Stream.of("--format", "json")).toArray());
  }

  /** Runs a process to its end, with the given standard input. */
  public static Answer process(ProcessBuilder builder, String input) {
    try {
      Path out = Files.createTempFile("out", null);
      Path err = Files.createTempFile("err", null);
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        try (OutputStream in = process.getOutputStream()) {
          in.write(input.getBytes(UTF_8));
        }
        return new Answer(
            process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES) ? process.exitValue() : -1,
            Files.readString(out),
            Files.readString(err));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
