package dev.sojourn.simulation;

import static java.util.Objects.requireNonNull;

import dev.sojourn.api.cluster.ClusterModel;
import dev.sojourn.api.cluster.Route;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Requests from which days to simulate are made. Growth brings new visitors: copies of logged
 * clients' requests, moved a little in time and with fresh work. So bursts within a visit stay as
 * they were, and the day keeps its shape. With one seed, a busier day holds all of a quieter one.
 */
public final class Traffic {
  /** Past this many requests in a day, further growth compresses time instead. */
  private static final int MOST_REQUESTS = 400_000;

  /** Below this share of the visitors, less traffic stretches time instead. */
  private static final double LEAST_KEPT = 0.25;

  /**
   * Without addresses, one visitor's burst looks like a rise in the rate. So copies are then moved
   * by at least this share of the log, or these seconds if that is less.
   */
  private static final double ANONYMOUS_SHARE = 0.04;

  private static final double ANONYMOUS_SECONDS = 120;

  /** An address with more than this share of the requests is a gateway, and not a visitor. */
  private static final double GATEWAY = 0.02;

  private final Arrival[] arrivals;
  private final double loggedShare;
  private final double[] thinking;
  private final int[] visitors;

  /** How far in time a copy of a visitor may be moved. */
  private final double reach;

  /** How a day treats the logged requests. */
  public enum Likeness {
    /** They come as logged, with their own work where the log shows it. */
    AS_LOGGED,
    /**
     * They come as logged, with other work of their routes, so that a run does not give the log
     * back.
     */
    FRESH_WORK,
    /** Chance brings other visitors. */
    ANOTHER
  }

  /**
   * Takes at least one request, in the order of time from 0.
   *
   * @param loggedShare the part of all requests that these are
   * @param thinking for a load test, the seconds between each answer in turn and its client's next
   *     request
   */
  public Traffic(List<Arrival> requests, double loggedShare, double... thinking) {
    this.arrivals = requests.toArray(Arrival[]::new);
    this.loggedShare = loggedShare;
    this.thinking = thinking.clone();
    visitors = visitors(arrivals);
    boolean anonymous =
        IntStream.range(0, visitors.length).filter(i -> visitors[i] == i).count()
            > visitors.length / 2;
    double least = anonymous ? Math.min(ANONYMOUS_SECONDS, ANONYMOUS_SHARE * span()) : 0;
    reach =
        thinking.length > 0
            ? 0
            : Math.max(
                least,
                RateSmoothing.halfWidth(
                    requests.stream().mapToDouble(Arrival::time).toArray(), visitors));
  }

  /** For each request, the first of its visitor. Without a usable address, each is its own. */
  private static int[] visitors(Arrival[] arrivals) {
    Map<Integer, int[]> firstAndCount = new HashMap<>();
    for (int i = 0; i < arrivals.length; i++) {
      int first = i;
      firstAndCount.computeIfAbsent(arrivals[i].client(), client -> new int[] {first, 0})[1]++;
    }
    int[] visitors = new int[arrivals.length];
    for (int i = 0; i < visitors.length; i++) {
      int[] seen = requireNonNull(firstAndCount.get(arrivals[i].client()));
      visitors[i] = seen[1] > GATEWAY * visitors.length ? i : seen[0];
    }
    return visitors;
  }

  /** Other requests of the same log, from any time on. */
  public Traffic of(List<Arrival> others) {
    double start = others.get(0).time();
    return new Traffic(
        others.stream().map(each -> each.at(each.time() - start)).toList(), loggedShare, thinking);
  }

  public int count() {
    return arrivals.length;
  }

  public Arrival arrival(int request) {
    return arrivals[request];
  }

  public List<Arrival> arrivals() {
    return Collections.unmodifiableList(Arrays.asList(arrivals));
  }

  /** Seconds from the first arrival to the last. */
  public double span() {
    return arrivals[arrivals.length - 1].time();
  }

  public double loggedShare() {
    return loggedShare;
  }

  /** The first request of the same visitor. */
  public int visitor(int request) {
    return visitors[request];
  }

  double thinking(int answer) {
    return thinking.length == 0 ? 0 : thinking[answer % thinking.length];
  }

