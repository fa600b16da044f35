package dev.sojourn.logs;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.Timing;
import dev.sojourn.api.trace.Timing.Event;
import dev.sojourn.logs.parse.Batch;
import dev.sojourn.logs.store.Records;
import dev.sojourn.numerics.law.Tally;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What was read, in bounded memory. Filled once by {@link LogLoader}, and only read after that. */
public final class Census {
  static final int MOST_EXAMPLES = Batch.MOST_EXAMPLES;

  /** A file and how it was read. */
  public record Source(String name, String format, long requests, long skipped) {}

  /** A guess, and the option that overrides it. */
  public record Guess(String subject, String value, String option) {}

  /** A line that was no request. */
  public record Skip(String file, long line, String reason, String text) {}

  /**
   * A server that the log names.
   *
   * @param address its host and port; empty if not logged
   * @param pool an index into {@link #pools}; −1 if not logged
   * @param requests with the failed attempts at it
   */
  public record Backend(String name, String address, int pool, long requests) {}

  /**
   * A group of servers.
   *
   * @param seconds the sum of its requests' durations, without their wait in the proxy
   */
  public record Pool(String name, long requests, double seconds) {}

  final ReadingNotes reading;
  private final int pool;
  private final Tally sizes = new Tally();
  private final Tally durations = new Tally();
  private final Timeline timeline = new Timeline();
  private final Writers.Counts byWriter = new Writers.Counts();
  private long requests;
  private long setAside;
  private long withPath;
  private long withDuration;
  private long markingEnd;
  private double bytes;
  private double seconds;
  private double queuedSeconds;
  private double longestSeconds;
  final Places places;
  List<RouteTemplate> templates = List.of();
  long attempts;
  long lowerBounds;
  boolean spread;
  boolean fromZero;
  boolean timesInvented;
  String digest = "";

  Census() {
    reading = new ReadingNotes();
    places = new Places();
    pool = -1;
  }

  /** Starts the census of one pool, which {@link #recount} fills. */
  Census ofPool(int chosen) {
    Census part = new Census(this, chosen, places, "pool " + chosen);
    part.setAside = setAside;
    return part;
  }

  /** Starts the census of a period, which counts its backends' requests anew. */
  Census ofPeriod(String bounds) {
    return new Census(this, pool, places.uncounted(), bounds);
  }

  private Census(Census whole, int pool, Places places, String part) {
    this.reading = whole.reading;
    this.places = places;
    this.pool = pool;
    this.digest = Digest.of(whole.digest, part);
    this.templates = whole.templates;
    this.longestSeconds = whole.longestSeconds;
    this.spread = whole.spread;
    this.fromZero = whole.fromZero;
    this.timesInvented = whole.timesInvented;
  }

  /** Counts the request in a record, which {@link #tally} must see too. */
  void count(long[] records, int at) {
    double size = Double.longBitsToDouble(records[at + Records.SIZE]);
    double duration = Double.longBitsToDouble(records[at + Records.DURATION]);
    long facts = records[at + Records.FACTS];
    bytes += size;
    seconds += duration > 0 ? duration : 0;
    longestSeconds = duration > longestSeconds ? duration : longestSeconds;
    queuedSeconds += Records.queueSeconds(records[at + Records.TIMERS]);
    if ((facts & Records.SET_ASIDE) != 0) {
      setAside++;
      return;
    }
    requests++;
    withPath += records[at + Records.ROUTE] != 0 ? 1 : 0;
    withDuration += duration >= 0 ? 1 : 0;
    markingEnd += (facts & Records.STAMP_MARKS_END) != 0 ? 1 : 0;
    lowerBounds += facts & Records.LOWER_BOUND;
  }

  /**
   * Tallies the sizes and durations in a range of records. A tally is larger than the processor's
   * nearest caches, and in loops this short its misses overlap.
   */
  void tally(long[] records, int from, int to) {
    tally(records, from, to, Records.SIZE, sizes);
    tally(records, from, to, Records.DURATION, durations);
  }

  private static void tally(long[] records, int from, int to, int field, Tally tally) {
    for (int at = from; at < to; at += Records.STRIDE) {
      double value = Double.longBitsToDouble(records[at + field]);
      if (value > 0 && (records[at + Records.FACTS] & Records.SET_ASIDE) == 0) {
        tally.add(value);
      }
    }
  }

  /** Counts a record that the whole log's trace holds. */
  void recount(long[] records, int at) {
    long facts = records[at + Records.FACTS];
    if ((facts & Records.ATTEMPT) != 0) {
      attempts++;
      return;
    }
    count(records, at);
    tally(records, at, at + Records.STRIDE);
    if ((facts & Records.SET_ASIDE) == 0) {
      long stamp = Records.loggedStamp(records, at);
      double duration = Double.longBitsToDouble(records[at + Records.DURATION]);
      arrived(
          stamp - Records.nanosBeforeStamp(facts, duration),
          timesInvented ? RequestSink.NO_TIME : stamp,
          facts);
    }
  }

