package dev.sojourn.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * {@code inspect} on ten million lines, each time beside the quickest tool that touches every byte.
 */
final class LogReading {
  private static final int LINES = 10_000_000;
  private static final int RUNS = 3;
  private static final long START = 1_700_000_000_000L;
  private static final List<String> ROUTES =
      List.of("/orders", "/orders/", "/product/", "/cart", "/search");
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);

  private LogReading() {}

  static void run(Rig rig) throws IOException, InterruptedException {
    Path log = rig.file("reading.log");
    long bytes = write(log, false);
    compare(
        rig,
        "combined",
        log,
        bytes,
        "mawk, summing a column",
        "mawk '{ s += $10 } END { print s }' ");
    bytes = write(log, true);
    compare(
        rig,
        "nginx JSON",
        log,
        bytes,
        "mawk, summing the last field",
        "mawk -F: '{ s += $NF } END { print s }' ");
    rig.wallSeconds(1, "gzip " + log);
    Path packed = rig.file("reading.log.gz");
    compare(rig, "gzipped nginx JSON", packed, bytes, "gzip -t", "gzip -t ");
    Files.delete(packed);
    daily(rig, log);
  }

  private static void daily(Rig rig, Path log) throws IOException, InterruptedException {
    long bytes = write(log, false);
    rig.wallSeconds(
        1,
        "split -n l/30 --filter='gzip > $FILE.gz' "
            + log
            + " "
            + rig.file("day-")
            + " && rm "
            + log);
    compare(rig, "30 gzip files of combined", rig.file("day-*"), bytes, "gzip -t", "gzip -t ");
    rig.wallSeconds(1, "rm " + rig.file("day-*"));
  }

  /** The two take turns, so that a change in the machine's speed falls on both. */
  private static void compare(
      Rig rig, String kind, Path log, long bytes, String peerName, String peer)
      throws IOException, InterruptedException {
    double[] peers = new double[RUNS];
    double[] ours = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      peers[run] = rig.wallSeconds(1, peer + log);
      ours[run] = rig.wallSeconds(1, rig.command + " inspect --format json " + log);
      String result = Files.readString(rig.file("out")).replace(" ", "");
      if (!result.contains("\"requests\":" + LINES + ",")
          || !result.contains("\"bytes\":" + bytes + ",")) {
        throw new IllegalStateException("inspect miscounted the " + kind + " log");
      }
    }
    double peerSeconds = Rig.median(Arrays.stream(peers));
    double ourSeconds = Rig.median(Arrays.stream(ours));
    Rig.print("10 million " + kind + " lines: " + peerName, peerSeconds, "s");
    Rig.print(
        "10 million " + kind + " lines: inspect",
        ourSeconds,
        String.format(Locale.ROOT, "s, %.2f times that", ourSeconds / peerSeconds));
  }

  /**
   * Writes 200 requests a second with lognormal sizes and durations, and returns the sum of sizes.
   */
  private static long write(Path log, boolean json) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    long bytes = 0;
    String stamp = "";
    try (Writer out = Files.newBufferedWriter(log, UTF_8)) {
      for (int i = 0; i < LINES; i++) {
        long millis = START + 5L * i;
        stamp = i % 200 == 0 ? STAMP.format(Instant.ofEpochMilli(millis)) : stamp;
        String client = "198.51." + random.nextInt(256) + "." + random.nextInt(256);
        String route = ROUTES.get(random.nextInt(ROUTES.size()));
        String request =
            "\"GET "
                + route
                + (route.endsWith("/") ? random.nextInt(1_000_000) : "")
                + " HTTP/1.1\"";
        long size = (long) Math.exp(9 + 1.5 * random.nextGaussian());
        bytes += size;
        if (json) {
          BigDecimal seconds = BigDecimal.valueOf((long) Math.exp(5 + random.nextGaussian()), 3);
          out.write(
              "{\"msec\":\""
                  + BigDecimal.valueOf(millis, 3)
                  + "\",\"remote_addr\":\""
                  + client
                  + "\",\"request\":"
                  + request
                  + ",\"status\":200,\"body_bytes_sent\":"
                  + size
                  + ",\"request_time\":"
                  + seconds
                  + ",\"upstream_addr\":\"192.0.2."
                  + (80 + i % 6)
                  + ":8080\",\"upstream_response_time\":\""
                  + seconds
                  + "\"}\n");
        } else {
          out.write(
              client
                  + " - - ["
                  + stamp
                  + "] "
                  + request
                  + " 200 "
                  + size
                  + " \"https://www.example.com/\" \"Mozilla/5.0 (X11; Linux x86_64; rv:128.0)"
                  + " Gecko/20100101 Firefox/128.0\"\n");
        }
      }
    }
    return bytes;
  }
}
