package dev.sojourn.calibration.changes;

import dev.sojourn.api.calibrate.Stays;
import dev.sojourn.api.cluster.ClusterModel;
import dev.sojourn.api.cluster.Episode;
import dev.sojourn.api.cluster.Percentiles;
import dev.sojourn.api.cluster.Suspicion;
import dev.sojourn.api.cluster.Timeline;
import dev.sojourn.calibration.marks.Interval;
import dev.sojourn.calibration.routing.ObservedCluster;
import dev.sojourn.calibration.sample.BackendRequests;
import dev.sojourn.calibration.sample.Excerpt;
import dev.sojourn.calibration.sample.LoggedRequest;
import dev.sojourn.calibration.sample.RouteGroups;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** One stretch of a log, as causes are shown it. */
final class LoggedEpisode implements Episode {
  /** The share of steady logs that may get a finding by chance. */
  private static final double FALSE_ALARMS = 0.002;

  private static final int BLOCKS = 40;
  private static final double SHORTEST_SECONDS = 5;
  private static final double SHORTEST_IN_STAYS = 20;

  private final Excerpt excerpt;
  private final ClusterModel model;
  private final BackendRequests stays;
  private final boolean[] explained;
  private final double[] excess;
  private final boolean stripped;
  private final long requestsInLog;

  /** The model has the measured workers. */
  LoggedEpisode(
      ObservedCluster observed, Excerpt excerpt, ClusterModel measured, List<Suspect> found) {
    this.excerpt = excerpt;
    model =
        measured.with(
            found.stream().map(Suspect::onLatestWork).reduce(measured.timeline(), Timeline::plus));
    stripped = observed.isExact(excerpt);
    stays = stripped ? excerpt.logged().inService(measured) : excerpt.logged();
    requestsInLog = observed.log().trace().count();
    explained = new boolean[stays.count()];
    for (int i = 0; i < explained.length; i++) {
      double time = request(i).arrival();
      explained[i] = found.stream().anyMatch(each -> each.explains(time));
    }
    excess =
        IntStream.range(0, stays.count())
            .mapToDouble(
                i ->
                    explained[i] || !stays.usable(i)
                        ? Double.NaN
                        : Math.log(
                            (stays.duration(i) + excerpt.resolution())
                                / model
                                    .timeline()
                                    .factor(stays.backend(i), stays.route(i), arrived(i))))
            .toArray();
    RouteGroups groups = new RouteGroups(stays, excerpt.resolution());
    removeMeans(stays::route, stays.routes(), i -> excess[i]);
    CrowdCurve.removeFrom(excess, stays, groups, stays::found);
    if (stays.backends() > 1) {
      CrowdCurve.removeFrom(excess, stays, groups, stays::foundInCluster);
      // Backends that served at different times must not take a shift between those times for their
      // own.
      IntUnaryOperator block = i -> (int) ((long) i * BLOCKS / excess.length);
      double[] ofBlock = means(block, BLOCKS, i -> excess[i]);
      removeMeans(stays::backend, stays.backends(), i -> excess[i] - ofBlock[block.applyAsInt(i)]);
    }
    removeMeans(stays::route, stays.routes(), i -> excess[i]);
  }

  private LoggedRequest request(int stay) {
    return excerpt.request(stays.source(stay));
  }

  private double[] means(IntUnaryOperator groupOf, int groups, IntToDoubleFunction value) {
    double[] sums = new double[groups];
    double[] counts = new double[groups];
    for (int i = 0; i < stays.count(); i++) {
      if (!Double.isNaN(value.applyAsDouble(i))) {
        sums[groupOf.applyAsInt(i)] += value.applyAsDouble(i);
        counts[groupOf.applyAsInt(i)]++;
      }
    }
    Arrays.setAll(sums, group -> sums[group] / counts[group]);
    return sums;
  }

  private void removeMeans(IntUnaryOperator groupOf, int groups, IntToDoubleFunction value) {
    double[] means = means(groupOf, groups, value);
    Arrays.setAll(excess, i -> excess[i] - means[groupOf.applyAsInt(i)]);
  }

