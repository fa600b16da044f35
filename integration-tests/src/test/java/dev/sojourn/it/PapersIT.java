package dev.sojourn.it;

import static dev.sojourn.testkit.Closeness.assertClose;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The papers' findings, on the models of examples/papers. Its README says which do not hold. */
class PapersIT {
  private static Json solve(String model, String... assignments) {
    return Product.json(
            "solve --option requests=2e7 examples/" + model,
            Stream.of(assignments).flatMap(assignment -> Stream.of("--set", assignment)).toArray())
        .json()
        .get("measures");
  }

  /**
   * EQUILOAD's Table 1, with the exact M/G/1 queue length of the data in place of its simulation.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.15, 0.5, 0.9})
  void theFittedAnalysisIsWithinTwoPercentOfTheData(double load) throws IOException {
    double[] sizes;
    try (BufferedReader log =
        new BufferedReader(
            new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(Path.of(Product.LOG))), UTF_8))) {
      sizes = log.lines().mapToDouble(line -> Double.parseDouble(line.split(" ")[9])).toArray();
    }
    double rate = load / Arrays.stream(sizes).average().orElseThrow();
    double wait =
        rate
            * Arrays.stream(sizes).map(size -> size * size).average().orElseThrow()
            / (2 * (1 - load));
    Answer fitted =
        Product.json(
            "solve examples/queue-from-log.yaml --solver etaqa",
            "--set",
            "arrivals={rate: " + rate + "}",
            "--set",
            "service={log: access.log.gz, fitter: intervals}");
    assertClose(load + rate * wait, fitted.measure("meanInSystem"), 0.02);
    assertClose(wait, fitted.measure("meanWait"), 0.02);
  }

  @ParameterizedTest
  @CsvSource({
    "3, meanSlowdown, false",
    "4, meanSlowdown, true",
    "32, meanSlowdown, true",
    "11, meanWait, false",
    "12, meanWait, true"
  })
  void sitaEOvertakesProcessorSharing(int hosts, String measure, boolean wins) {
    assertEquals(
        wins,
        solve("papers/sita-e.yaml", "servers=" + hosts).get(measure).number()
            < solve("papers/sita-e.yaml", "servers=" + hosts, "policy=random", "discipline=ps")
                .get(measure)
                .number());
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, random, true",
    "2.5, random, true",
    "0.5, shortest-queue, false",
    "0.5, least-work, false",
    "1.5, least-work, false",
    "2.5, shortest-queue, true",
    "2.5, least-work, true"
  })
  void equiloadWinsOnlyWhereSizesVaryMuch(double sigma, String rival, boolean wins) {
    assertEquals(
        wins,
        solve("papers/variability.yaml", "size.sigma=" + sigma).get("meanResponse").number()
            < solve("papers/variability.yaml", "size.sigma=" + sigma, "policy=" + rival)
                .get("meanResponse")
                .number());
  }

  @Test
  void equiloadHitsTheCacheMoreThanLardAndKeepsItsRatioAsLoadGrows() {
    ToDoubleBiFunction<String, Double> hits =
        (policy, load) ->
            Product.json(
                    "replay --cache 1MB --policy " + policy + " --peak-load " + load, Product.LOG)
                .measure("hitRatio");
    assertThat(hits.applyAsDouble("equiload", 0.7))
        .isGreaterThan(hits.applyAsDouble("lard", 0.7))
        .isEqualTo(hits.applyAsDouble("equiload", 2.0));
    assertThat(hits.applyAsDouble("lard", 2.0)).isLessThan(hits.applyAsDouble("lard", 0.7));
  }

  @Test
  void staleCutoffsCostFarMoreThanLearntOnes() {
    Json plan =
        Product.json(
                "plan examples/papers/drifting.log.gz --policies sita,equiload-adaptive --cutoffs"
                    + " 13757,69906,436025")
            .json();
    assertThat(plan.row("policies", "sita").get("meanResponse").number())
        .isGreaterThan(3 * plan.row("policies", "equiload-adaptive").get("meanResponse").number());
  }

  @ParameterizedTest
  @CsvSource({"0.5, true", "0.9, true", "1.2, false"})
  void shortestQueueLosesLeastAndIsQuickestUntilOverload(double load, boolean quickest) {
    List<Json> results =
        Stream.of("shortest-queue", "round-robin", "random")
            .map(policy -> solve("papers/two-servers.yaml", "load=" + load, "policy=" + policy))
            .toList();
    assertThat(results.stream().map(result -> result.get("lossProbability").number()).toList())
        .isSorted();
    assertThat(
            results.stream()
                .map(result -> (quickest ? 1 : -1) * result.get("meanResponse").number())
                .toList())
        .isSorted();
  }

  /** Table 5.1 of Do (2009), to its six digits. */
  @ParameterizedTest
  @CsvSource({
    "5, 10, 12.7075, 0",
    "5, 180, 182.512, 0.000004",
    "30, 90, 105.832, 0",
    "30, 180, 195.416, 0.000437",
    "60, 60, 94.9186, 0",
    "60, 180, 211.664, 0.03816",
    "90, 150, 199.473, 0.001519",
    "90, 180, 228.734, 1.29902"
  })
  void dhcpGivesTheThesisTable(int lease, int holding, double occupied, double orbit) {
    Json measures = solve("dhcp.yaml", "leaseTime=" + lease, "meanHoldingTime=" + holding);
    assertEquals(occupied, measures.get("meanOccupied").number(), 5e-4);
    assertEquals(orbit, measures.get("meanOrbit").number(), 5e-6);
  }

  /** Table 6.2 of Do (2009), at the loads 0.5 and 0.7. */
  @ParameterizedTest
  @CsvSource({"0.06, 0.0025, 7.49805", "0.084, 0.0035, 10.4666"})
  void theFixedPointGivesTheThesisTable(double fresh, double handover, double busy) {
    assertClose(
        busy,
        solve(
                "guard-channel.yaml",
                "retrial=fixed-point",
                "freshRate=" + fresh,
                "handoverRate=" + handover)
            .get("meanBusy")
            .number(),
        5e-6);
  }
}
