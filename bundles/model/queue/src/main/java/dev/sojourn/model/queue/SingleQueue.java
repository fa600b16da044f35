package dev.sojourn.model.queue;

import dev.sojourn.api.Limit;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.policy.Discipline;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Objective;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.solve.Cluster;
import dev.sojourn.api.solve.Formulation;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.numerics.chain.LevelStatistics;
import dev.sojourn.numerics.law.ArrivalStream;
import dev.sojourn.numerics.law.LawSizes;
import dev.sojourn.numerics.linear.Algebra;
import dev.sojourn.numerics.queue.QueueChain;
import dev.sojourn.numerics.queue.ResponseTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * One queue with one or more servers: a chain where the service is phase-type, and a cluster of one
 * for formulas and simulation.
 */
@Component
@Plugin(name = "queue", about = "One queue: MAP/PH/c/K, or M/G/1 under FCFS or PS")
public final class SingleQueue implements ModelKind {
  private static final List<String> PERCENTILES =
      List.of("responseP50", "responseP95", "responseP99");

  private static final class OnlyServer implements Policy {
    @Override
    public Set<Knowledge> needs() {
      return Set.of();
    }

    @Override
    public Dispatcher start(Setup setup, RandomGenerator random) {
      return now -> 0;
    }
  }

  @Override
  public Result evaluate(Parameters keys, Workbench workbench) {
    keys.allow("arrivals", "service", "servers", "capacity", "discipline");
    Arrivals arrivals = workbench.arrivals(keys.section("arrivals"));
    Distribution service = workbench.distribution(keys.section("service"));
    int servers = keys.integer("servers", 1, Limit.SERVERS.most(), 1);
    Farm farm =
        new Farm(
            List.of(1.0),
            servers,
            Discipline.from(keys),
            keys.integer("capacity", servers, Limit.STATES.most(), Farm.UNBOUNDED));
    Cluster cluster =
        new Cluster(
            arrivals,
            service,
            new OnlyServer(),
            new Setup(
                farm,
                new LawSizes(service),
                ArrivalStream.rate(arrivals),
                Objective.MEAN,
                Parameters.none()),
            0);
    cluster.requireStable();
    List<Formulation<?, Result>> ways = new ArrayList<>();
    QueueChain.of(arrivals, service, farm)
        .ifPresent(
            queue ->
                ways.add(
                    new Formulation<>(
                        queue.chain(),
                        solution ->
                            fromChain(
                                queue.solved(solution), farm, new Algebra(workbench.kernels())))));
    ways.add(new Formulation<>(cluster, solution -> fromCluster(solution, cluster)));
    return workbench.solveAny(ways);
  }

  private static Result fromChain(QueueChain.Solved queue, Farm farm, Algebra algebra) {
    Result.Builder result =
        new Result.Builder()
            .measure("utilization", queue.utilization())
            .measure("meanInSystem", queue.meanInSystem())
            .measure("meanWait", queue.meanWait())
            .measure("meanResponse", queue.meanResponse())
            .measure("lossProbability", queue.lossProbability());
    Optional<ResponseTime> response =
        farm.discipline() == Discipline.FCFS ? queue.responseTime(algebra) : Optional.empty();
    response.ifPresentOrElse(
        law -> law.addPercentiles(result, queue.meanResponse()), () -> noPercentiles(result));
    LevelStatistics.addDistribution(result, "requests in the system", queue::probability);
    return result.build();
  }

  private static void noPercentiles(Result.Builder result) {
    PERCENTILES.forEach(measure -> result.measure(measure, Double.NaN));
    result.warn(
        "responseP50, responseP95 and responseP99 are exact only under FCFS, for one server or"
            + " exponential ones, and up to 600 phases. Use --solver simulation for them.");
  }

  private static Result fromCluster(Result solution, Cluster cluster) {
    Result.Builder result =
        new Result.Builder()
            .measure("utilization", solution.number("utilization"), solution.unit("utilization"))
            .measure(
                "meanInSystem",
                cluster.setup().arrivalRate()
                    * (1 - solution.number("lossProbability"))
                    * solution.number("meanResponse"),
                solution.unit("meanResponse"));
    Stream.concat(Stream.of("meanWait", "meanResponse", "lossProbability"), PERCENTILES.stream())
        .forEach(
            measure -> result.measure(measure, solution.number(measure), solution.unit(measure)));
    if (!solution.measures().containsKey(PERCENTILES.get(0))) {
      noPercentiles(result);
    }
    Predicate<String> foreign =
        text -> text.startsWith("meanSlowdown") || text.startsWith("waitVariance");
    solution.tables().stream()
        .filter(table -> table.name().equals("intervals"))
        .forEach(
            table ->
                result.table(
                    new Table(
                        table.name(),
                        table.title(),
                        table.columns(),
                        table.rows().stream()
                            .filter(row -> !foreign.test(row.get(0).toString()))
                            .toList())));
    solution.warnings().stream().filter(foreign.negate()).forEach(result::warn);
    return result.build();
  }
}
