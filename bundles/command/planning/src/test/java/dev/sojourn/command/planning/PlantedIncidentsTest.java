package dev.sojourn.command.planning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.api.result.Result;
import dev.sojourn.numerics.simulation.Parallel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Plants each cause in random clusters. {@code -Dincidents=N} plants each N times, for the manual.
 */
class PlantedIncidentsTest {
  private static final int EACH = Integer.getInteger("incidents", 1);

  /** The causes were developed on the first 25 draws, so the manual's figures start after those. */
  private static final int FIRST = Integer.getInteger("first", 0);

  private static final List<String> CAUSES =
      List.of(
          System.getProperty("causes", "backend,traffic,shared,work,capacity,pauses,errors")
              .split(","));

  @TempDir Path scratch;

  /** A cluster that takes the cause in its stride has no incident, so another is drawn. */
  private static MixedCluster harmed(String cause, RandomGenerator random, long seed) {
    while (true) {
      MixedCluster cluster = MixedCluster.draw(random, 0.45, 0.65);
      cluster.incident = cause;
      Map<Long, Double> means =
          cluster.run(seed).stream()
              .collect(
                  Collectors.groupingBy(
                      job -> (long) Math.floor((job.arrival / cluster.seconds - 0.4) / 0.15),
                      Collectors.averagingDouble(job -> job.end - job.arrival)));
      if (List.of("", "work", "errors").contains(cause) || means.get(0L) > 1.5 * means.get(-1L)) {
        return cluster;
      }
    }
  }

  private boolean isNamed(String cause, int number) {
    RandomGenerator random = new SplittableRandom(1000L * cause.hashCode() + number);
    MixedCluster cluster = harmed(cause, random, number);
    Result found =
        Commands.explain(
            LogLines.write(
                scratch,
                cluster.run(number),
                job ->
                    LogLines.haproxy(job)
                        .replace(" 200 ", cluster.failed(job) ? " 502 " : " 200 ")),
            "--no-cache");
    boolean right =
        cause.isEmpty()
            ? found.number("changes") == 0
            : cause.equals(found.measures().get("cause"));
    if (!right) {
      System.out.println("cluster " + number + ", " + cluster + ": " + Commands.said(found));
    }
    return right;
  }

  private long misses(String cause, int count) {
    long misses =
        Parallel.map(
                IntStream.range(FIRST, FIRST + count).boxed().toList(),
                number -> isNamed(cause, number))
            .stream()
            .filter(right -> !right)
            .count();
    System.out.println(
        (cause.isEmpty() ? "steady" : cause) + ": right in " + (count - misses) + " of " + count);
    return misses;
  }

  /** The aim, with two standard deviations of room for so few draws. */
  static double allowed(double share, int draws) {
    return share * draws + 2 * Math.sqrt(share * (1 - share) * draws);
  }

  @Test
  void nineInTenCausesAreNamed() {
    assertThat((double) CAUSES.stream().mapToLong(cause -> misses(cause, EACH)).sum())
        .isLessThanOrEqualTo(allowed(0.1, EACH * CAUSES.size()));
  }

  @Test
  void fewSteadyLogsGetAFinding() {
    assertThat((double) misses("", 4 * EACH)).isLessThanOrEqualTo(allowed(0.05, 4 * EACH));
  }
}
