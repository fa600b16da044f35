package dev.sojourn.command.planning;

import dev.sojourn.api.cluster.Cause;
import dev.sojourn.api.cluster.Estimator;
import dev.sojourn.api.cluster.Lever;
import dev.sojourn.api.command.Command;
import dev.sojourn.api.command.Outcome;
import dev.sojourn.api.export.Exporter;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.cause.standard.ChangedWork;
import dev.sojourn.cause.standard.ErrorBurst;
import dev.sojourn.cause.standard.LostCapacity;
import dev.sojourn.cause.standard.PauseStorm;
import dev.sojourn.cause.standard.SlowBackend;
import dev.sojourn.cause.standard.SlowSharedResource;
import dev.sojourn.cause.standard.TrafficSurge;
import dev.sojourn.estimator.standard.BackendPauses;
import dev.sojourn.estimator.standard.EventLoop;
import dev.sojourn.estimator.standard.NoContention;
import dev.sojourn.estimator.standard.ProcessPools;
import dev.sojourn.estimator.standard.SharedCores;
import dev.sojourn.estimator.standard.SharedLimit;
import dev.sojourn.estimator.standard.WorkerPool;
import dev.sojourn.exporter.proxies.Haproxy;
import dev.sojourn.exporter.proxies.Nginx;
import dev.sojourn.exporter.proxies.Traefik;
import dev.sojourn.fitter.size.Intervals;
import dev.sojourn.lever.standard.BalancersLever;
import dev.sojourn.lever.standard.CoresLever;
import dev.sojourn.lever.standard.QueueTimeoutLever;
import dev.sojourn.lever.standard.RetriesLever;
import dev.sojourn.lever.standard.RouteTrafficLever;
import dev.sojourn.lever.standard.SharedWorkersLever;
import dev.sojourn.lever.standard.SplitLever;
import dev.sojourn.lever.standard.TimeoutLever;
import dev.sojourn.lever.standard.WorkLever;
import dev.sojourn.lever.standard.WorkersLever;
import dev.sojourn.policy.classic.CentralQueue;
import dev.sojourn.policy.classic.LeastWork;
import dev.sojourn.policy.classic.PowerOfD;
import dev.sojourn.policy.classic.RandomSplit;
import dev.sojourn.policy.classic.RoundRobin;
import dev.sojourn.policy.classic.ShortestQueue;
import dev.sojourn.policy.classic.WeightedRoundRobin;
import dev.sojourn.reader.access.CommonLogReader;
import dev.sojourn.reader.access.HaproxyReader;
import dev.sojourn.reader.described.JsonReader;
import dev.sojourn.runtime.Audience;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.Named;
import dev.sojourn.runtime.Service;
import dev.sojourn.testkit.TestInvocation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The planning commands on a few real plugins, without a framework. */
final class Commands {
  private static final Service<Estimator> ESTIMATOR = Service.of(Estimator.class);
  private static final Service<Cause> CAUSE = Service.of(Cause.class);
  private static final Service<Lever> LEVER = Service.of(Lever.class);
  private static final Service<Exporter> EXPORTER = Service.of(Exporter.class);
  private static final List<Named<?>> PLUGINS =
      List.of(
          Named.of(Service.READER, "haproxy", new HaproxyReader()),
          Named.of(Service.READER, "common", new CommonLogReader()),
          Named.of(Service.FITTER, "intervals", new Intervals()),
          Named.of(Service.READER, "json", new JsonReader()),
          Named.of(ESTIMATOR, "worker-pool", new WorkerPool()),
          Named.of(ESTIMATOR, "shared-cores", new SharedCores()),
          Named.of(ESTIMATOR, "event-loop", new EventLoop()),
          Named.of(ESTIMATOR, "pauses", new BackendPauses()),
          Named.of(ESTIMATOR, "process-pools", new ProcessPools()),
          Named.of(ESTIMATOR, "shared-limit", new SharedLimit()),
          Named.of(ESTIMATOR, "no-contention", new NoContention()),
          Named.of(CAUSE, "backend", new SlowBackend()),
          Named.of(CAUSE, "work", new ChangedWork()),
          Named.of(CAUSE, "shared", new SlowSharedResource()),
          Named.of(CAUSE, "traffic", new TrafficSurge()),
          Named.of(CAUSE, "capacity", new LostCapacity()),
          Named.of(CAUSE, "pauses", new PauseStorm()),
          Named.of(CAUSE, "errors", new ErrorBurst()),
          Named.of(LEVER, "workers", new WorkersLever()),
          Named.of(LEVER, "cores", new CoresLever()),
          Named.of(LEVER, "shared-workers", new SharedWorkersLever()),
          Named.of(LEVER, "split", new SplitLever()),
          Named.of(LEVER, "work", new WorkLever()),
          Named.of(LEVER, "traffic", new RouteTrafficLever()),
          Named.of(LEVER, "queue-timeout", new QueueTimeoutLever()),
          Named.of(LEVER, "timeout", new TimeoutLever()),
          Named.of(LEVER, "retries", new RetriesLever()),
          Named.of(LEVER, "balancers", new BalancersLever()),
          Named.of(Service.POLICY, "random", new RandomSplit()),
          Named.of(Service.POLICY, "round-robin", new RoundRobin()),
          Named.of(Service.POLICY, "weighted-round-robin", new WeightedRoundRobin()),
          Named.of(Service.POLICY, "shortest-queue", new ShortestQueue()),
          Named.of(Service.POLICY, "power-of-d", new PowerOfD()),
          Named.of(Service.POLICY, "central-queue", new CentralQueue()),
          Named.of(Service.POLICY, "least-work", new LeastWork()),
          Named.of(EXPORTER, "haproxy", new Haproxy()),
          Named.of(EXPORTER, "nginx", new Nginx()),
          Named.of(EXPORTER, "traefik", new Traefik()));

