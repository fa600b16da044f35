package dev.sojourn.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/**
 * {@code calibrate} and {@code plan} beside {@code inspect}, on logs with backends and queueing.
 */
final class Calibrating {

  private static final int WORKERS = 4;
  private static final double RATE_OF_SERVER = 22.5;

  /** A backend runs this many times slower for a minute. */
  private static final double SLOWDOWN = 4;

  private static final long START_MILLIS = 1_700_000_000_000L;
  private static final List<String> ROUTES = List.of("/u/", "/u/", "/u/", "/p/", "/r/");
  private static final double[] WORK = {0.04, 0.04, 0.04, 0.1, 0.28};
  private static final List<String> COMMANDS = List.of("inspect", "calibrate", "plan");

  private Calibrating() {}

  /** Ten million lines of nginx JSON. The commands take turns, three times. */
  static void run(Rig rig) throws IOException, InterruptedException {
    run(rig, 6);
    run(rig, 300);
  }

  private static void run(Rig rig, int servers) throws IOException, InterruptedException {
    Path log = write(rig, 10_000_000, servers, 1, Double.NaN);
    double[][] seconds = new double[COMMANDS.size()][3];
    for (int round = 0; round < 3; round++) {
      for (int i = 0; i < COMMANDS.size(); i++) {
        seconds[i][round] = time(rig, "", COMMANDS.get(i), log, servers);
      }
    }
    double inspect = Rig.median(Arrays.stream(seconds[0]));
    for (int i = 0; i < COMMANDS.size(); i++) {
      double median = Rig.median(Arrays.stream(seconds[i]));
      Rig.print(
          "10 million lines, " + servers + " backends: " + COMMANDS.get(i),
          median,
          String.format(Locale.ROOT, "s, %.2f times inspect", median / inspect));
    }
    Files.delete(log);
  }

  /** A hundred million, nearly every path its own. Needs 30 GB in the temporary folder. */
  static void bounds(Rig rig) throws IOException, InterruptedException {
    Path log = write(rig, 100_000_000, 8, 1, Double.NaN);
    for (String command : List.of("inspect", "plan")) {
      Rig.print(
          "100 million lines in a 512 MB heap: " + command,
          time(rig, "SOJOURN_JAVA_OPTS=-Xmx512m ", command, log, 8),
          "s");
    }
    Files.delete(log);
  }

  /** Ten million lines over 30 days, with a minute's incident at a moment drawn by chance. */
  static void explaining(Rig rig) throws IOException, InterruptedException {
    double start = new SplittableRandom().nextDouble(0.02, 0.98) * 29 * 86_400;
    Path log = write(rig, 10_000_000, 2, 11.66, start);
    double inspect = rig.wallSeconds(1, rig.command + " inspect " + log);
    double explain = rig.wallSeconds(1, rig.command + " explain --no-cache --format json " + log);
    String json = Files.readString(rig.file("out"));
    long findings =
        Pattern.compile("\"kind\":\"(incident|shift)\"").matcher(json).results().count();
    boolean right =
        Pattern.compile("\"cause\":\"backend\"[^{}]*?\"start\":([\\d.E]+)")
            .matcher(json)
            .results()
            .anyMatch(found -> Math.abs(Double.parseDouble(found.group(1)) - start) < 30);
    Rig.print(
        "10 million lines over 30 days: explain",
        explain,
        String.format(
            Locale.ROOT,
            "s, %.2f times inspect; %s",
            explain / inspect,
            right ? "found among " + findings : "MISSED the incident at " + start));
    Files.delete(log);
  }

  /** The example's plan with every lever, and a second question about the same log. */
  static void asking(Rig rig) throws IOException, InterruptedException {
    String plan = rig.command + " plan examples/cluster.log.gz ";
    rig.wallSeconds(1, plan);
    Rig.print("plan on the example, fitted anew", rig.wallSeconds(3, plan + "--no-cache"), "s");
    Rig.print(
        "the same from the cache, with --traffic 0.9",
        rig.wallSeconds(3, plan + "--traffic 0.9"),
        "s");
    Rig.print(
        "fitted anew, with a missed target and all levers",
        rig.wallSeconds(3, plan + "--no-cache --target p99=1s"),
        "s");
  }

  private static double time(Rig rig, String environment, String command, Path log, int servers)
      throws IOException, InterruptedException {
    double seconds =
        rig.wallSeconds(
            1,
            environment
                + rig.command
                + " "
                + command
                + (command.equals("inspect") ? " " : " --no-cache ")
                + log);
    String truth = servers + " servers of " + WORKERS + " workers behind round-robin";
    boolean calibrates = command.equals("calibrate") || command.equals("plan");
    if (calibrates && !Files.readString(rig.file("out")).replace('\n', ' ').contains(truth)) {
      throw new IllegalStateException(command + " did not find " + truth);
    }
    return seconds;
  }

  /**
   * Pools of workers behind round-robin, with traffic that rises and falls over the day. A slower
   * cluster has that many times the work and the gaps.
   */
  private static Path write(Rig rig, int lines, int servers, double slower, double incident)
      throws IOException {
    Path log = rig.file("cluster.log");
    SplittableRandom random = new SplittableRandom(1);
    double[][] freeAt = new double[servers][WORKERS];
    double now = 0;
    try (Writer out = Files.newBufferedWriter(log)) {
      for (int i = 0; i < lines; i++) {
        now +=
            random.nextExponential()
                * slower
                / (servers * RATE_OF_SERVER * (1 - 0.3 * Math.cos(now * 2 * Math.PI / 86_400)));
        int route = random.nextInt(WORK.length);
        double[] workers = freeAt[i % servers];
        Arrays.sort(workers);
        workers[0] =
            Math.max(now, workers[0])
                + (i % servers == 0 && now > incident && now < incident + 60 ? SLOWDOWN : 1)
                    * slower
                    * WORK[route]
                    * Math.exp(0.6 * random.nextGaussian() - 0.18);
        long end = (long) (1000 * workers[0]);
        out.write(
            "{\"msec\":\""
                + BigDecimal.valueOf(START_MILLIS + end, 3)
                + "\",\"remote_addr\":\"198.18."
                + random.nextInt(256)
                + "."
                + random.nextInt(256)
                + "\",\"request\":\"GET "
                + ROUTES.get(route)
                + i
                + " HTTP/1.1\",\"status\":200,\"body_bytes_sent\":"
                + random.nextInt(9000)
                + ",\"request_time\":"
                + BigDecimal.valueOf(end - (long) (1000 * now), 3)
                + ",\"upstream_addr\":\"192.0.2.1:"
                + (8000 + i % servers)
                + "\"}\n");
      }
    }
    return log;
  }
}