  /** Counts when a request came, and who logged it. */
  void arrived(long arrival, long stamp, long facts) {
    byWriter.add(Records.writer(facts), arrival);
    if (stamp != RequestSink.NO_TIME) {
      timeline.add(arrival, stamp);
    }
  }

  void warn(String warning) {
    reading.warn(warning);
  }

  public List<Source> sources() {
    return List.copyOf(reading.sources);
  }

  public List<Guess> guesses() {
    return List.copyOf(reading.guesses);
  }

  /** All warnings of reading, with {@link #headlineWarnings} first. */
  public List<String> warnings() {
    return Stream.concat(headlineWarnings().stream(), reading.warnings.stream()).toList();
  }

  /** Sentences that must stand beside any conclusion from this log, since they may overturn it. */
  public List<String> headlineWarnings() {
    return reading.headlineWarnings();
  }

  public List<Skip> skips() {
    return List.copyOf(reading.skips);
  }

  /** The sizes above zero. */
  public Tally sizes() {
    return sizes;
  }

  /** The durations above zero. */
  public Tally durations() {
    return durations;
  }

  public Timeline timeline() {
    return timeline;
  }

  /** The requests that are work for the cluster, and so are in the trace. */
  public long requests() {
    return requests;
  }

  /** The requests of the whole log that are no work for the cluster, such as WebSockets. */
  public long setAside() {
    return setAside;
  }

  public long skipped() {
    return reading.skipped;
  }

  public long withPath() {
    return withPath;
  }

  public long withDuration() {
    return withDuration;
  }

  /** The sum of sizes. For a whole log it includes the requests that were set aside. */
  public double bytes() {
    return bytes;
  }

  /** The sum of durations. For a whole log it includes the requests that were set aside. */
  public double seconds() {
    return seconds;
  }

  /** The longest duration in the whole log, set aside or not; 0 if none is logged. */
  public double longestSeconds() {
    return longestSeconds;
  }

  /** The sum of the logged waits in the proxy's own queue. */
  public double queuedSeconds() {
    return queuedSeconds;
  }

  /** By {@link Request#backend}. In the census of one pool, the other pools' show no requests. */
  public List<Backend> backends() {
    return places.backends(pool);
  }

  /** By {@link Request#pool}: all pools of the log, even in the census of one. */
  public List<Pool> pools() {
    return places.pools();
  }

  /** The pool that {@link Log#pool} chose out of several. */
  public Optional<String> chosenPool() {
    return pool < 0 ? Optional.empty() : Optional.of(pools().get(pool).name());
  }

  /** The step of the stamps in seconds, such as 0.001; the coarsest among the files. */
  public double stampResolution() {
    return reading.stampResolution;
  }

  /** The step of the durations in seconds; 0 if none is logged. */
  public double durationResolution() {
    return reading.durationResolution;
  }

  /** Whether most stamps mark the response rather than the arrival. */
  public boolean stampsMarkEnd() {
    return 2 * markingEnd > requests;
  }

  /** Where the log is written, and what its durations cover. */
  public Timing timing() {
    return withDuration > 0
        ? reading.timing
        : Timing.of(reading.timing.site(), Event.UNKNOWN, Event.UNKNOWN);
  }

  /**
   * The files or hosts that logged the requests. Servers that write their own logs count as one.
   */
  public Balancers balancers() {
    return reading.writers.balancers(byWriter);
  }

  /** The zone of the log's first stamps, for showing clock times; UTC if they name none. */
  public ZoneId zone() {
    return requireNonNullElse(reading.zone, ZoneOffset.UTC);
  }

  /** The proxy or platform that wrote the log, such as "haproxy" or "alb"; empty if unknown. */
  public String proxy() {
    return reading.proxy;
  }

  /** If durations or backends are missing, the line of server configuration that logs both. */
  public Optional<String> loggingAdvice() {
    return Optional.of(reading.loggingAdvice).filter(line -> !line.isEmpty());
  }

  /** Whether stamps in whole seconds were spread by the seed. */
  public boolean spread() {
    return spread;
  }

  /** Whether the log has no times, so that Poisson arrivals stand in. */
  public boolean timesInvented() {
    return timesInvented;
  }

  /** The file's name, or the number of files. */
  public String name() {
    List<Source> sources = reading.sources;
    return sources.size() == 1
        ? sources.get(0).name
        : sources.isEmpty() ? "these files" : sources.size() + " files";
  }
}
