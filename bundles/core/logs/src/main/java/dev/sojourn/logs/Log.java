package dev.sojourn.logs;

import static java.util.Objects.requireNonNull;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Words;
import dev.sojourn.api.law.Sample;
import dev.sojourn.logs.store.Records;
import dev.sojourn.numerics.law.Tally;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One or more files, read. */
public record Log(Census census, @Nullable Trace stored, @Nullable PathNames storedPaths) {
  private static final int GAPS_KEPT_IN_ORDER = 50_000;

  /** How much a command needs of a log. Each includes the ones before. */
  public enum Depth {
    COUNTS,
    REQUESTS,
    PATHS
  }

  public Trace trace() {
    return requireNonNull(stored);
  }

  public PathNames paths() {
    return requireNonNull(storedPaths);
  }

  /** By {@link Request#template}, the most used first. */
  public List<RouteTemplate> templates() {
    return census.templates;
  }

  /**
   * The requests for one pool of backends. A log that names at most one pool is its own.
   *
   * @param name null for the pool with most work
   */
  public Log pool(@Nullable String name) {
    List<Census.Pool> pools = census.pools();
    List<String> names = pools.stream().map(Census.Pool::name).toList();
    if (name != null && !names.contains(name)) {
      throw new InputException(
          "--pool '"
              + name
              + "' is not in "
              + census.name()
              + ". "
              + (names.isEmpty()
                  ? "It names no pools, so leave --pool out."
                  : Words.suggest(name, names)));
    }
    if (pools.size() <= 1 || (name == null && census.chosenPool().isPresent())) {
      return this;
    }
    int chosen =
        name != null
            ? names.indexOf(name)
            : pools.indexOf(
                Collections.max(
                    pools,
                    Comparator.comparingDouble(Census.Pool::seconds)
                        .thenComparingLong(Census.Pool::requests)));
    int[] poolOfPlace = census.places.poolOfPlace();
    Census part = census.ofPool(chosen);
    Trace kept =
        trace()
            .only(
                Long.MIN_VALUE,
                Long.MAX_VALUE,
                (records, at) -> {
                  boolean inPool =
                      hasPlace(records, at)
                          && poolOfPlace[Records.place(records[at + Records.NAMES])] == chosen;
                  if (inPool) {
                    part.recount(records, at);
                  }
                  return inPool;
                })
            .orElseThrow(
                () ->
                    new InputException(
                        "--pool '"
                            + names.get(chosen)
                            + "' has no requests in this period. Choose another pool, or widen"
                            + " --since and --until."));
    return new Log(part, kept, storedPaths);
  }

  /**
   * The requests that began in a period, in seconds on the axis of {@link Request#time}. Backends,
   * pools, templates and balancers keep their numbers; times count from the period's first request.
   *
   * @param from the first moment that is in it; may be infinite
   * @param to the first that is not; may be infinite
   * @return empty if no request began then
   */
  public Optional<Log> between(double from, double to) {
    return cut(nanosAt(from), nanosAt(to));
  }

  /**
   * The requests that some backends answered, by their places in {@link Census#backends}; empty if
   * they answered none.
   */
  public Optional<Log> at(Set<Integer> backends) {
    int[] backendOfPlace = census.places.backendOfPlace();
    Census part = census.ofPeriod("backends " + new TreeSet<>(backends));
    return trace()
        .only(
            Long.MIN_VALUE,
            Long.MAX_VALUE,
            (records, at) -> {
              boolean kept =
                  hasPlace(records, at)
                      && backends.contains(
                          backendOfPlace[Records.place(records[at + Records.NAMES])]);
              if (kept) {
                part.recount(records, at);
                part.places.recount(records, at);
              }
              return kept;
            })
        .map(kept -> new Log(part, kept, storedPaths));
  }

  /** A request that was set aside is given no place. */
  private static boolean hasPlace(long[] records, int at) {
    return (records[at + Records.FACTS] & Records.SET_ASIDE) == 0;
  }

  private long nanosAt(double time) {
    return trace().startNanos()
        + Math.round(1e9 * Math.max(-1, Math.min(time, trace().span() + 1)));
  }

  Optional<Log> cut(long from, long to) {
    Census part = census.ofPeriod(from + " to " + to);
    return trace()
        .only(
            from,
            to,
            (records, at) -> {
              part.recount(records, at);
              part.places.recount(records, at);
              return true;
            })
        .map(kept -> new Log(part, kept, storedPaths));
  }

  /**
   * The moment that a user names, in seconds on the axis of {@link Request#time}; it may lie
   * outside the log. The text is a date and time or a time of day, in the log's zone unless it
   * names one, or an offset: {@code +90s} from the first request, {@code -2h} from the last.
   *
   * @param option such as "--at", for a refusal
   */
  public double moment(String option, String text) {
    return (new Moments(this).parse(option, text) - trace().startNanos()) / 1e9;
  }

  /** What the clock showed in the log's own zone, at a time on the axis of {@link Request#time}. */
  public ZonedDateTime clockAt(double time) {
    return Instant.EPOCH
        .plusNanos(trace().startNanos() + Math.round(time * 1e9))
        .atZone(census.zone());
  }

  /**
   * 32 hexadecimal digits that stand for the requests as read, and so for the content, the options,
   * the seed where it mattered, and any choice of pool or period. File names play no part. It is
   * empty at {@link Depth#COUNTS}.
   */
  public String digest() {
    return census.digest;
  }

  /**
   * The address or name behind a {@link Request#client}. It is kept only for a client that sent
   * more than about 1% of some stretch of requests, and a dozen at least.
   */
  public Optional<String> clientName(int client) {
    return census.reading.clients.of(client);
  }

  boolean reaches(Depth depth) {
    return depth == Depth.COUNTS || (depth == Depth.REQUESTS ? stored : storedPaths) != null;
  }

  /**
   * The positive sizes or durations, or the gaps; sizes fall back on durations where a log has only
   * those.
   */
  public Sample sample(String of) {
    if (of.equals("gaps")) {
      return gaps();
    }
    Tally tally =
        of.equals("sizes") && census.sizes().count() > 0 ? census.sizes() : census.durations();
    if (tally.count() == 0) {
      throw new InputException(
          census.name()
              + " has no "
              + of
              + " above 0. Name their column with --size-column or --duration-column; inspect shows"
              + " what was read.");
    }
    return tally.sample();
  }

  private Sample gaps() {
    if (census.timesInvented() || !(trace().span() > 0)) {
      throw new InputException(
          census.name()
              + " has no gaps between arrivals. Give a log with two different times at least.");
    }
    Tally tally = new Tally();
    DoubleStream.Builder sequence = DoubleStream.builder();
    double[] previous = {census.fromZero ? -trace().origin() : Double.NaN};
    trace()
        .forEach(
            (time, size, duration, route) -> {
              if (!Double.isNaN(previous[0])) {
                tally.add(time - previous[0]);
                if (tally.count() <= GAPS_KEPT_IN_ORDER) {
                  sequence.add(time - previous[0]);
                }
              }
              previous[0] = time;
            });
    return tally.sample(sequence.build().toArray());
  }
}
