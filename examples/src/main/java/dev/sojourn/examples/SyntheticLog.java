package dev.sojourn.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.zip.GZIPOutputStream;

/**
 * Writes an invented access log: a morning's traffic to 600 files of heavy-tailed size, some far
 * more popular than others. Arguments: the gzip file, and optionally a factor by which sizes have
 * grown in the second half.
 */
public final class SyntheticLog {
  private static final int REQUESTS = 12_000;
  private static final int FILES = 600;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);

  private SyntheticLog() {}

  public static void main(String[] arguments) throws IOException {
    double growth = arguments.length > 1 ? Double.parseDouble(arguments[1]) : 1;
    Random random = new Random(2001);
    // The lognormal that the EQUILOAD paper uses, with larger files.
    double[] sizes =
        DoubleStream.generate(() -> StrictMath.exp(9 + 1.6 * random.nextGaussian()))
            .limit(FILES)
            .toArray();
    try (Writer out =
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(Path.of(arguments[0]))), UTF_8)) {
      double time = Instant.parse("2026-03-02T08:00:00Z").getEpochSecond();
      for (int i = 0; i < REQUESTS; i++) {
        double rate = 0.6 + 1.2 * StrictMath.sin(Math.PI * i / REQUESTS);
        time -= StrictMath.log(1 - random.nextDouble()) / rate;
        int file = (int) (FILES * StrictMath.pow(random.nextDouble(), 2.5));
        long size = Math.round(sizes[file] * (2 * i < REQUESTS ? 1 : growth));
        out.write(
            "192.0.2."
                + (1 + random.nextInt(50))
                + " - - ["
                + STAMP.format(Instant.ofEpochSecond((long) time))
                + "] \"GET /synthetic/"
                + file
                + " HTTP/1.1\" 200 "
                + size
                + " \"-\" \"Synthetic log, not real traffic\"\n");
      }
    }
  }
}
