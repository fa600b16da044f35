package dev.sojourn.it;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sojourn.it.felix.Fixtures;
import dev.sojourn.it.felix.PluginJar;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models as rules, and what {@code solve} shows of its solvers. */
class RulesIT {
  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({
    "dhcp, arrivalRate=1.1, mean.occupied, meanOccupied, probability.exhausted,"
        + " exhaustedProbability",
    "guard-channel, freshRate=0.09, mean.busy, meanBusy, probability.handoverBlocking,"
        + " handoverBlocking",
    "feedback-retrial, arrivalRate=0.5, mean.inside, meanInSystem, probability.full,"
        + " lossProbability"
  })
  void aSystemOfTheThesisAgreesWithItsKind(
      String system, String load, String mean, String meanOfKind, String loss, String lossOfKind) {
    Answer rules = Product.json("solve examples/" + system + ".prism --set", load);
    Answer kind = Product.json("solve examples/" + system + ".yaml --set", load);
    Map.of(mean, meanOfKind, loss, lossOfKind, "mean.orbit", "meanOrbit")
        .forEach(
            (ours, theirs) -> assertClose(kind.measure(theirs), rules.measure(ours), 1e-8, ours));
  }

  private static List<double[]> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(line -> Stream.of(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "queue.yaml, busy",
    "feedback-retrial.yaml, orbit",
    "working-vacation.yaml, vacation",
    "guard-channel.prism, orbit busy",
    "feedback-retrial.prism, orbit inside"
  })
  void everyChainsGeneratorAndStatesAreWritten(String model, String names) throws IOException {
    Product.run("solve examples/" + model + " --matrices", scratch).ok();
    assertThat(Files.readAllLines(scratch.resolve("states.txt")).get(0))
        .contains("index level phase", names);
    double[] sums = new double[rows(scratch.resolve("states.txt")).size()];
    List<double[]> rates = rows(scratch.resolve("generator.txt"));
    rates.forEach(entry -> sums[(int) entry[0]] += entry[2]);
    assertThat(rates)
        .isNotEmpty()
        .allMatch(entry -> entry[1] < sums.length && (entry[0] == entry[1] || entry[2] > 0));
    assertThat(Arrays.stream(sums).boxed()).allMatch(sum -> Math.abs(sum) < 1e-9);
  }

  @Test
  void aModelWithNoChainSaysSo() {
    Product.run("solve examples/network.yaml --matrices", scratch).failed(2, "no Markov chain");
  }

  @Test
  void anAnswerThatWasReplacedIsNotPassedOffAsTheSolvers() throws IOException {
    Path plugins = Files.createDirectory(scratch.resolve("plugins"));
    Files.write(
        plugins.resolve("mine.jar"), PluginJar.of("mine", Fixtures.SlightlyOff.class, "1e-9"));
    Path model =
        Files.writeString(
            scratch.resolve("two.yaml"), "{kind: qbd, top: 1, levels: [{up: 1}, {down: 1}]}");
    assertThat(
            Product.run("solve --solver mine --plugins", plugins, model)
                .ok()
                .out()
                .replace('\n', ' '))
        .contains("its answer was off by a relative", "replaced it");
    assertClose(
        0.5,
        Product.json("solve --solver mine --plugins", plugins, model).measure("meanLevel"),
        1e-15);
    assertClose(
        0.5 + 0.5e-9,
        Product.json("solve --solver mine --raw --plugins", plugins, model).measure("meanLevel"),
        1e-15);
    Json all = Product.json("solve --solver all --plugins", plugins, model).json();
    assertClose(1e-9, all.row("solvers", "mine").get("solverError").number(), 0.01);
    assertThat(all.get("measures").get("largestDisagreement").number()).isGreaterThan(0.9e-9);
  }

  @Test
  void aSweepOfAllSolversChartsTheirTimesAndErrors() throws Exception {
    Path picture = scratch.resolve("solvers.svg");
    String sweep =
        "solve examples/queue.yaml --solver all --sweep arrivals.rate=0.2,0.4 --option requests=1"
            + " --measures meanWait";
    assertThat(Product.json(sweep).json().table("solvers"))
        .filteredOn(row -> row.get("solver").text().equals("spectral"))
        .hasSize(2)
        .allMatch(
            row -> row.get("solverSeconds").number() > 0 && row.get("solverError").number() < 1e-9);
    Product.run(sweep + " --output", picture).ok();
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(picture.toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("Time of each solver", "Error of each solver", "spectral", "arrivals.rate");
  }

  @Test
  void thePythonClientPassesItsTests() {
    String python = "/usr/bin/python3";
    assumeTrue(
        new File(python).exists()
            && Product.process(new ProcessBuilder(python, "-c", "import pandas"), "").status() == 0,
        "python3-pandas is not installed");
    ProcessBuilder tests =
        new ProcessBuilder(python, "-B", "-m", "unittest", "discover", "-s", "python/tests");
    tests.environment().put("PYTHONPATH", Product.HOME + "/python");
    assertThat(Product.process(tests, "").ok().err()).containsPattern("Ran [1-9]");
  }
}
