package dev.sojourn.it;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options of {@code solve}, the examples, and the care taken with output. */
class SolveIT {
  @TempDir Path scratch;
  private Path mm1;

  @BeforeEach
  void writeModel() throws IOException {
    mm1 =
        Files.writeString(
            scratch.resolve("mm1.yaml"),
            "kind: queue\narrivals: {rate: 0.5}\nservice: {type: exponential, mean: 1}\n");
  }

  @Test
  void everyExampleSolvesWithNoWarningButOfMissingPercentilesAndEveryKindHasOne()
      throws IOException {
    Set<String> kinds = new TreeSet<>();
    SourceTree.under(Path.of("examples")).stream()
        .filter(file -> file.toString().matches(".*\\.(yaml|prism)"))
        .map(file -> Product.json("solve", file).json())
        .forEach(
            result -> {
              assertThat(result.get("warnings").items())
                  .allMatch(
                      warning ->
                          warning.text().matches("(responseP50|meanSlowdown|slowdownVariance).*"));
              kinds.add(result.get("kind").text());
            });
    assertEquals(
        Product.json("plugins").json().table("plugins").stream()
            .filter(row -> row.get("service").text().equals("model"))
            .map(row -> row.get("name").text())
            .collect(Collectors.toSet()),
        kinds);
  }

  @Test
  void aSweepMarksItsUnstablePoints() {
    assertThat(
            Product.run(
                    "solve --sweep arrivals.rate=0.25:1:4 --measures utilization --set servers=1"
                        + " --format csv",
                    mm1)
                .ok()
                .out()
                .lines()
                .map(line -> line.replaceAll("(\\.\\d\\d)\\d+", "$1")))
        .hasSize(5)
        .startsWith("arrivals.rate,utilization,note")
        .endsWith("1,,unstable");
    assertClose(
        3,
        Product.json("solve --sweep arrivals.rate=0.25:1:4", mm1)
            .json()
            .row("sweep", "0.75")
            .get("meanInSystem")
            .number(),
        1e-12);
    Product.run("solve --sweep servers=1:2:10001", mm1).failed(2, "10,000 sweep points");
  }

  @Test
  void findSearchesRatesAndCountsAcrossUnstableValues() {
    assertClose(
        0.8,
        Product.json("solve --find arrivals.rate=0.1:5 --where meanResponse<=5", mm1)
            .measure("arrivals.rate"),
        1e-8);
    // The loss of M/M/1/K at load 1/2 is 1 / (2^(K+1) − 1).
    assertEquals(
        9,
        Product.json("solve --find capacity=1:100 --where lossProbability<=0.001", mm1)
            .measure("capacity"));
    Product.run("solve --find servers=1:9 --where meanResponse<=0.5", mm1)
        .failed(2, "no servers from 1 to 9");
  }

  @ParameterizedTest
  @CsvSource({"0:1", "0:0.9", "0:100", "-3:2"})
  void findPassesOverAnEndThatTheKeyCannotTake(String range) {
    Answer found = Product.json("solve --where meanResponse<=5 --find arrivals.rate=" + range, mm1);
    assertClose(0.8, found.measure("arrivals.rate"), 1e-8);
    assertThat(found.out()).contains("The largest arrivals.rate").doesNotContain("Just past");
  }

  @Test
  void anOverloadFromSizesTakenAsTimesNamesTheMend() throws IOException {
    Path log =
        Files.writeString(
            scratch.resolve("both.csv"),
            "arrival,bytes,duration_s\n1,900,0.1\n2,500,0.2\n3,100,0.6\n");
    Product.run("solve --set", "service={log: " + log + ", fitter: moments}", mm1)
        .failed(2, "unstable", "of: durations");
  }