  /** A logged moment on this traffic's clock. */
  double clock(double loggedTime) {
    int next = 0;
    for (int high = arrivals.length - 1; next < high; ) {
      int middle = (next + high) >>> 1;
      if (arrivals[middle].loggedTime() < loggedTime) {
        next = middle + 1;
      } else {
        high = middle;
      }
    }
    double time = arrivals[next].time() - (arrivals[next].loggedTime() - loggedTime);
    return next == 0 ? time : Math.max(arrivals[next - 1].time(), time);
  }

  static RandomGenerator chance(long seed, int request, int copy) {
    return new SplittableRandom(
        (seed * 0x2545f4914f6cdd1dL + request) * 0x5851f42d4c957f2dL + copy);
  }

  /** About how many requests a day of a model has. */
  public double count(ClusterModel model) {
    return count() * copies(model) * mix(model);
  }

  /** How long such a day lasts. */
  public double span(ClusterModel model) {
    return span() * pace(model);
  }

  private static double mix(ClusterModel model) {
    double logged = model.routes().stream().mapToDouble(Route::rate).sum();
    return logged > 0 ? model.rate() / model.clients().traffic() / logged : 1;
  }

  /** How many visitors come for each logged one. A load test multiplies its clients instead. */
  private double copies(ClusterModel model) {
    double most = Math.max(1, MOST_REQUESTS / (count() * mix(model)));
    return model.clients().waiting().isPresent()
        ? 1
        : Math.max(LEAST_KEPT, Math.min(model.clients().traffic() / loggedShare, most));
  }

  private double pace(ClusterModel model) {
    return model.clients().waiting().isPresent()
        ? 1
        : copies(model) * loggedShare / model.clients().traffic();
  }

  /** A day with the model's multiples of the traffic. Nothing else of the model enters. */
  public Day day(ClusterModel model, long seed, Likeness likeness) {
    boolean keepsLogged = likeness != Likeness.ANOTHER || model.clients().waiting().isPresent();
    double copies = copies(model);
    double[] wanted =
        model.routes().stream().mapToDouble(route -> copies * route.traffic()).toArray();
    DoubleStream.Builder times = DoubleStream.builder();
    LongStream.Builder names = LongStream.builder();
    for (int i = 0; i < arrivals.length; i++) {
      RandomGenerator random = chance(seed, visitors[i], -1);
      double multiple = wanted[arrivals[i].route()];
      if (keepsLogged && random.nextDouble() < multiple) {
        times.add(arrivals[i].time());
        names.add(i);
      }
      double fresh = keepsLogged ? multiple - 1 : multiple;
      long copy = 0;
      for (double clock = random.nextExponential();
          clock < fresh;
          clock += random.nextExponential()) {
        // Mirrored at both ends, which keeps the rate there.
        times.add(
            span()
                - Math.abs(
                    span() - Math.abs(arrivals[i].time() + reach * (2 * random.nextDouble() - 1))));
        names.add(++copy << 32 | i);
      }
    }
    double[] unsorted = times.build().toArray();
    return unsorted.length == 0
        ? sorted(new double[1], new long[1], 1, seed, false)
        : sorted(
            unsorted, names.build().toArray(), pace(model), seed, likeness == Likeness.AS_LOGGED);
  }

  private Day sorted(double[] unsorted, long[] names, double pace, long seed, boolean ownWork) {
    int[] order = Order.of(unsorted);
    double[] times = new double[order.length];
    int[] sources = new int[order.length];
    int[] copies = new int[order.length];
    double[] ranks = new double[order.length];
    for (int i = 0; i < order.length; i++) {
      times[i] = unsorted[order[i]] * pace;
      sources[i] = (int) names[order[i]];
      copies[i] = (int) (names[order[i]] >> 32);
      OptionalDouble own = arrivals[sources[i]].rank();
      ranks[i] =
          ownWork && copies[i] == 0 && own.isPresent()
              ? own.getAsDouble()
              : chance(seed, sources[i], copies[i]).nextDouble();
    }
    return new Day(this, times, sources, copies, ranks, pace, seed);
  }
}