  static {
    // Tests that ask several questions of one log share its fit, apart from the user's own cache.
    System.setProperty("sojourn.calibrations", "target/calibrations");
  }

  private Commands() {}

  /** The options are split at blanks. */
  static Outcome run(Command<?> command, Path log, String options, Named<?>... further) {
    return runFor(Audience.WHOLE, command, log, options, further);
  }

  static Outcome runFor(
      Audience audience, Command<?> command, Path log, String options, Named<?>... further) {
    Catalog catalog = Catalog.of(Stream.concat(PLUGINS.stream(), Stream.of(further)).toList());
    String[] words =
        Stream.concat(
                Stream.of(log.toString()),
                Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
            .toArray(String[]::new);
    return new TestInvocation().lending(catalog).lending(audience).execute(command, words);
  }

  static Result calibrate(Path log, String options) {
    return run(new CalibrateCommand(), log, options).result();
  }

  static Result replay(Path log, String options) {
    return run(new ReplayCommand(), log, options).result();
  }

  static Result plan(Path log, String options) {
    return run(new PlanCommand(), log, options).result();
  }

  static Result explain(Path log, String options) {
    return run(new ExplainCommand(), log, options).result();
  }

  /** A table's rows, each by its columns' keys. */
  static List<Map<String, Object>> rows(Result result, String name) {
    Table table =
        result.tables().stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
    return table.rows().stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .boxed()
                    .collect(Collectors.toMap(i -> table.columns().get(i).key(), row::get)))
        .toList();
  }

  /** A log of the testbed, where real proxies and servers ran invented traffic. */
  static Path testbed(String name) {
    return Path.of("src/test/resources/testbed", name + ".log.gz");
  }

  /** Of some seeds from 1 on, the share for which something holds. */
  static double rate(int seeds, LongPredicate holds) {
    return (double) LongStream.rangeClosed(1, seeds).filter(holds).count() / seeds;
  }

  static String said(Result result) {
    return String.join(" ", result.summary());
  }
}
