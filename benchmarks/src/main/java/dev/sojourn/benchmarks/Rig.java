package dev.sojourn.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.launcher.Sojourn;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The product under measurement, and a scratch folder. */
final class Rig implements AutoCloseable {
  private static final Pattern SECONDS = Pattern.compile("\"seconds\": ?([\\d.eE-]+)");

  final String command;
  private final Path scratch = Files.createTempDirectory("sojourn-benchmarks");
  private final Sojourn warm;

  Rig(Path home) throws IOException {
    command = home.resolve("bin/sojourn").toString();
    warm = Sojourn.start(home, "full");
  }

  static void print(String name, double value, String unit) {
    System.out.printf(Locale.ROOT, "%-62s %12.4g %s%n", name, value, unit);
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  /** The last "seconds" in some JSON. */
  static double secondsIn(String json) {
    return SECONDS
        .matcher(json)
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group(1)))
        .reduce((first, last) -> last)
        .orElseThrow();
  }

  Path file(String name) {
    return scratch.resolve(name);
  }

  /** The result of a command in the running Felix. */
  String json(String... arguments) {
    StringWriter out = new StringWriter();
    if (warm.run(
            new PrintWriter(out),
            new PrintWriter(System.err, true, UTF_8),
            Stream.concat(Stream.of(arguments), Stream.of("--format", "json"))
                .toArray(String[]::new))
        != 0) {
      throw new IllegalStateException("a command failed");
    }
    return out.toString();
  }

  /** The median {@code diagnostics.seconds} of the later half of some runs. */
  double warmSeconds(int runs, String... arguments) {
    double[] seconds =
        DoubleStream.generate(() -> secondsIn(json(arguments))).limit(runs).toArray();
    return median(Arrays.stream(seconds, runs / 2, runs));
  }

  /** The median wall time of a shell command. Its output is left in the file "out". */
  double wallSeconds(int runs, String line) throws IOException, InterruptedException {
    double[] seconds = new double[runs];
    for (int i = 0; i < runs; i++) {
      long started = System.nanoTime();
      if (new ProcessBuilder("bash", "-c", line)
              .redirectOutput(file("out").toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start()
              .waitFor()
          != 0) {
        throw new IllegalStateException("failed: " + line);
      }
      seconds[i] = (System.nanoTime() - started) / 1e9;
    }
    return median(Arrays.stream(seconds));
  }

  @Override
  public void close() throws IOException {
    warm.close();
    try (Stream<Path> files = Files.list(scratch)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(scratch);
  }
}
