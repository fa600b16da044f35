package dev.sojourn.calibration.changes;

import dev.sojourn.api.cluster.ClusterModel;
import dev.sojourn.api.cluster.Percentiles;
import dev.sojourn.api.cluster.Route;
import dev.sojourn.api.cluster.Suspicion;
import dev.sojourn.api.cluster.Timeline;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.calibration.fitting.Reruns;
import dev.sojourn.calibration.result.Finding;
import dev.sojourn.calibration.routing.ObservedCluster;
import dev.sojourn.calibration.sample.BackendRequests;
import dev.sojourn.calibration.sample.Excerpt;
import dev.sojourn.calibration.sample.LoggedRequest;
import dev.sojourn.calibration.sample.Stretches;
import dev.sojourn.logs.Trace;
import dev.sojourn.simulation.Arrival;
import dev.sojourn.simulation.ClusterRun;
import dev.sojourn.simulation.Day;
import dev.sojourn.simulation.Steering;
import dev.sojourn.simulation.Traffic;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Replays a suspect's period with and without its cause, to see how much of the harm the cause
 * accounts for.
 */
public final class Proof {
  private static final int REPLAYS = 4;

  private static final int MOST_DURING = 30_000;
  private static final int AROUND = 5000;
  private static final double MOST_OF_IT = 0.5;

  /** Below this rise of the mean there is no excess to account for. */
  private static final double NOTABLE_HARM = 1.15;

  private static final int ROUTES_NAMED = 3;

  private final ObservedCluster observed;
  private final ClusterModel model;
  private final Suspect suspect;
  private final Excerpt excerpt;
  private final Traffic traffic;
  private final List<LoggedRequest> during;
  private final List<LoggedRequest> usual;

  /**
   * All suspects of the log are left out of what is usual, and the model has them all in its
   * timeline.
   */
  public Proof(ObservedCluster observed, ClusterModel model, Suspect suspect, List<Suspect> all) {
    this.model = model;
    this.observed = observed;
    this.suspect = suspect;
    Trace trace = observed.log().trace();
    long first = trace.indexAt(suspect.marks().start());
    long last = Math.min(first + MOST_DURING, trace.indexAt(suspect.settled()));
    excerpt =
        observed.excerpt(
            Stretches.range(
                observed.log(),
                Math.max(0, first - AROUND),
                Math.min(trace.count(), last + AROUND)));
    traffic = observed.traffic(excerpt, model);
    List<LoggedRequest> requests =
        IntStream.range(0, excerpt.count())
            .mapToObj(excerpt::request)
            .filter(each -> !each.attempt())
            .toList();
    during = requests.stream().filter(each -> isDuring(each.arrival())).toList();
    usual =
        requests.stream()
            .filter(
                each ->
                    (each.arrival() < suspect.marks().start()
                            || each.arrival() >= suspect.settled())
                        && all.stream().noneMatch(other -> other.explains(each.arrival())))
            .toList();
  }

