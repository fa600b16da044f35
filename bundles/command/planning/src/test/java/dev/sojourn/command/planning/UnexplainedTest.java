package dev.sojourn.command.planning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.api.result.Result;
import dev.sojourn.numerics.simulation.Parallel;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Slowness without a cause is reported, and the worst hour of a long steady log is not. {@code
 * -Dsteady=N} draws N such logs.
 */
class UnexplainedTest {
  private static final int STEADY_LOGS = Integer.getInteger("steady", 6);

  @TempDir Path scratch;

  private Result explain(List<SimulatedCluster.Job> jobs) {
    return Commands.explain(LogLines.write(scratch, jobs, LogLines::haproxy), "--no-cache");
  }

  /** Two servers of four workers, which are three quarters full at the peak. */
  private static SimulatedCluster busy(int requests) {
    SimulatedCluster cluster = new SimulatedCluster();
    cluster.speeds = new double[] {0.1, 0.1};
    cluster.workers = 4;
    cluster.rate = 5;
    cluster.requests = requests;
    return cluster;
  }

  @Test
  void theUnluckiestPeriodOfALongLogIsNoIncident() {
    long alarms =
        Parallel.map(
                LongStream.range(0, STEADY_LOGS).boxed().toList(),
                seed -> explain(busy(150_000).run(seed)))
            .stream()
            .filter(found -> found.number("changes") > 0)
            .peek(found -> System.out.println(Commands.said(found)))
            .count();
    System.out.println("long and steady: " + alarms + " of " + STEADY_LOGS + " get a finding");
    assertThat((double) alarms)
        .isLessThanOrEqualTo(PlantedIncidentsTest.allowed(0.05, STEADY_LOGS));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aBalancerThatHoldsRequestsBackIsUnexplained(long seed) {
    SimulatedCluster cluster = busy(6000);
    cluster.rate = 3.5;
    List<SimulatedCluster.Job> jobs = cluster.run(seed);
    for (SimulatedCluster.Job job : jobs) {
      if (job.sent > 600 && job.sent < 750) {
        job.arrival -= 10;
      }
    }
    Result found = explain(jobs);
    assertThat(found.measures()).containsEntry("cause", "unexplained");
    assertThat(found.number("start")).isBetween(570.0, 620.0);
  }

  /** The shared limit is swamped for a while, and its backlog outlasts the log. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBacklogToTheLogsEndIsOneIncidentAndNoLoadTest(boolean threads) {
    MixedCluster cluster = new MixedCluster();
    cluster.workers = threads ? new int[] {7, 7, 7, 7} : new int[] {4, 4, 4, 4};
    cluster.cores = threads ? 1 : Double.POSITIVE_INFINITY;
    cluster.wait = threads ? 3.5 : 0;
    cluster.hold = 0.7;
    cluster.shared = threads ? 3 : 6;
    cluster.rate = threads ? 20 : 45;
    cluster.seconds = 4000 / cluster.rate;
    cluster.incident = "shared";
    Result found = explain(cluster.run(1));
    assertThat(found.number("changes")).isEqualTo(1);
    assertThat(found.number("start") / cluster.seconds).isBetween(0.37, 0.43);
    assertThat(Commands.said(found)).doesNotContain("load test", "times the work");
  }
}