  @Test
  void allShowsEachSolverOrItsReasonAndANamedOneNeverHandsOver() {
    Json all = Product.json("solve examples/qbd.yaml --solver all").json();
    assertThat(all.get("measures").get("largestDisagreement").number()).isLessThan(1e-12);
    assertEquals("solved", all.row("solvers", "spectral").get("status").text());
    assertThat(all.row("solvers", "direct", "declined").get("reason").text()).contains("infinite");
    Product.run("solve --solver direct", mm1).failed(2, "declines", "infinite");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "service.mean=.nan | service.mean",
        "arrivals.rate=-1 | arrivals.rate",
        "service.type=erlnag | erlang",
        "servers=10001 | limit",
        "kind=qeue | queue",
        "service={type: erlang, phases: 9999, mean: 1} | limit",
        "arrivals.rate=1 | unstable"
      })
  void aBadModelIsRefusedWithItsFileAndKey(String assignment, String word) {
    Product.run("solve", mm1, "--set", assignment).failed(2, "mm1.yaml", word);
  }

  @Test
  void aFitPastesIntoAModelAndEqualsNamingTheLog() {
    Json fit = Product.json("fit --fitter hyper-erlang --phases 4", Product.LOG).json();
    String named =
        "service={log: '"
            + Path.of(Product.LOG).toAbsolutePath()
            + "', fitter: hyper-erlang, phases: 4}";
    double mean = fit.get("measures").get("mean").number();
    double pollaczekKhinchine =
        1e-5
            * mean
            * mean
            * (1 + fit.get("measures").get("scv").number())
            / (2 * (1 - 1e-5 * mean));
    for (String service : List.of("service=" + fit.get("distribution"), named)) {
      assertClose(
          pollaczekKhinchine,
          Product.json("solve --set arrivals.rate=1e-5", mm1, "--set", service).measure("meanWait"),
          1e-9);
    }
  }

  @Test
  void outputNeverHarmsAnInputOrAnExistingFile() throws IOException {
    Path kept = Files.writeString(scratch.resolve("kept.json"), "before");
    Product.run("solve --set arrivals.rate=9", mm1, "--output", kept).failed(2, "unstable");
    Product.run(
            "solve --format text",
            mm1,
            "--output",
            Files.createSymbolicLink(scratch.resolve("link"), mm1))
        .failed(2, "also an input");
    assertEquals("before", Files.readString(kept));
    Product.run("solve", mm1, "--output", kept).ok();
    assertClose(
        2, Json.parse(Files.readString(kept)).get("measures").get("meanResponse").number(), 1e-12);
    assertThat(scratch.toFile().list()).containsExactlyInAnyOrder("mm1.yaml", "kept.json", "link");
  }

  @Test
  void aLoadNearOneShowsOnlyTheDigitsThatHold() {
    Answer answer = Product.json("solve", mm1, "--set", "arrivals.rate=0.99999997");
    assertThat(answer.ok().out()).contains("digits are sure");
    assertClose(33_333_332, answer.measure("meanInSystem"), 2e-5);
    assertEquals(0, answer.measure("meanInSystem") % 100);
  }

  @Test
  void ratesFarApartCostNoDigits() {
    // M/M/1 at load 0.999, beside a phase that switches to no effect.
    DoubleFunction<Answer> switching =
        rate ->
            Product.json(
                "solve",
                mm1,
                "--set",
                "arrivals={d0: [[0, "
                    + rate
                    + "], ["
                    + rate
                    + ", 0]], d1: [[0.999, 0], [0, 0.999]]}");
    assertClose(999, switching.apply(1e7).measure("meanInSystem"), 1e-9);
    assertClose(999, switching.apply(1e11).measure("meanInSystem"), 1e-9);
  }

  @Test
  void aHeavyTailThatHasNotConvergedIsSaidSo() {
    assertThat(
            Product.json(
                    "solve examples/cluster.yaml --solver simulation --set policy=random --option"
                        + " requests=1e6")
                .ok()
                .out())
        .contains("heavy tail has not converged");
  }

  @Test
  void anInterruptCancelsTheCommand() {
    Thread.currentThread().interrupt();
    try {
      Product.run("solve --solver simulation", mm1).failed(130, "cancelled");
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void aSimulationThatWouldNeverEndIsRefused() {
    Product.run(
            "solve --solver simulation --set",
            "arrivals={d0: [[-1000000.5, 1000000], [1000000, -1000000.1]], d1: [[0.5, 0], [0,"
                + " 0.1]]}",
            mm1)
        .failed(1, "changes of phase");
  }
}
