package dev.sojourn.planning.prediction;

import dev.sojourn.api.cluster.Count;
import dev.sojourn.api.result.Estimate;
import dev.sojourn.calibration.result.Uncertainty;
import dev.sojourn.numerics.simulation.Parallel;
import dev.sojourn.planning.scenario.ClusterScenario;
import dev.sojourn.planning.scenario.ModelledRequests;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spans the predictions of every model that the log does not rule out. Both ends are then widened
 * for chance, as seen on other days; for as much of the backtest's error as chance leaves over; and
 * for doubt about the work, which grows with the log's drift and with the distance from the logged
 * load.
 */
final class ModelRanges implements Ranges {
  private static final int REQUESTS_IN_OTHER_DAYS = 120_000;
  private static final int FEWEST_DAYS = 5;
  private static final int MOST_DAYS = 16;

  /** No model is trusted to a smaller standard error than these: of the mean, and of the tail. */
  private static final double[] LEAST_MODEL_ERROR = {0.03, 0.06};

  /** Chance enters twice: on the day that was logged, and on the day that is predicted. */
  private static final double TWO_DAYS = Math.sqrt(2);

  /**
   * The standard error of the logarithm of the work, downwards and upwards, for each unit of the
   * logarithm of the load over the logged one. A quiet log cannot show how much of the time a busy
   * server would overlap.
   */
  private static final double[] ERROR_BY_DISTANCE = {0.15, 0.05};

  private static final double NEGLIGIBLE_DOUBT = 0.005;
  private static final double NOTABLE = 1.1;

  /** Behind a shared limit, a server's own workers mostly decide where a request waits. */
  private static final double NOTABLE_IF_SHARED = 1.3;

  private final Replay replay;
  private final ModelledRequests requests;
  private final ClusterScenario scenario;
  private @Nullable List<Replay> otherDays;
  private @Nullable Others others;

  /** The same days under other models, and with less and more work. */
  private record Others(List<Replay> rivals, Replay lighter, Replay heavier) {}

  ModelRanges(Replay replay, ModelledRequests requests) {
    this.replay = replay;
    this.requests = requests;
    scenario = replay.scenario();
  }

  @Override
  public Replay replay() {
    return replay;
  }

  private synchronized List<Replay> otherDays() {
    if (otherDays == null) {
      double wanted = REQUESTS_IN_OTHER_DAYS / requests.traffic().count(scenario.model());
      long count =
          replay.abandoned() ? 0 : (long) Math.max(FEWEST_DAYS, Math.min(MOST_DAYS, wanted));
      otherDays =
          Parallel.map(
              LongStream.range(0, count).boxed().toList(),
              day ->
                  Replay.on(
                      scenario,
                      replay.dispatch(),
                      List.of(
                          requests.anotherDay(
                              scenario.model(), 101 * scenario.rules().seed() + day))));
    }
    return otherDays;
  }

  private synchronized Others others() {
    if (others == null) {
      double distance =
          Math.max(
              0,
              Math.log(
                  scenario.meanLoad()
                      / new ClusterScenario(scenario.subject(), scenario.rules()).meanLoad()));
      others =
          new Others(
              scenario.rivals().stream().map(replay::again).toList(),
              withWork(-1, distance),
              withWork(1, distance));
    }
    return others;
  }

  private Replay withWork(int side, double distance) {
    double error =
        Math.hypot(
            scenario.subject().uncertainty().drift(),
            ERROR_BY_DISTANCE[side < 0 ? 0 : 1] * distance);
    double factor = Math.exp(side * NINETY_PERCENT * error);
    return !(error > NEGLIGIBLE_DOUBT)
        ? replay
        : replay.again(
            scenario.suffering(
                model -> model.withRoutes(route -> route.withWork(route.work().times(factor)))));
  }

  @Override
  public boolean mayKeepUp() {
    return Stream.concat(Stream.of(others().lighter), others().rivals.stream())
        .anyMatch(each -> !each.overloaded());
  }

  @Override
  public boolean beyondSeen() {
    double notable = scenario.model().shared().isPresent() ? NOTABLE_IF_SHARED : NOTABLE;
    boolean onlyBounded =
        !scenario.model().has(machine -> machine.slots().filter(Count::known).isPresent());
    return onlyBounded
        && others().rivals.stream()
            .anyMatch(
                rival ->
                    rival.scenario().model().has(machine -> machine.workers().isEmpty())
                        && !(replay.mean() <= notable * rival.mean()));
  }

  @Override
  public Estimate of(ToDoubleFunction<Replay> statistic, boolean ofTail) {
    ToDoubleFunction<Replay> figure =
        each -> each.abandoned() ? Double.POSITIVE_INFINITY : statistic.applyAsDouble(each);
    double value = statistic.applyAsDouble(replay);
    double[] logs = otherDays().stream().mapToDouble(figure).map(Math::log).sorted().toArray();
    if (!Double.isFinite(value) || !(value > 0) || logs.length < 2) {
      return Estimate.of(value);
    }
    DoubleSummaryStatistics models =
        Stream.concat(Stream.of(replay), others().rivals.stream())
            .mapToDouble(figure)
            .filter(each -> !Double.isNaN(each))
            .summaryStatistics();
    Uncertainty tested = scenario.subject().uncertainty();
    double model =
        NINETY_PERCENT
            * Math.max(
                LEAST_MODEL_ERROR[ofTail ? 1 : 0],
                ofTail ? tested.tailError() : tested.meanError());
    double lighter = Math.max(0, Math.log(value / figure.applyAsDouble(others().lighter)));
    double heavier = Math.max(0, Math.log(figure.applyAsDouble(others().heavier) / value));
    // Only waiting can shrink, so a good day is not far below the best that was simulated.
    double toBestDay = Math.max(0, Math.log(value) - logs[0]);
    double below =
        Math.hypot(
            lighter,
            Math.min(toBestDay + 2 * model, Math.hypot(model, TWO_DAYS * chance(logs, -1))));
    double above = Math.hypot(heavier, Math.hypot(model, TWO_DAYS * chance(logs, 1)));
    return new Estimate(
        value,
        Double.isNaN(below) ? 0 : models.getMin() / Math.exp(below),
        Double.isNaN(above) ? Double.POSITIVE_INFINITY : models.getMax() * Math.exp(above));
  }

  /**
   * How far chance reaches to one side of the median. A bad day can be far worse than a good one is
   * better, so each side has its own spread: that of a half-normal with the same mean distance.
   */
  private static double chance(double[] sorted, int side) {
    int count = sorted.length;
    double median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    double distance =
        Arrays.stream(sorted).map(value -> Math.max(0, side * (value - median))).sum();
    return Ranges.student(count) * Math.sqrt(Math.PI / 2) * distance / (count / 2);
  }

  @Override
  public double[] samples(boolean ofTail) {
    return otherDays().stream()
        .mapToDouble(day -> Math.log(ofTail ? day.quantile(0.99) : day.score()))
        .toArray();
  }
}
