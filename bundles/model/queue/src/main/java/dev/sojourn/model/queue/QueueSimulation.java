package dev.sojourn.model.queue;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.Words;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.result.Unit;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.simulation.Confidence;
import dev.sojourn.numerics.simulation.Parallel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Simulates the queues that have no exact result. Independent runs double in length until the 95%
 * intervals are narrow, and the first half of each is dropped as warm-up.
 */
@Component
@Designate(ocd = QueueSimulation.Settings.class)
@Plugin(
    name = "queue-simulation",
    about = "Seeded runs of a queue with any gaps, patience, priorities or wait limit")
public final class QueueSimulation implements Solver<QueueModel, Result> {
  private static final int RUNS = 16;
  private static final int SHORTEST_RUN = 10_000;

  /** A measure that rests on fewer requests than this is not waited for, and is flagged. */
  private static final int FEW_EVENTS = 400;

  /** A mean that still rises by this share is no estimate of the steady one. */
  private static final double FAR_FROM_STEADY = 0.25;

  /** Dearer than any exact method, and cheaper than simulating a cluster, which gives less. */
  private static final double COST = 5e17;

  @ObjectClassDefinition
  @interface Settings {
    @AttributeDefinition(
        description = "The relative half-width of the 95% intervals at which to stop",
        min = "0")
    double precision() default 0.01;

    @AttributeDefinition(description = "The most requests to simulate", min = "0")
    double requests() default 4e7;
  }

  @Override
  public Class<QueueModel> problemType() {
    return QueueModel.class;
  }

  @Override
  public Offer offer(QueueModel model) {
    if (model.servers() == QueueModel.INFINITE) {
      return Offer.decline("infinitely many servers need no simulation");
    }
    return model.isCluster() && model.waitLimit().isEmpty()
        ? Offer.decline("it is for gaps that are not phase-type, patience, classes and waitLimit")
        : new Offer(COST, "nothing exact applies");
  }

  @Override
  public Result solve(QueueModel model, SolveContext context) {
    Settings settings = context.options().as(Settings.class);
    double precision = settings.precision();
    double budget = settings.requests();
    SplittableRandom seeds = new SplittableRandom(context.seed());
    List<QueueRun> runs =
        Stream.generate(() -> new QueueRun(model, seeds.split())).limit(RUNS).toList();
    long length = Math.max(SHORTEST_RUN, 20L * model.servers());
    advance(model, runs, length);
    Round earlier = advance(model, runs, length);
    for (length *= 2; ; length *= 2) {
      Round round = advance(model, runs, length);
      double simulated = 2.0 * length * RUNS;
      boolean settled =
          round.unsettled(precision).isEmpty()
              && round.risenSince(earlier, precision).isEmpty()
              && round.drawsAreTypical();
      if (settled || 2 * simulated > budget) {
        context.diagnostic("requests", (long) simulated);
        context.diagnostic("replications", RUNS);
        return round.describe(
            earlier,
            precision,
            "--option requests=" + Words.number(4 * Math.max(budget, simulated)));
      }
      earlier = round;
    }
  }

  private static Round advance(QueueModel model, List<QueueRun> runs, long requests) {
    List<RunTally> tallies = Parallel.map(runs, run -> run.advance(requests));
    List<Map<String, RunTally.Reading>> readings =
        tallies.stream().map(RunTally::readings).toList();
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    for (String measure : readings.get(0).keySet()) {
      List<RunTally.Reading> each =
          readings.stream().map(run -> Objects.requireNonNull(run.get(measure))).toList();
      double[] values = each.stream().mapToDouble(RunTally.Reading::value).toArray();
      estimates.put(
          measure,
          new Estimate(
              Arrays.stream(values).average().orElseThrow(),
              Confidence.halfWidth(values),
              each.stream().mapToLong(RunTally.Reading::events).sum()));
    }
    double secondMoment =
        model.classes().stream().mapToDouble(each -> each.rate() * each.service().moment(2)).sum()
            / model.traffic().rate();
    return new Round(
        model,
        estimates,
        tallies.stream().mapToDouble(RunTally::secondMoment).sum() / RUNS / secondMoment,
        tallies.stream().mapToDouble(run -> model.traffic().rate() / run.rate()).sum() / RUNS);
  }

