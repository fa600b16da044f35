package dev.sojourn.calibration.sample;

import dev.sojourn.api.cluster.Percentiles;
import dev.sojourn.numerics.linear.Vectors;
import dev.sojourn.numerics.simulation.JobHeap;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A fixed number of clients that each wait for their answer before they ask again. Their arrivals
 * depend on the servers, so they cannot be replayed as they were logged.
 */
public final class LoadTest {
  private static final int LEAST_REQUESTS = 200;
  private static final int BLOCKS = 30;
  private static final int LEAST_SHUFFLED = 50;
  private static final double CERTAINTY = 4.5;
  private static final int LEAST_TURNS = 4;

  /** Browsers also wait for answers. It matters once this share of the clients is waiting. */
  private static final double NOTABLE_WAITING = 0.08;

  private final int clients;

  /** How long each client in turn pauses between an answer and its next request. */
  private final double[] pauses;

  private LoadTest(int clients, Excerpt excerpt) {
    this.clients = Math.min(clients, excerpt.count() / 2);
    double[] ends = ends(excerpt);
    pauses = new double[excerpt.count() - this.clients];
    // Which answer freed which request is not logged, so only the mean of nearby pauses is known.
    RandomGenerator random = new SplittableRandom(1);
    int block = Math.max(LEAST_REQUESTS, 10 * this.clients);
    for (int from = 0; from < pauses.length; from += block) {
      int to = Math.min(pauses.length, from + block);
      double mean =
          IntStream.range(from, to)
              .mapToDouble(
                  i ->
                      excerpt.starts.stream()
                              .anyMatch(start -> start > i && start <= i + this.clients)
                          ? Double.NaN
                          : excerpt.arrival[i + this.clients] - ends[i])
              .filter(Double::isFinite)
              .average()
              .orElse(0);
      for (int i = from; i < to; i++) {
        pauses[i] = Math.max(0, mean) * random.nextExponential();
      }
    }
  }

  /** About how many clients there were. */
  public int clients() {
    return clients;
  }

  /** How long each client in turn pauses between an answer and its next request. */
  public double[] pauses() {
    return pauses.clone();
  }

  private static double[] ends(Excerpt excerpt) {
    return excerpt.requests.stream()
        .mapToDouble(request -> request.arrival() + request.duration())
        .sorted()
        .toArray();
  }

  /**
   * In open traffic a slow request does not hold later ones back, so shuffling the durations among
   * neighbours leaves what arrivals find the same, or less. With N waiting clients, arrivals come
   * at a rate proportional to N − n, and so find less by Var(n) / (N − mean n).
   */
  public static Optional<LoadTest> detect(Excerpt excerpt) {
    if (excerpt.count() < LEAST_REQUESTS) {
      return Optional.empty();
    }
    double[] durations = excerpt.requests.stream().mapToDouble(LoggedRequest::duration).toArray();
    double[] found = found(excerpt, durations);
    Percentiles sorted = Percentiles.of(Arrays.stream(found));
    int most = (int) sorted.at(0.999) + 1;
    if (excerpt.coarse == null && followAnswersAtOnce(excerpt, sorted)) {
      return Optional.of(new LoadTest(most, excerpt));
    }
    double mean = Vectors.sum(found) / found.length;
    int block = Math.max(LEAST_SHUFFLED, (int) (10 * mean));
    double[] shuffled = found(excerpt, shuffle(durations, block));
    double[] deficits = new double[BLOCKS];
    for (int i = 0; i < found.length; i++) {
      deficits[(int) ((long) i * BLOCKS / found.length)] +=
          (shuffled[i] - found[i]) * BLOCKS / found.length;
    }
    // Queueing alone can raise what shuffled requests find, but Poisson arrivals still find the
    // time average (Wolff, 1982). Evenly paced ones find less, and shuffling changes nothing.
    double waiting = meanWaiting(excerpt, durations);
    double deficit = Math.min(Vectors.sum(deficits) / BLOCKS, waiting - mean);
    double error = Math.sqrt(variance(deficits, BLOCKS) / (BLOCKS - 1));
    double spread = variance(found, block);
    boolean tooSteady = spread < 0.5 * variance(shuffled, block) && mean >= 1;
    double thinking = tooSteady ? 0 : spread / deficit;
    double clients = Math.max(1, mean + thinking);
    boolean heldBack = deficit > CERTAINTY * error && waiting > NOTABLE_WAITING * clients;

    if (!tooSteady && !heldBack) {
      return Optional.empty();
    }
    int estimate = (int) Math.round(mean + Math.max(1, thinking));
    // A backlog that swallows much of the log looks like as many clients that hardly ever ask
    // again.
    if (LEAST_TURNS * Math.max(most, estimate) > excerpt.count()) {
      return Optional.empty();
    }
    return Optional.of(
        new LoadTest(
            namedClients(excerpt, estimate)
                .orElse(excerpt.coarse == null ? Math.max(most, estimate) : estimate),
            excerpt));
  }

