package dev.sojourn.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The computation alone, in a Felix that has run the same model before: stability, solution and
 * check.
 */
final class WarmSolves {
  private WarmSolves() {}

  static void denseChains(Rig rig) throws IOException, InterruptedException {
    String baseline = System.getenv("QBD_BASELINE");
    Path model = rig.file("model.json");
    for (int phases : new int[] {512, 256, 64, 16}) {
      if (baseline == null) {
        Files.writeString(model, denseChain(phases));
      } else {
        rig.wallSeconds(1, "python3 '" + baseline + "' " + phases + " " + model);
        Rig.print(
            "dense QBD, " + phases + " phases: NumPy baseline",
            1e3 * Rig.secondsIn(Files.readString(rig.file("out"))),
            "ms");
      }
      Rig.print(
          "dense QBD, " + phases + " phases: auto",
          1e3
              * rig.warmSeconds(
                  phases == 16 ? 6000 : phases == 64 ? 600 : 14, "solve", model.toString()),
          "ms");
    }
    SplittableRandom random = new SplittableRandom(1);
    // M/PH/1 by its blocks, so that no percentile is computed. The mean service time is about 1.
    double[] exits = random.doubles(200, 0.5, 1.5).toArray();
    String up = matrix(200, 200, (i, j) -> i == j ? 0.8 : 0);
    String local = matrix(200, 200, (i, j) -> i == j ? 0 : random.nextDouble());
    String level = "{\"local\":" + local + ",\"up\":" + up + ",\"down\":";
    Files.writeString(
        model,
        "{\"kind\":\"qbd\",\"levels\":[{\"up\":"
            + matrix(1, 200, (i, j) -> 0.004)
            + "},"
            + level
            + matrix(200, 1, (i, j) -> exits[(int) i])
            + "},"
            + level
            + matrix(200, 200, (i, j) -> exits[(int) i] * (j + 1) / 20_100)
            + "}]}");
    Rig.print(
        "M/PH/1, 200 dense phases: etaqa",
        1e3 * rig.warmSeconds(200, "solve", model.toString(), "--solver", "etaqa"),
        "ms");
    Rig.print(
        "M/PH/1, 200 dense phases: matrix-geometric, no shortcut",
        1e3
            * rig.warmSeconds(
                60,
                "solve",
                model.toString(),
                "--solver",
                "matrix-geometric",
                "--option",
                "rank-one=off"),
        "ms");
  }

  private static String matrix(int rows, int columns, DoubleBinaryOperator entry) {
    return IntStream.range(0, rows)
        .mapToObj(
            i -> IntStream.range(0, columns).mapToObj(j -> entry.applyAsDouble(i, j)).toList())
        .toList()
        .toString();
  }

  private static String denseChain(int phases) {
    SplittableRandom random = new SplittableRandom(phases);
    String level =
        "{\"local\":"
            + matrix(phases, phases, (i, j) -> i == j ? 0 : random.nextDouble())
            + ",\"up\":"
            + matrix(phases, phases, (i, j) -> 0.9 * random.nextDouble());
    return "{\"kind\":\"qbd\",\"levels\":["
        + level
        + "},"
        + level
        + ",\"down\":"
        + matrix(phases, phases, (i, j) -> random.nextDouble())
        + "}]}";
  }

  static void models(Rig rig) throws IOException {
    Map<String, String> models = new LinkedHashMap<>();
    String cell =
        "{kind: guard-channel, channels: 1500, guardChannels: 1, freshRate: 10.8, handoverRate:"
            + " 0.45, serviceRate: 0.008333, retryRate: 0.1667, persistence: 0.8, retrial: ";
    models.put(
        "dhcp, 100,000 addresses",
        "{kind: dhcp, addresses: 100000, arrivalRate: 403, leaseTime: 120, meanHoldingTime: 180,"
            + " retryRate: 5000}");
    Stream.of("constant", "fixed-point", "per-call")
        .forEach(
            retrial ->
                models.put("guard-channel, 1,500 channels, " + retrial, cell + retrial + "}"));
    models.put(
        "feedback-retrial, 1,000 servers",
        "{kind: feedback-retrial, servers: 1000, waitingRoom: 3, arrivalRate: 0.5, serviceRate:"
            + " 0.001, feedback: 0.4, retryRate: 2}");
    models.put(
        "prefork, 256 clients",
        "{kind: prefork, minSpare: 5, maxSpare: 10, maxClients: 256, capacity: 300, arrivals:"
            + " {rate: 100, batch: 0.1}, spawnRate: 8, killRate: 1, serviceRate: 12}");
    models.put("sites, 100 sites and 100 classes", sites());
    for (Map.Entry<String, String> model : models.entrySet()) {
      String file = Files.writeString(rig.file("model.yaml"), model.getValue()).toString();
      Rig.print(model.getKey() + ": first run", Rig.secondsIn(rig.json("solve", file)), "s");
      Rig.print(model.getKey() + ": warm", rig.warmSeconds(4, "solve", file), "s");
    }
  }

  /** Each class may run anywhere, and the homes of the heaviest cannot cope alone. */
  private static String sites() {
    SplittableRandom random = new SplittableRandom(1);
    Supplier<String> demands =
        () ->
            "{cpu: "
                + random.nextDouble(0.05, 0.15)
                + ", disk1: "
                + random.nextDouble(0.02, 0.1)
                + ", disk2: "
                + random.nextDouble(0.02, 0.1)
                + "}";
    Function<IntFunction<String>, String> hundred =
        entry -> IntStream.range(0, 100).mapToObj(entry).collect(Collectors.joining(",\n"));
    return "{kind: sites, transferTime: 0.001, sites: {"
        + hundred.apply(
            k ->
                "s"
                    + k
                    + ": {centers: {cpu: ps, disk1: fcfs, disk2: fcfs}, background: {jobs: 10,"
                    + " thinkTime: 4, demands: "
                    + demands.get()
                    + "}}")
        + "}, classes: ["
        + hundred.apply(
            v ->
                "{name: c"
                    + v
                    + ", home: s"
                    + v
                    + ", rate: "
                    + random.nextDouble(1, 12)
                    + ", demands: {"
                    + hundred.apply(k -> "s" + k + ": " + demands.get())
                    + "}}")
        + "]}";
  }
}
