package dev.sojourn.logs.store;

import dev.sojourn.logs.parse.Batch;

/** How a request is packed into seven longs, in memory and on disk. */
public final class Records {
  /** Nanoseconds since 1970. A {@link Batch} holds the logged stamp here. */
  public static final int ARRIVAL = 0;

  public static final int SIZE = 1;
  public static final int DURATION = 2;

  /** The hash of the exact path. */
  public static final int ROUTE = 3;

  /** The time in the proxy's queue in the high half, and the time at the backend in the low. */
  public static final int TIMERS = 4;

  /** From the top: 36 bits of line, 12 of writer, 10 of status and 6 of flags. */
  public static final int FACTS = 5;

  /** From the top: 32 bits of client, 16 of path shape and 16 of place (pool and backend). */
  public static final int NAMES = 6;

  public static final int STRIDE = 7;

  public static final int LOWER_BOUND = 1;
  public static final int ATTEMPT = 2;
  public static final int STAMP_MARKS_END = 4;

  /** The stamp was a whole second, and the arrival was drawn within it. */
  public static final int SPREAD = 8;

  public static final int SET_ASIDE = 16;

  /** Shapes and places are numbered from 1 up to this; 0 is none. */
  public static final int MOST_NAMES = 0xffff;

  /** The files and hosts that wrote the lines are numbered from 0 up to this. */
  public static final int MOST_WRITERS = 0xfff;

  public static final int NO_TIMER = Integer.MIN_VALUE;
  public static final long NANOS = 1_000_000_000;

  private Records() {}

  /** Whole microseconds up to half an hour, and negated milliseconds beyond. */
  public static int packTimer(double seconds) {
    if (!(seconds >= 0)) {
      return NO_TIMER;
    }
    return seconds < 2000 ? (int) (seconds * 1e6 + 0.5) : -(int) (seconds * 1e3 + 0.5);
  }

  public static double unpackTimer(int timer) {
    return timer >= 0 ? timer / 1e6 : timer == NO_TIMER ? Double.NaN : timer / -1e3;
  }

  public static long timers(int queue, int upstream) {
    return (long) queue << 32 | (upstream & 0xffffffffL);
  }

  public static double queueSeconds(long timers) {
    return timers >> 32 == 0 ? 0 : unpackTimer((int) (timers >> 32));
  }

  public static int withStatus(int facts, int status) {
    return (facts & ~0xffc0) | status << 6;
  }

  public static int status(long facts) {
    return (int) facts >>> 6 & 0x3ff;
  }

  public static long withOrigin(long facts, long line, int writer) {
    return line << 28 | (long) writer << 16 | (facts & 0xffff);
  }

  public static int writer(long facts) {
    return (int) facts >>> 16 & MOST_WRITERS;
  }

  public static long line(long facts) {
    return facts >>> 28;
  }

  public static long names(int client, int shape, int place) {
    return (long) client << 32 | (long) shape << 16 | place;
  }

  public static int shape(long names) {
    return (int) names >>> 16;
  }

  public static int place(long names) {
    return (int) names & MOST_NAMES;
  }

  /** How far the arrival lies before the stamp. */
  public static long nanosBeforeStamp(long facts, double duration) {
    return (facts & STAMP_MARKS_END) != 0 && duration > 0 ? Math.round(duration * NANOS) : 0;
  }

  /** The stamp as it was logged, from a record whose arrival has been worked out. */
  public static long loggedStamp(long[] records, int at) {
    long facts = records[at + FACTS];
    long stamp =
        records[at + ARRIVAL]
            + nanosBeforeStamp(facts, Double.longBitsToDouble(records[at + DURATION]));
    return (facts & SPREAD) == 0 ? stamp : Math.floorDiv(stamp, NANOS) * NANOS;
  }
}