  private boolean isDuring(double time) {
    return time >= suspect.marks().start()
        && time < suspect.marks().end().orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * The finding. A slow period without a cause is none if the model of the normal cluster has it
   * too.
   *
   * @param holds whether the model describes the normal cluster
   * @param others policies to replay the period under, by name
   */
  public Optional<Finding> judge(boolean holds, Map<String, Steering> others) {
    Finding.Latency harmed = latency(during);
    Finding.Latency normal = latency(usual);
    Suspicion marks = suspect.marks();
    Steering steering = observed.variant().steering();
    steering = marks.effect().absences().isEmpty() ? steering : steering.by(Steering.Choice.POLICY);
    boolean ofTime = !marks.effect().equals(Timeline.STEADY);
    Percentiles with = replay(model, traffic, steering);
    if (suspect.cause().isEmpty() && isOrdinary(harmed, with, holds, steering)) {
      return Optional.empty();
    }
    Percentiles without = replay(undone(), withoutSurges(), steering);
    double harm = Math.log(harmed.mean() / normal.mean());
    OptionalDouble share =
        ofTime && Math.abs(harm) > Math.log(NOTABLE_HARM)
            ? OptionalDouble.of(
                Math.max(0, Math.min(1, Math.log(with.mean() / without.mean()) / harm)))
            : OptionalDouble.empty();
    // Without a model of the queues, a rise in every backend's times may as well be waiting,
    // unless the wait for a worker is measured: what is left is then a wait for what all share.
    boolean marksSuffice =
        holds
            || (isQueueMeasured()
                && marks.effect().slowdowns().stream().allMatch(Timeline.Slowdown::elsewhere))
            || marks.effect().slowdowns().stream().allMatch(each -> each.backend().isPresent())
            || (marks.culprit().isPresent() && suspect.isShiftOfWork());
    boolean proven =
        marksSuffice && (suspect.isShiftOfWork() || !holds || share.orElse(1) >= MOST_OF_IT);
    Map<String, Double> byPolicy = new TreeMap<>();
    if (proven && holds && ofTime && marks.end().isPresent()) {
      others.forEach((name, other) -> byPolicy.put(name, replay(model, traffic, other).at(0.99)));
    }
    return Optional.of(
        new Finding(
            suspect.cause().filter(unused -> proven),
            marks,
            harmed,
            normal,
            holds ? share : OptionalDouble.empty(),
            hardestHit(),
            oneClient(),
            without.at(0.99),
            byPolicy));
  }

  /**
   * Whether the log shows each wait for a worker, whatever the check says of the rest of the model.
   */
  private boolean isQueueMeasured() {
    return observed.isExact(excerpt)
        && !model.has(
            machine ->
                BackendRequests.workersInTurn(machine) == Farm.UNBOUNDED
                    || machine.cores().isPresent());
  }

  /** A model that failed its check may be too slow, so it excuses a period only by way of luck. */
  private boolean isOrdinary(
      Finding.Latency harmed, Percentiles replayed, boolean holds, Steering steering) {
    return holds
        ? harmed.mean() < Suspect.GREAT_HARM * replayed.mean() || isBadLuck(harmed, steering)
        : isQueueMeasured() && replayed.mean() < harmed.mean() && isBadLuck(harmed, steering);
  }

  /** Whether the worst luck in work, of all backends or of the hardest hit, does as much harm. */
  private boolean isBadLuck(Finding.Latency harmed, Steering steering) {
    BadLuck luck = new BadLuck(model, observed.log().trace().count());
    double length =
        during.stream().mapToDouble(LoggedRequest::arrival).max().orElse(0)
            - suspect.marks().start();
    // A backlog shows only some time after the work that built it.
    double from = suspect.marks().start() - length / 2;
    int[] routes =
        traffic.arrivals().stream()
            .filter(each -> each.loggedTime() >= from && each.loggedTime() < from + length)
            .mapToInt(Arrival::route)
            .toArray();
    return Stream.of(OptionalInt.empty(), slowestBackend())
        .map(
            backend ->
                new Timeline.Slowdown(
                    backend,
                    OptionalInt.empty(),
                    from,
                    from + length,
                    luck.factor(
                        IntStream.of(routes), backend.isEmpty() ? 1 : 1.0 / model.servers())))
        .map(slowdown -> model.with(model.timeline().plus(Timeline.ofSlowdowns(List.of(slowdown)))))
        .anyMatch(unlucky -> harmed.mean() < replay(unlucky, traffic, steering).mean());
  }

  private OptionalInt slowestBackend() {
    return traffic.arrivals().stream()
        .filter(each -> isDuring(each.loggedTime()) && each.logged().backend() >= 0)
        .collect(
            Collectors.groupingBy(
                each -> each.logged().backend(),
                TreeMap::new,
                Collectors.summingDouble(each -> each.logged().stay())))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .stream()
        .mapToInt(Map.Entry::getKey)
        .findFirst();
  }

  private ClusterModel undone() {
    Timeline effect = suspect.marks().effect();
    return model.with(
        !suspect.isShiftOfWork()
            ? model.timeline().minus(effect)
            : model
                .timeline()
                .plus(
                    Timeline.ofSlowdowns(
                        effect.slowdowns().stream().map(Timeline.Slowdown::inverse).toList())));
  }

  private Traffic withoutSurges() {
    RandomGenerator random = new SplittableRandom(observed.seed());
    return traffic.of(
        traffic.arrivals().stream()
            .filter(
                each ->
                    each.time() == 0
                        || suspect.marks().effect().surges().stream()
                            .noneMatch(
                                surge ->
                                    surge.covers(each.route(), each.loggedTime())
                                        && random.nextDouble() * surge.factor() > 1))
            .toList());
  }

  /** The response times of the period's requests. */
  private Percentiles replay(ClusterModel cluster, Traffic requests, Steering steering) {
    return Percentiles.of(
        IntStream.range(0, REPLAYS)
            .boxed()
            .flatMapToDouble(seed -> responses(cluster, requests, steering, seed)));
  }

  private DoubleStream responses(
      ClusterModel cluster, Traffic requests, Steering steering, int seed) {
    DoubleStream.Builder responses = DoubleStream.builder();
    Day day = requests.day(cluster, observed.seed() + seed, Traffic.Likeness.FRESH_WORK);
    ClusterRun.run(
        Reruns.asRerun(observed, cluster),
        day,
        steering,
        new ClusterRun.Observer() {
          @Override
          public void answered(
              int request, int backend, double arrived, double sent, double finished, double own) {
            gaveUp(request, backend, arrived, sent, finished);
          }

          @Override
          public void gaveUp(int request, int backend, double arrived, double sent, double now) {
            if (isDuring(day.arrival(request).loggedTime())) {
              responses.add(now - arrived + day.arrival(request).outside());
            }
          }
        });
    return responses.build();
  }

  private static Finding.Latency latency(List<LoggedRequest> requests) {
    Percentiles times = Percentiles.of(requests.stream().mapToDouble(LoggedRequest::duration));
    return new Finding.Latency(
        times.count(),
        times.mean(),
        times.at(0.99),
        requests.stream().mapToDouble(each -> each.answered() ? 0 : 1).average().orElse(0));
  }

  private int route(LoggedRequest request) {
    return observed.numbering().route(request.path().template());
  }

  private List<String> hardestHit() {
    Map<Integer, Double> normal =
        usual.stream()
            .collect(
                Collectors.groupingBy(
                    this::route, Collectors.averagingDouble(LoggedRequest::duration)));
    Map<Integer, Double> lost =
        during.stream()
            .collect(
                Collectors.groupingBy(
                    this::route,
                    TreeMap::new,
                    Collectors.summingDouble(
                        each -> each.duration() - normal.getOrDefault(route(each), 0.0))));
    return lost.entrySet().stream()
        .filter(each -> each.getValue() > 0)
        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
        .map(each -> observed.numbering().templates().get(each.getKey()))
        .filter(name -> !name.equals(Route.OTHER))
        .limit(ROUTES_NAMED)
        .toList();
  }

  /** The client that sent most of a surge, and not of the usual requests too, as a gateway does. */
  private OptionalInt oneClient() {
    for (Timeline.Surge surge : suspect.marks().effect().surges()) {
      Map<Integer, Long> sent =
          during.stream()
              .filter(each -> surge.covers(route(each), each.arrival()))
              .collect(Collectors.groupingBy(LoggedRequest::client, Collectors.counting()));
      double surplus =
          (double) sent.values().stream().mapToLong(count -> count).sum()
              * (1 - 1 / surge.factor());
      return sent.entrySet().stream()
          .filter(each -> each.getKey() != 0 && each.getValue() > MOST_OF_IT * surplus)
          .mapToInt(Map.Entry::getKey)
          .filter(
              client ->
                  (double) usual.stream().filter(each -> each.client() == client).count()
                      < MOST_OF_IT * usual.size())
          .findFirst();
    }
    return OptionalInt.empty();
  }
}