  /** A period that is left, in which responses took many times as long, whatever the reason. */
  Optional<Suspicion> slowPeriod() {
    IntToDoubleFunction length =
        i -> explained[i] ? Double.NaN : Math.log(request(i).duration() + excerpt.resolution());
    double[] usual = means(stays::route, stays.routes(), length);
    List<Integer> open =
        IntStream.range(0, stays.count())
            .filter(i -> !explained[i])
            .boxed()
            .sorted(Comparator.comparingDouble(this::arrived))
            .toList();
    return Interval.in(
            open.stream().mapToDouble(this::arrived).toArray(),
            open.stream()
                .mapToDouble(i -> length.applyAsDouble(i) - usual[stays.route(i)])
                .toArray())
        .filter(
            period ->
                period.chiSquared() > critical()
                    && period.difference() > Math.log(Suspect.GREAT_HARM))
        .map(
            period ->
                new Suspicion(
                    Optional.empty(),
                    Math.exp(period.difference()),
                    period.from(),
                    period.to(),
                    period.squares(),
                    Timeline.STEADY))
        // A backlog that fills much of the log hides the marks of causes, but must not pass for
        // what is usual.
        .filter(
            marks ->
                lastsLongEnough(marks)
                    || lastsLongEnough(marks, upperQuartileBefore(marks.start())));
  }

  /** Whether it, and the time before it, outlast the hiccups that every cluster has. */
  boolean lastsLongEnough(Suspicion marks) {
    return lastsLongEnough(marks, upperQuartileBefore(Double.POSITIVE_INFINITY));
  }

  private boolean lastsLongEnough(Suspicion marks, double usualStay) {
    double shortest = Math.max(SHORTEST_SECONDS, SHORTEST_IN_STAYS * usualStay);
    return marks.end().orElseGet(this::lastUnexplained) - marks.start() >= shortest
        && (marks.end().isPresent() || marks.start() - from() >= shortest);
  }

  /** A shift shows only in the time that no incident accounts for. */
  private double lastUnexplained() {
    return IntStream.range(0, explained.length)
        .filter(i -> !explained[i])
        .mapToDouble(this::arrived)
        .max()
        .orElse(from());
  }

  private double upperQuartileBefore(double time) {
    Percentiles before =
        Percentiles.of(
            IntStream.range(0, stays.count())
                .filter(i -> arrived(i) < time)
                .mapToDouble(stays::duration));
    return before.count() == 0 ? Double.POSITIVE_INFINITY : before.at(0.75);
  }

  /**
   * When the requests that came during a period had been answered, and the cluster held no more
   * than it usually did.
   */
  double settled(double from, double to) {
    double longest =
        IntStream.range(0, excerpt.count())
            .mapToObj(excerpt::request)
            .filter(each -> each.arrival() >= from && each.arrival() < to)
            .mapToDouble(LoggedRequest::duration)
            .max()
            .orElse(0);
    BackendRequests whole = excerpt.logged();
    double usual =
        Percentiles.of(
                IntStream.range(0, whole.count())
                    .filter(i -> whole.arrival(i) < from)
                    .mapToDouble(whole::foundInCluster))
            .at(0.75);
    return Math.max(
        to + 2 * longest,
        IntStream.range(0, whole.count())
            .filter(i -> whole.arrival(i) > to && whole.foundInCluster(i) <= usual)
            .mapToDouble(whole::arrival)
            .findFirst()
            .orElse(to));
  }

  @Override
  public ClusterModel model() {
    return model;
  }

  @Override
  public Stays stays() {
    return stays;
  }

  @Override
  public double arrived(int request) {
    return request(request).arrival();
  }

  @Override
  public double from() {
    return excerpt.request(0).arrival();
  }

  @Override
  public double to() {
    return excerpt.request(excerpt.count() - 1).arrival();
  }

  @Override
  public boolean showsOwnWork() {
    return stripped;
  }

  @Override
  public double excess(int request) {
    return excess[request];
  }

  @Override
  public double harm(double from, double to) {
    IntPredicate during = i -> request(i).arrival() >= from && request(i).arrival() < to;
    // Only the time before is usual, since a backlog may outlast its cause.
    double[] usual =
        means(
            stays::route,
            stays.routes(),
            i -> explained[i] || arrived(i) >= from ? Double.NaN : request(i).duration());
    int[] within = IntStream.range(0, stays.count()).filter(during).toArray();
    int[] open =
        Arrays.stream(within).filter(i -> !explained[i] && usual[stays.route(i)] > 0).toArray();
    return 2 * open.length <= within.length
        ? 1
        : Arrays.stream(open).mapToDouble(i -> request(i).duration()).sum()
            / Arrays.stream(open).mapToDouble(i -> usual[stays.route(i)]).sum();
  }

  @Override
  public boolean failed(int request) {
    return !explained[request] && request(request).ending() == LoggedRequest.Ending.FAILED;
  }

  @Override
  public double critical() {
    return critical(requestsInLog);
  }

  /**
   * Bonferroni's bound, with a test at every request, and the tail of chi-squared taken as
   * exp(−x/2).
   */
  static double critical(long requests) {
    return 2 * Math.log((double) requests * 3 / FALSE_ALARMS);
  }
}
