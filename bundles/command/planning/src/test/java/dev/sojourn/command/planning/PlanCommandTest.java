package dev.sojourn.command.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.api.command.Outcome;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.api.result.Block;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.numerics.linear.Vectors;
import dev.sojourn.policy.classic.ShortestQueue;
import dev.sojourn.runtime.Audience;
import dev.sojourn.runtime.Named;
import dev.sojourn.runtime.Service;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The advice, on logs of simulated clusters. */
class PlanCommandTest {
  @TempDir Path scratch;
  private final SimulatedCluster cluster = new SimulatedCluster();

  private Path log() {
    return LogLines.write(scratch, cluster.run(1), LogLines::haproxy);
  }

  private static Optional<String> block(Result result, String name) {
    return result.blocks().stream()
        .filter(block -> block.name().equals(name))
        .map(Block::text)
        .findFirst();
  }

  private static Table table(Result result, String name) {
    return result.tables().stream()
        .filter(table -> table.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--target p99=500ms --policies shortest-queue,random,least-work"})
  void aSummaryLeavesOutTheTableOfPoliciesAndChangesNoDigit(String options) {
    Path log = log();
    Result whole = Commands.plan(log, options);
    Result summary = Commands.runFor(Audience.SUMMARY, new PlanCommand(), log, options).result();
    assertThat(summary.summary()).isEqualTo(whole.summary());
    assertThat(summary.measures()).isEqualTo(whole.measures());
    assertThat(summary.warnings()).isEqualTo(whole.warnings());
    assertThat(table(whole, "policies").rows()).hasSizeGreaterThan(3);
    assertThat(summary.tables()).extracting(Table::name).doesNotContain("policies");
  }

  @Test
  void aPolicyThatFailsOnlyAtMoreTrafficIsLeftOutOfASummaryToo() {
    cluster.speeds = new double[] {1, 1, 0.6};
    cluster.rate = 28;
    Path log = log();
    long logged = cluster.run(1).size();
    Policy sound = new ShortestQueue();
    Policy frail =
        new Policy() {
          @Override
          public Set<Knowledge> needs() {
            return sound.needs();
          }

          @Override
          public Optional<Routing> routing(Setup setup) {
            return sound.routing(setup);
          }

          @Override
          public Dispatcher start(Setup setup, RandomGenerator random) {
            Dispatcher dispatcher = sound.start(setup, random);
            AtomicLong seen = new AtomicLong();
            return now -> seen.incrementAndGet() > 1.15 * logged ? -1 : dispatcher.choose(now);
          }
        };
    for (Audience audience : Audience.values()) {
      Result plan =
          Commands.runFor(
                  audience,
                  new PlanCommand(),
                  log,
                  "--target p99=1.2s --proxy nginx",
                  Named.of(Service.POLICY, "a-frail-one", frail))
              .result();
      assertThat(plan.measures()).containsEntry("bestPolicy", "shortest-queue");
      assertThat(plan.warnings()).anyMatch(warning -> warning.matches(".*a-frail-one.*left out.*"));
    }
  }

  @Test
  void theHeadlineIsWhatTheLogsProxyCanRunAndAnotherProxyComesAfter() {
    cluster.workers = 1;
    cluster.speeds = Vectors.filled(6, 1);
    cluster.rate = 42;
    Path log = log();
    Result own = Commands.plan(log, "");
    assertThat(own.summary().get(0))
        .startsWith("Use central-queue")
        .contains("on your 6 servers")
        .endsWith("today.");
    assertThat(own.measures())
        .containsEntry("currentPolicy", "round-robin")
        .containsEntry("bottleneck", "servers");
    assertThat(block(own, "export"))
        .contains("sojourn export " + log + " --policy central-queue --to haproxy");
    cluster.policy = "central-queue";
    assertThat(SimulatedCluster.meanResponse(cluster.run(2)))
        .isBetween(own.number("meanResponseLow"), own.number("meanResponseHigh"));

    Result nginx = Commands.plan(log, "--proxy nginx");
    assertThat(nginx.measures()).containsEntry("bestPolicy", "shortest-queue");
    assertThat(Commands.said(nginx))
        .contains("With haproxy in place of your proxy, central-queue gives");
  }

  @Test
  void anUnknownProxyGetsTheCommonerOfTwoLikePolicies() {
    cluster.policy = "random";
    cluster.workers = 4;
    cluster.rate = 75;
    Path log = LogLines.write(scratch, cluster.run(2), LogLines::apache);
    assertThat(Commands.plan(log, "--proxy haproxy").summary().get(0))
        .startsWith("Use central-queue");
    // Two draws of three servers are nearly all, and only power-of-d runs in all three proxies.
    assertThat(Commands.plan(log, "").summary().get(0)).startsWith("Use power-of-d");
  }

  @Test
  void traefiksLogGetsWhatTraefikCanRun() {
    cluster.policy = "random";
    cluster.rate = 35;
    Path log = LogLines.write(scratch, cluster.run(3), LogLines::traefik);
    assertThat(block(Commands.plan(log, ""), "export"))
        .contains("sojourn export " + log + " --policy power-of-d --to traefik");
  }

  @Test
  void aPolicyThatIsAsGoodAsAnyIsKept() {
    cluster.policy = "shortest-queue";
    cluster.rate = 25;
    Result plan = Commands.plan(log(), "");
    assertThat(plan.summary().get(0)).startsWith("You run shortest-queue, so keep it");
    assertThat(block(plan, "export")).isEmpty();
  }

  /** On this log the model puts round-robin inside the range of shortest-queue. */
  @Test
  void aPolicyThatIsSurelyBetterIsAdvised() {
    cluster.rate = 42;
    assertThat(
            Commands.rate(
                4,
                seed ->
                    Commands.plan(
                            LogLines.write(scratch, cluster.run(seed), LogLines::haproxy),
                            "--policies shortest-queue")
                        .summary()
                        .get(0)
                        .startsWith("Use shortest-queue")))
        .isEqualTo(1);
    double today = SimulatedCluster.meanResponse(cluster.run(1));
    cluster.policy = "shortest-queue";
    assertThat(SimulatedCluster.meanResponse(cluster.run(1))).isLessThan(0.9 * today);
  }

  @Test
  void moreServersDoNotHelpPastASharedLimit() {
    cluster.kind = SimulatedCluster.Kind.SHARED;
    cluster.workers = 4;
    cluster.rate = 26;
    Path log = log();
    Result plan = Commands.plan(log, "");
    assertThat(plan.measures()).containsEntry("bottleneck", "shared");
    assertThat(Commands.said(plan)).contains("More servers will not help");
    assertThat(
            Commands.plan(log, "--policies round-robin --traffic 3 --target mean=1s")
                .summary()
                .get(0))
        .contains("more servers will not help");
  }

  @Test
  void aTargetGivesTheServersOfErlangsFormulaAndASpare() {
    // Under a central queue N servers of 1 worker are M/G/N. At 3 erlangs and a squared coefficient
    // of variation of 1.5, Allen and Cunneen's formula gives means of 164, 115 and 104 ms on 4, 5,
    // 6.
    cluster.workers = 1;
    cluster.speeds = Vectors.filled(6, 1);
    cluster.swing = 0;
    Path log = log();
    Outcome outcome =
        Commands.run(
            new PlanCommand(),
            log,
            "--policies central-queue,round-robin --target mean=130ms --fail-on-miss");
    assertThat(outcome.result().number("serversNeeded")).isEqualTo(5);
    assertThat(outcome.result().number("serversWithSpare")).isEqualTo(6);
    assertThat(block(outcome.result(), "export").orElseThrow())
        .endsWith(
            "--policy central-queue --to haproxy --servers "
                + Math.round(
                    outcome.result().number("serversSafe")
                        - outcome.result().number("serversSaved")))
        .doesNotContain("--target");
    // Round-robin, which is in use, misses the target on today's six.
    assertThat(outcome.status()).isEqualTo(3);
    assertThat(
            Commands.run(
                    new PlanCommand(),
                    log,
                    "--policies round-robin --target mean=1s --fail-on-miss")
                .status())
        .isZero();
    assertThatThrownBy(() -> Commands.plan(log, "--fail-on-miss")).hasMessageContaining("--target");
  }

  @Test
  void quietHoursNeedFewerServers() {
    // Requests are 200 times slower and rarer than usual, so that the log spans a day.
    cluster.workers = 1;
    cluster.speeds = Vectors.filled(8, 0.005);
    cluster.rate = 0.14;
    cluster.swing = 0.7;
    Result plan = Commands.plan(log(), "--policies central-queue --target mean=30s");
    List<Integer> servers =
        table(plan, "hours").rows().stream().map(row -> (Integer) row.get(2)).toList();
    assertThat(servers).hasSizeBetween(12, 16);
    // The offered load goes from 0.84 erlangs to 4.8, which need 2 or 3 servers, and 6 or 7.
    assertThat(servers.get(0)).isBetween(2, 3);
    assertThat(Collections.max(servers)).isBetween(6, 7);
    int used = servers.stream().mapToInt(count -> count).sum();
    assertThat(plan.number("serverHoursSaved"))
        .isEqualTo(Collections.max(servers) * servers.size() - used);
    for (List<Object> hour : table(plan, "hours").rows()) {
      double replicas =
          Math.max(
              Collections.min(servers),
              Math.ceil((Double) hour.get(3) / plan.number("inFlightPerReplica")));
      assertThat(replicas).isGreaterThanOrEqualTo((Integer) hour.get(2));
    }
    assertThat(plan.number("autoscalerHoursSaved")).isNotNegative();
  }

  @Test
  void aRowEqualsTheReplayWithItsRanges() {
    cluster.requests = 2000;
    Path log = log();
    Table rows =
        table(
            Commands.plan(log, "--traffic 1.3 --servers 4 --balancers 2 --policies power-of-d"),
            "policies");
    Result replay =
        Commands.replay(log, "--traffic 1.3 --servers 4 --balancers 2 --policy power-of-d");
    Map<String, Object> row = new HashMap<>();
    IntStream.range(0, rows.columns().size())
        .forEach(i -> row.put(rows.columns().get(i).key(), rows.rows().get(0).get(i)));
    for (String measure :
        List.of(
            "meanResponse",
            "responseP99",
            "meanResponseLow",
            "responseP99High",
            "maxUtilization")) {
      assertThat(row).containsEntry(measure, replay.number(measure));
    }
  }

  @Test
  void aLimitIsNotRecommendedFromAGuessAtTheWorkers() {
    Path log = LogLines.write(scratch, cluster.run(1), LogLines::withoutDuration);
    Result guessed = Commands.plan(log, "");
    assertThat(guessed.measures().get("bestPolicy")).isNotIn("central-queue", "least-work");
    assertThat(Commands.said(guessed))
        .contains("work guessed from sizes", "no durations", "Log each request's duration");
  }
}
