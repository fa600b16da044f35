package dev.sojourn.solver.simulation;

import static java.util.Objects.requireNonNull;

import dev.sojourn.api.policy.Discipline;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.result.Unit;
import dev.sojourn.api.solve.Cluster;
import dev.sojourn.numerics.law.ArrivalStream;
import dev.sojourn.numerics.linear.Vectors;
import dev.sojourn.numerics.simulation.Confidence;
import dev.sojourn.numerics.simulation.Responses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Means over replications, with Student's 95% intervals. */
final class Estimates {
  /** A loss rarer than this is shown with its interval, but is not waited for. */
  private static final double RARE = 1e-3;

  private final Cluster cluster;
  private final List<Responses> runs = new ArrayList<>();
  private final Responses pooled;
  private final Map<String, double[]> values = new LinkedHashMap<>();
  private final double seconds;
  private final double secondMomentSeen;
  private final boolean phasesSeen;

  Estimates(Cluster cluster, List<Replication> replications) {
    this.cluster = cluster;
    pooled = new Responses(cluster.setup().servers());
    for (Replication replication : replications) {
      Responses run = new Responses(cluster.setup().servers());
      replication.rounds().forEach(round -> run.addAll(round.responses()));
      runs.add(run);
      pooled.addAll(run);
    }
    List<Replication.Round> rounds =
        replications.stream().flatMap(replication -> replication.rounds().stream()).toList();
    seconds = rounds.stream().mapToDouble(Replication.Round::seconds).sum();
    secondMomentSeen =
        rounds.stream().mapToDouble(Replication.Round::squares).sum()
            / rounds.stream().mapToLong(Replication.Round::requests).sum()
            / cluster.size().moment(2);
    phasesSeen = phasesSeen(cluster, replications);
    collect("meanWait", run -> run.total().meanWait());
    collect("waitVariance", run -> run.total().waitVariance());
    collect("meanResponse", run -> run.total().meanResponse());
    collect(
        "meanSlowdown",
        run -> slowdownExists() ? run.total().meanSlowdown() : Double.POSITIVE_INFINITY);
    collect("lossProbability", run -> run.total().lossProbability());
    for (int percent : new int[] {50, 95, 99}) {
      collect("responseP" + percent, run -> run.quantile(percent / 100.0));
    }
  }

  /** A rare phase of the arrivals may hold most of the waiting. */
  private static boolean phasesSeen(Cluster cluster, List<Replication> replications) {
    double[] shares = ArrivalStream.phaseShares(cluster.arrivals());
    double[] times = new double[shares.length];
    replications.forEach(each -> Vectors.addScaled(times, 1, each.timeInPhases()));
    double total = Vectors.sum(times);
    return shares.length == 1
        || IntStream.range(0, shares.length)
            .allMatch(i -> Math.abs(times[i] / total - shares[i]) <= 0.1 * shares[i]);
  }

  private void collect(String measure, ToDoubleFunction<Responses> reading) {
    values.put(measure, runs.stream().mapToDouble(reading).toArray());
  }

  private boolean slowdownExists() {
    return cluster.setup().farm().discipline() != Discipline.FCFS
        || Double.isFinite(cluster.size().moment(-1));
  }

  private double mean(String measure) {
    return Arrays.stream(requireNonNull(values.get(measure))).average().orElseThrow();
  }

  private double halfWidth(String measure) {
    return Confidence.halfWidth(requireNonNull(values.get(measure)));
  }

  private List<String> unsettled(double precision) {
    return Stream.of("meanWait", "meanResponse", "meanSlowdown", "lossProbability")
        .filter(measure -> halfWidth(measure) > precision * mean(measure))
        .filter(measure -> !measure.equals("lossProbability") || mean(measure) > RARE)
        .filter(
            measure -> !measure.equals("meanWait") || mean(measure) > RARE * mean("meanResponse"))
        .toList();
  }

  /**
   * Waiting grows with E[X²], so a run that has not yet seen the sizes behind it is too hopeful.
   */
  private boolean tailSeen() {
    return Math.abs(secondMomentSeen - 1) < 0.1;
  }

  boolean settled(double precision) {
    return unsettled(precision).isEmpty() && tailSeen() && phasesSeen;
  }

  Result.Builder result(double precision, String mend) {
    Result.Builder result = new Result.Builder();
    Table.Builder intervals =
        new Table.Builder("intervals", "95% confidence intervals")
            .columns("measure", "estimate", "low", "high");
    for (String measure : values.keySet()) {
      result.measure(measure, mean(measure), Unit.ROUGH);
      intervals.row(
          measure,
          mean(measure),
          Math.max(0, mean(measure) - halfWidth(measure)),
          mean(measure) + halfWidth(measure));
    }
    Farm farm = cluster.setup().farm();
    Table.Builder servers =
        new Table.Builder("servers", "Servers")
            .columns("server", "share", "utilization", "meanWait", "meanResponse");
    double busy = 0;
    for (int i = 0; i < farm.servers(); i++) {
      Responses.Part part = pooled.server(i);
      // Service that runs past the end of the run would count as more than full.
      double utilization = Math.min(1, part.service() / seconds / farm.workers());
      busy += utilization / farm.servers();
      servers.row(
          i + 1,
          (double) part.served() / pooled.total().served(),
          utilization,
          part.meanWait(),
          part.meanResponse());
    }
    result
        .measure("utilization", Math.min(1, busy), Unit.ROUGH)
        .table(intervals.build())
        .table(servers.build());
    if (!slowdownExists()) {
      result.warn("meanSlowdown is infinite, because sizes come arbitrarily near 0.");
    }
    if (!tailSeen()) {
      result.warn(
          "The heavy tail has not converged: the sizes drawn have "
              + Unit.SHARE.show(secondMomentSeen)
              + " of the true second moment. The means may be far off, even outside their"
              + " intervals.");
    }
    if (!phasesSeen) {
      result.warn(
          "A rare phase of the arrivals has not had its true share of the time. The means may be"
              + " far off, even outside their intervals. Try "
              + mend
              + ".");
    }
    for (String measure : unsettled(precision)) {
      result.warn(
          measure
              + " has not converged: its interval is ±"
              + Unit.SHARE.show(halfWidth(measure) / mean(measure))
              + ". Try "
              + mend
              + ".");
    }
    if (farm.capacity() != Farm.UNBOUNDED && mean("lossProbability") == 0) {
      result.warn(
          "No request was lost in the simulation, so lossProbability is too small to estimate.");
    }
    return result;
  }
}