  /** The mean number of requests in flight (Little, 1961), without the time between stretches. */
  private static double meanWaiting(Excerpt excerpt, double[] durations) {
    double span = excerpt.arrival[excerpt.count() - 1] - excerpt.arrival[0];
    for (int start : excerpt.starts.subList(1, excerpt.starts.size())) {
      span -= excerpt.arrival[start] - excerpt.arrival[start - 1];
    }
    return Vectors.sum(durations) / span;
  }

  /** The number of client addresses, if that could be the number of clients. */
  private static Optional<Integer> namedClients(Excerpt excerpt, int estimate) {
    int addresses =
        (int) excerpt.requests.stream().mapToInt(LoggedRequest::client).distinct().count();
    return Optional.of(addresses).filter(count -> 2 * count > estimate && count < 3 * estimate);
  }

  private static double[] found(Excerpt excerpt, double[] durations) {
    double[] found = new double[durations.length];
    JobHeap leaving = new JobHeap();
    for (int i = 0; i < found.length; i++) {
      while (leaving.size() > 0 && leaving.key(0) <= excerpt.arrival[i]) {
        leaving.removeFirst();
      }
      found[i] = leaving.size();
      leaving.add(excerpt.surelyPresentUntil(excerpt.arrival[i], durations[i]), 0);
    }
    return found;
  }

  /** Clients without a pause, which shuffling cannot reveal if all durations are alike. */
  private static boolean followAnswersAtOnce(Excerpt excerpt, Percentiles found) {
    int count = excerpt.count();
    int clients = (int) found.at(0.9) + 1;
    double[] ends = ends(excerpt);
    double usual =
        excerpt.requests.stream().mapToDouble(LoggedRequest::duration).average().orElseThrow();
    // In open traffic the gap is about usual / √clients, since the number in flight is Poisson.
    double atOnce = usual * Math.min(0.1, 0.5 / Math.sqrt(clients));
    long prompt =
        IntStream.range(clients, count)
            .filter(i -> Math.abs(excerpt.arrival[i] - ends[i - clients]) <= atOnce)
            .count();
    return usual > 5 * excerpt.resolution && prompt > 0.8 * count && clients < count / 20;
  }

  private static double[] shuffle(double[] values, int block) {
    RandomGenerator random = new SplittableRandom(1);
    double[] shuffled = values.clone();
    for (int i = 0; i < shuffled.length; i++) {
      int other = random.nextInt(i - i % block, i + 1);
      shuffled[i] = shuffled[other];
      shuffled[other] = values[i];
    }
    return shuffled;
  }

  /** About the mean of each block, so that a slow trend does not count. */
  private static double variance(double[] values, int block) {
    double sum = 0;
    for (int from = 0; from < values.length; from += block) {
      double[] part = Arrays.copyOfRange(values, from, Math.min(values.length, from + block));
      sum += Vectors.dot(part, part) - Math.pow(Vectors.sum(part), 2) / part.length;
    }
    return Math.max(0, sum) / values.length;
  }
}
