package dev.sojourn.model.cluster;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.result.Chart;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.result.Unit;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.numerics.chain.ChainModel;
import dev.sojourn.numerics.chain.LevelStatistics;
import dev.sojourn.numerics.law.Mixture;
import dev.sojourn.numerics.queue.QueueChain;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.osgi.service.component.annotations.Component;

/**
 * Zhang and Fan (2008), section 4: a zone forwards a request when its queue is longer than the
 * other's by the threshold or more.
 */
@Component
@Plugin(name = "two-zone", about = "When one region should forward requests to another")
public final class TwoZone implements ModelKind {
  private static final int MOST_CAPACITY = 500;

  /**
   * Up to this capacity every threshold is tried. Beyond it the search narrows down from a coarse
   * grid.
   */
  private static final int EXHAUSTIVE = 64;

  private record Outcome(
      int threshold, double forwarded, double lost, double atServer, double response) {}

  @Override
  public Result evaluate(Parameters keys, Workbench workbench) {
    keys.allow("arrivalRate", "serviceRate", "capacity", "latency", "threshold");
    double arrivalRate = keys.positive("arrivalRate");
    double serviceRate = keys.positive("serviceRate");
    int capacity = keys.integer("capacity", 1, MOST_CAPACITY);
    double latency = keys.nonNegative("latency");
    boolean search = !keys.has("threshold") || keys.text("threshold").equalsIgnoreCase("best");
    NavigableMap<Integer, Outcome> tried = new TreeMap<>();
    Function<Integer, Outcome> solver =
        threshold -> solve(arrivalRate, serviceRate, capacity, latency, threshold, workbench);
    IntFunction<Outcome> at = threshold -> tried.computeIfAbsent(threshold, solver);
    Outcome chosen =
        search
            ? best(capacity, solver, tried)
            : at.apply(keys.integer("threshold", 1, Integer.MAX_VALUE));

    Outcome apart = solve(arrivalRate, serviceRate, capacity, latency, capacity + 1, workbench);
    // Both alternatives stand in one zone, so half of the requests cross over.
    double central = latency / 2 + at.apply(1).atServer;
    QueueChain single =
        new QueueChain(
            Arrivals.poisson(2 * arrivalRate),
            Mixture.exponential(0.5 / serviceRate).phaseType().orElseThrow(),
            1,
            2 * capacity);
    double pooled =
        latency / 2
            + workbench.solve(single.chain(), solution -> single.solved(solution).meanResponse());
    Result.Builder result =
        new Result.Builder()
            .measure("threshold", chosen.threshold)
            .measure("forwardProbability", chosen.forwarded)
            .measure("lossProbability", chosen.lost)
            .measure("meanResponse", chosen.response)
            .measure("meanResponsePooled", pooled)
            .measure("meanResponseCentral", central)
            .measure("meanResponseApart", apart.response);
    if (search && apart.response < chosen.response) {
      result.warn(
          "The search is over thresholds up to 'capacity'. Never forwarding answers sooner, but"
              + " loses "
              + Unit.SHARE.show(apart.lost)
              + " of the requests against "
              + Unit.SHARE.show(chosen.lost)
              + ".");
    }
    if (search) {
      List<Outcome> all = List.copyOf(tried.values());
      Table.Builder table =
          new Table.Builder("thresholds", "Thresholds")
              .columns("threshold", "forwardProbability", "lossProbability", "meanResponse");
      all.forEach(each -> table.row(each.threshold, each.forwarded, each.lost, each.response));
      result
          .table(table.build())
          .chart(
              new Chart(
                  "Response against threshold",
                  "Beside one server of twice the speed and buffer, and a central shortest queue,"
                      + " both in one zone.",
                  Chart.Axis.linear("threshold", Unit.PLAIN),
                  Chart.Axis.linear("meanResponse", Unit.PLAIN),
                  List.of(
                      line("two zones", all, Outcome::response),
                      line("one pooled server", all, each -> pooled),
                      line("central shortest queue", all, each -> central))));
    }
    return result.build();
  }

  private static Chart.Series line(
      String name, List<Outcome> all, ToDoubleFunction<Outcome> value) {
    return Chart.Series.of(
        name,
        Chart.Mark.LINE,
        all.size(),
        i -> all.get(i).threshold,
        i -> value.applyAsDouble(all.get(i)));
  }

  private static Outcome best(
      int capacity, Function<Integer, Outcome> solver, NavigableMap<Integer, Outcome> tried) {
    for (int threshold = 1;
        threshold < capacity;
        threshold += capacity <= EXHAUSTIVE ? 1 : 1 + threshold / 2) {
      tried.computeIfAbsent(threshold, solver);
    }
    tried.computeIfAbsent(capacity, solver);
    while (true) {
      // Of thresholds that differ only by rounding, the lowest.
      double least = tried.values().stream().mapToDouble(Outcome::response).min().orElseThrow();
      Outcome best =
          tried.values().stream()
              .filter(each -> each.response <= least * (1 + 1e-13))
              .findFirst()
              .orElseThrow();
      int known = tried.size();
      tried.computeIfAbsent(
          (best.threshold
                  + Objects.requireNonNullElse(tried.lowerKey(best.threshold), best.threshold))
              / 2,
          solver);
      tried.computeIfAbsent(
          (best.threshold
                  + Objects.requireNonNullElse(tried.higherKey(best.threshold), best.threshold))
              / 2,
          solver);
      if (tried.size() == known) {
        return best;
      }
    }
  }

  private static Outcome solve(
      double arrivalRate,
      double serviceRate,
      int capacity,
      double latency,
      int threshold,
      Workbench workbench) {
    Predicate<List<Integer>> forwards = lengths -> lengths.get(0) - lengths.get(1) >= threshold;
    ChainModel<List<Integer>> model =
        SortedQueues.model(
            2,
            capacity,
            1,
            serviceRate,
            (lengths, arrive) -> {
              arrive.accept(forwards.test(lengths) ? 1 : 0, arrivalRate);
              arrive.accept(1, arrivalRate);
            });
    return workbench.solve(
        model.chain(),
        solution -> {
          double forwarded =
              model.mean(solution, (total, lengths) -> forwards.test(lengths) ? 0.5 : 0);
          ChainModel.Reward<List<Integer>> losing =
              (total, lengths) ->
                  lengths.get(1) == capacity
                      ? 1
                      : lengths.get(0) == capacity && !forwards.test(lengths) ? 0.5 : 0;
          double accepted = model.mean(solution, (total, lengths) -> 1 - losing.at(total, lengths));
          double atServer = LevelStatistics.mean(solution) / (2 * arrivalRate * accepted);
          return new Outcome(
              threshold,
              forwarded,
              model.mean(solution, losing),
              atServer,
              atServer + forwarded * latency / accepted);
        });
  }
}