  private record Estimate(double mean, double halfWidth, long events) {}

  /**
   * The estimates from the last halves of all runs.
   *
   * @param secondMomentSeen of the service times, as a share of the true one
   * @param meanGapSeen likewise
   */
  private record Round(
      QueueModel model,
      Map<String, Estimate> estimates,
      double secondMomentSeen,
      double meanGapSeen) {
    private Estimate get(String measure) {
      return Objects.requireNonNull(estimates.get(measure));
    }

    private List<String> measuresThat(Predicate<String> test) {
      return estimates.keySet().stream().filter(test).toList();
    }

    List<String> unsettled(double precision) {
      return measuresThat(
          measure ->
              !measure.startsWith("responseP")
                  && get(measure).events >= FEW_EVENTS
                  && get(measure).halfWidth > precision * get(measure).mean);
    }

    List<String> risenSince(Round earlier, double share) {
      return measuresThat(
          measure ->
              measure.startsWith("meanResponse")
                  && get(measure).mean - get(measure).halfWidth
                      > (earlier.get(measure).mean + earlier.get(measure).halfWidth) * (1 + share));
    }

    boolean drawsAreTypical() {
      return Math.abs(secondMomentSeen - 1) < 0.1 && Math.abs(meanGapSeen - 1) < 0.01;
    }

    /** A model that is simulated only for its {@code waitLimit} keeps the means of its formula. */
    private Map<String, Object> exactMeans() {
      return model.waitLimit().isPresent() && Priorities.givesMeans(model)
          ? Priorities.solve(model).measures()
          : Map.of();
    }

    Result describe(Round earlier, double precision, String mend) {
      if (!risenSince(earlier, FAR_FROM_STEADY).isEmpty()) {
        throw new ComputationException(
            "the queue was still filling when the runs ended, so it has no estimate; try " + mend);
      }
      Result.Builder result =
          new Result.Builder().measure("utilization", model.offeredLoad() / model.servers());
      Map<String, Object> exact = exactMeans();
      if (!exact.isEmpty()) {
        result.say("The means are exact, by the formula for priorities. The rest is simulated.");
      }
      Table.Builder intervals =
          new Table.Builder("intervals", "95% confidence intervals")
              .columns("measure", "estimate", "low", "high");
      estimates.forEach(
          (measure, estimate) -> {
            if (exact.containsKey(measure)) {
              result.measure(measure, exact.get(measure));
              return;
            }
            double most =
                measure.startsWith("mean") || measure.startsWith("response") ? Double.MAX_VALUE : 1;
            double mean = Math.min(most, estimate.mean);
            // With no event at all the runs agree, which says nothing of the error.
            double halfWidth = estimate.events == 0 ? Double.NaN : estimate.halfWidth;
            result.measure(measure, mean, Unit.ROUGH);
            intervals.row(
                measure, mean, Math.max(0, mean - halfWidth), Math.min(most, mean + halfWidth));
            if (Double.isNaN(mean)) {
              result.warn(measure + " is undefined: in some run no such request left the queue.");
            } else if (estimate.events < FEW_EVENTS) {
              result.warn(
                  measure
                      + " rests on too few rare events to be trusted: "
                      + estimate.events
                      + ".");
            }
          });
      if (!model.isBounded()) {
        result.measure("lossProbability", 0.0);
      }
      for (String measure : unsettled(precision)) {
        if (exact.containsKey(measure)) {
          continue;
        }
        result.warn(
            measure
                + " has not converged: its interval is ±"
                + Unit.SHARE.show(get(measure).halfWidth / get(measure).mean)
                + ". Try "
                + mend
                + ".");
      }
      if (!risenSince(earlier, precision).isEmpty()) {
        result.warn(
            "The runs were short of a steady state, so the simulated waits are too low. Try "
                + mend
                + ".");
      }
      if (!drawsAreTypical()) {
        result.warn(
            "Rare long services, gaps or phases have not had their true share of the runs. The"
                + " estimates may be far off, even outside their intervals.");
      }
      return result.table(intervals.build()).build();
    }
  }
}
