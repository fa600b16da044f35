package dev.sojourn.command.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.api.command.Outcome;
import dev.sojourn.api.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Real clusters that were logged, changed and measured again. {@code benchmarks/accuracy} runs
 * every row.
 */
class MeasuredClustersTest {
  private static final Set<String> CLUSTERS =
      Set.of(
          "pool",
          "uneven",
          "seconds",
          "core",
          "loop",
          "database",
          "unequal",
          "threads",
          "retries",
          "deploy");

  static Stream<Arguments> changes() throws IOException {
    Pattern row = Pattern.compile("([^,]+),\"?(.*?)\"?,([\\d.]+),([\\d.]+),([\\d.]+),([\\d.]+)");
    return Files.readAllLines(Path.of("src/test/resources/testbed/measured.csv")).stream()
        .map(row::matcher)
        .filter(cells -> cells.matches() && CLUSTERS.contains(cells.group(1)))
        .map(
            cells ->
                Arguments.of(
                    IntStream.rangeClosed(1, cells.groupCount()).mapToObj(cells::group).toArray()));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("changes")
  void aChangeIsPredictedAsItWasMeasured(
      String cluster,
      String change,
      double mean,
      double p99,
      double meanTolerance,
      double p99Tolerance) {
    Result predicted = Commands.replay(Commands.testbed(cluster), change);
    assertThat(predicted.number("meanResponse"))
        .isCloseTo(mean, withinPercentage(100 * meanTolerance));
    assertThat(predicted.number("responseP99"))
        .isCloseTo(p99, withinPercentage(100 * p99Tolerance));
  }

  @ParameterizedTest
  @CsvSource({
    "pool, 6, 3, fcfs",
    "uneven, 5, 2, fcfs",
    "seconds, 5, 3, fcfs",
    "core, 2, 1, ps",
    "loop, 5, 1, fcfs",
    "threads, 3, 6, fcfs",
    "deploy, 4, 3, fcfs"
  })
  void aClusterIsFoundAsItWasSetUp(String cluster, int servers, int workers, String discipline) {
    assertThat(Commands.calibrate(Commands.testbed(cluster), "").measures())
        .containsEntry("servers", servers)
        .containsEntry("workers", workers)
        .containsEntry("discipline", discipline)
        .containsEntry("policy", "round-robin");
  }

  @ParameterizedTest
  @CsvSource({
    "sick-backend, backend, 190",
    "burst, traffic, 80",
    "slow-database, shared, 120",
    "deploy, work, 145"
  })
  void anIncidentIsNamedAndTimed(String cluster, String cause, double start) {
    Result found = Commands.explain(Commands.testbed(cluster), "");
    assertThat(found.measures()).containsEntry("changes", 1).containsEntry("cause", cause);
    assertThat(found.number("start")).isCloseTo(start, within(10.0));
  }

  /** Its size trades off against how long a request holds it, so only a factor of 2 is asked. */
  @ParameterizedTest
  @CsvSource({"two-limits, 4", "database, 6"})
  void aDatabaseBehindTheServersIsFound(String cluster, double connections) {
    assertThat(Commands.calibrate(Commands.testbed(cluster), "").number("sharedWorkers"))
        .isBetween(connections / 2, connections * 2);
  }

  /** One of gunicorn's two processes got most requests, and fell behind by seconds. */
  @Test
  void aBacklogThatPassesForWorkIsNotTrusted() {
    assertThat(Commands.calibrate(Commands.testbed("forks-2x2"), "").measures())
        .containsEntry("trusted", false);
  }

  @Test
  void aDeployIsFoundAndFailsTheGate() {
    Outcome outcome =
        Commands.run(new CompareCommand(), Commands.testbed("deploy"), "--fail-on-regression 20%");
    assertThat(outcome.result().measures())
        .containsEntry("cause", "work")
        .containsEntry("culprit", "/search")
        .containsEntry("regressed", true);
    assertThat(outcome.result().number("factor")).isCloseTo(1.7, withinPercentage(15));
    assertThat(outcome.status()).isEqualTo(3);
  }

  @Test
  void aCanaryLikeTheRestPassesTheGate() {
    Outcome outcome =
        Commands.run(
            new CompareCommand(),
            Commands.testbed("pool"),
            "--canary web1,web2 --fail-on-regression 25%");
    assertThat(outcome.result().measures()).containsEntry("regressed", false);
    assertThat(outcome.status()).isZero();
  }
}
