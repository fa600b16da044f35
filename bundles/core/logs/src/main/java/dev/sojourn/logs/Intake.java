package dev.sojourn.logs;

import static dev.sojourn.logs.store.Records.NANOS;

import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.Timing.Site;
import dev.sojourn.logs.parse.Batch;
import dev.sojourn.logs.parse.BatchTaker;
import dev.sojourn.logs.store.Overlaps;
import dev.sojourn.logs.store.Records;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Takes one file's batches in order: counts their requests, turns stamps into arrival times, and
 * passes them on to be stored. For one thread at a time.
 */
final class Intake implements BatchTaker {
  private static final int STRIDE = Records.STRIDE;

  /**
   * Whether a file's stamps are whole seconds is judged by this many, since a finer stamp may be
   * whole by chance.
   */
  private static final int JUDGED_BY = 256;

  /** A reader that is not cut into parts hands over its requests in batches of this many. */
  private static final int BATCH = 2048;

  private final String file;
  private final Census census;
  private final Collected collected;
  private final RandomGenerator random;
  private final Overlaps.@Nullable Reading runs;
  private final Batch sink;
  private final long[] attempt = new long[STRIDE];
  private long[] held = new long[0];
  private int heldCount;
  private boolean judged;
  private boolean spread;
  private boolean exact;
  private long invented;
  private long seen;
  private long stampStep = NANOS;
  private long durationStep = NANOS;
  private boolean anyDuration;
  private Site site = Site.UNKNOWN;

  // The batch's own numbers for shapes and backends, turned into the log's.
  private int[] shapeOf = new int[0];
  private int[] writerOf = new int[0];
  private int[] placeOf = new int[0];
  private int[] poolOfPlace = new int[0];

  /** When the next try of the latest request began. */
  private long nextTry;

  Intake(
      String file, Collected collected, Overlaps.@Nullable Reading runs, RandomGenerator random) {
    this.file = file;
    this.collected = collected;
    this.census = collected.census;
    this.runs = runs;
    this.random = random;
    this.sink =
        new Batch(detail(), collected.options) {
          @Override
          public void request(long stamp, boolean stampMarksEnd, double size, double duration) {
            super.request(stamp, stampMarksEnd, size, duration);
            if (count == BATCH) {
              flush();
            }
          }
        };
  }

  private Batch.Detail detail() {
    return switch (collected.depth) {
      case COUNTS -> Batch.Detail.COUNTS;
      case REQUESTS -> Batch.Detail.REQUESTS;
      case PATHS -> Batch.Detail.PATHS;
    };
  }

  @Override
  public RequestSink sink() {
    return sink;
  }

  @Override
  public Batch newBatch() {
    return new Batch(detail(), collected.options);
  }

  @Override
  public void flush() {
    take(sink, 0);
  }

  @Override
  public void take(Batch batch, long linesBefore) {
    batch.dropRepeats(collected.repeats);
    exact |= batch.fromZero;
    census.fromZero |= batch.fromZero;
    census.reading.note(batch, file, linesBefore);
    site = batch.timing.site() == Site.UNKNOWN ? site : batch.timing.site();
    writerOf = zeroed(writerOf, batch.writers.size() + 1);
    collected.notePaths(batch.paths);
    shapeOf = zeroed(shapeOf, batch.shapes.size() + 1);
    placeOf = zeroed(placeOf, 2 * batch.names.size() + 2);
    poolOfPlace = zeroed(poolOfPlace, placeOf.length);
    census.tally(batch.records, 0, batch.count * STRIDE);
    int from = 0;
    for (Batch.Attempt failed : batch.attempts) {
      if (failed.request() < batch.count) {
        takeRequests(batch, from, failed.request() + 1);
        from = failed.request() + 1;
        takeAttempt(batch, failed);
      }
    }
    takeRequests(batch, from, batch.count);
    batch.clear();
    collected.progress.at(census.requests());
  }

  private static int[] zeroed(int[] table, int length) {
    if (table.length < length) {
      return new int[2 * length];
    }
    Arrays.fill(table, 0, length, 0);
    return table;
  }

  private void takeRequests(Batch batch, int from, int to) {
    long[] records = batch.records;
    for (int i = from; i < to; i++) {
      int at = i * STRIDE;
      long facts = records[at + Records.FACTS];
      double duration = Double.longBitsToDouble(records[at + Records.DURATION]);
      if ((facts & Records.SET_ASIDE) == 0) {
        int writer = Records.writer(facts);
        int place =
            site == Site.SERVER && writer != 0 && batch.numbers[3 * i + 2] == 0
                ? census.places.number(
                    batch.names.text(batch.numbers[3 * i + 1]), batch.writers.text(writer), "")
                : place(batch, batch.numbers[3 * i + 1], batch.numbers[3 * i + 2]);
        census.places.count(place, duration - Records.queueSeconds(records[at + Records.TIMERS]));
        records[at + Records.NAMES] =
            Records.names(
                (int) records[at + Records.NAMES], shape(batch, batch.numbers[3 * i]), place);
        records[at + Records.FACTS] =
            Records.withOrigin(facts, census.requests(), balancer(batch, writer));
      }
      census.count(records, at);
      if (seen++ < 4096 || seen % 61 == 0) {
        measureResolution(records[at + Records.ARRIVAL], duration);
      }
      accept(records, at);
    }
  }

  /** Logs that are written behind the balancer do not show which one sent a request. */
  private int balancer(Batch batch, int number) {
    if (writerOf[number] == 0) {
      boolean behind = site == Site.SERVER || site == Site.SERVER_SIDECAR || site == Site.CLIENT;
      writerOf[number] =
          1
              + census.reading.writers.number(
                  behind ? "" : file, behind ? "" : batch.writers.text(number));
    }
    return writerOf[number] - 1;
  }

  private int shape(Batch batch, int number) {
    if (number == 0) {
      return 0;
    }
    if (shapeOf[number] == 0) {
      shapeOf[number] = collected.routes.shape(batch.shapes, number);
    }
    collected.routes.count(shapeOf[number]);
    return shapeOf[number];
  }

  private int place(Batch batch, int pool, int backend) {
    int key = backend != 0 ? 2 * backend : 2 * pool + 1;
    if ((pool | backend) != 0 && (placeOf[key] == 0 || poolOfPlace[key] != pool)) {
      poolOfPlace[key] = pool;
      placeOf[key] =
          census.places.number(
              batch.names.text(pool),
              batch.names.text(backend),
              batch.addresses.getOrDefault(List.of(pool, backend), ""));
    }
    return placeOf[key];
  }

  /** The attempt follows its request, whose arrival then gives it a time. */
  private void takeAttempt(Batch batch, Batch.Attempt failed) {
    int at = failed.request() * STRIDE;
    long facts = batch.records[at + Records.FACTS];
    if ((facts & Records.SET_ASIDE) != 0) {
      return;
    }
    String pool = batch.names.text(batch.numbers[3 * failed.request() + 1]);
    int place = census.places.number(pool, failed.backend(), "");
    census.places.countAttempt(place);
    census.attempts++;
    System.arraycopy(batch.records, at, attempt, 0, STRIDE);
    attempt[Records.SIZE] = 0;
    attempt[Records.DURATION] = Double.doubleToRawLongBits(failed.seconds());
    attempt[Records.TIMERS] = Records.timers(0, Records.packTimer(failed.seconds()));
    attempt[Records.FACTS] =
        Records.withOrigin(
            Records.ATTEMPT | Records.LOWER_BOUND, Records.line(facts), Records.writer(facts));
    attempt[Records.NAMES] = (attempt[Records.NAMES] & ~(long) Records.MOST_NAMES) | place;
    accept(attempt, 0);
  }

  /** Finds the largest powers of ten, up to a second, that divide all stamps and all durations. */
  private void measureResolution(long stamp, double duration) {
    while (stamp != RequestSink.NO_TIME && stamp % stampStep != 0) {
      stampStep /= 10;
    }
    anyDuration |= duration >= 0;
    while (duration > 0 && Math.round(duration * NANOS) % durationStep != 0) {
      durationStep /= 10;
    }
  }

  private void accept(long[] records, int at) {
    if (judged) {
      arrive(records, at);
      return;
    }
    if (heldCount * STRIDE == held.length) {
      held = Arrays.copyOf(held, 2 * held.length + JUDGED_BY * STRIDE);
    }
    System.arraycopy(records, at, held, heldCount++ * STRIDE, STRIDE);
    if (seen == JUDGED_BY) {
      judge();
    }
  }

  private void judge() {
    judged = true;
    boolean anyTime = false;
    for (int i = 0; i < heldCount; i++) {
      anyTime |= held[i * STRIDE] != RequestSink.NO_TIME;
    }
    spread = !exact && anyTime && stampStep == NANOS;
    census.spread |= spread;
    for (int i = 0; i < heldCount; i++) {
      arrive(held, i * STRIDE);
    }
  }

  /** Ends the file. */
  void finish() {
    flush();
    if (!judged) {
      judge();
    }
    if (seen > 0) {
      census.reading.noteResolution(stampStep / 1e9, anyDuration ? durationStep / 1e9 : 0);
    }
  }

  private void arrive(long[] records, int at) {
    long stamp = records[at + Records.ARRIVAL];
    long facts = records[at + Records.FACTS];
    double duration = Double.longBitsToDouble(records[at + Records.DURATION]);
    if ((facts & Records.ATTEMPT) != 0) {
      records[at + Records.ARRIVAL] = nextTry;
      nextTry += duration > 0 ? Math.round(duration * NANOS) : 0;
      collected.storeAttempt(records, at);
      return;
    }
    long arrival;
    if (stamp == RequestSink.NO_TIME) {
      census.timesInvented = true;
      invented += (long) (random.nextExponential() * NANOS);
      arrival = invented;
      facts &= ~Records.STAMP_MARKS_END;
      census.arrived(arrival, stamp, facts);
    } else {
      arrival = stamp - Records.nanosBeforeStamp(facts, duration);
      if ((facts & Records.SET_ASIDE) == 0) {
        census.arrived(arrival, stamp, facts);
      }
      if (runs != null) {
        runs.add(stamp, Double.longBitsToDouble(records[at + Records.SIZE]), duration);
      }
      if (spread && collected.depth != Log.Depth.COUNTS && stamp % NANOS == 0) {
        arrival += (long) (random.nextDouble() * NANOS);
        facts |= Records.SPREAD;
      }
    }
    if (collected.depth != Log.Depth.COUNTS) {
      records[at + Records.ARRIVAL] = arrival;
      records[at + Records.FACTS] = facts;
      if ((facts & Records.SET_ASIDE) == 0) {
        nextTry = arrival + (long) (Records.queueSeconds(records[at + Records.TIMERS]) * NANOS);
        collected.store(records, at);
      } else {
        collected.storeAside(records, at);
      }
    }
  }
}
