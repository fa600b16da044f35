package dev.sojourn.logs;

import dev.sojourn.logs.store.Records;

/**
 * One request of a {@link Trace}. The same object stands for each request in turn, so copy what you
 * keep. Times are in seconds.
 */
public final class Request {
  private static final int SERVER_ERROR = 500;

  private final long origin;
  private final Trace.Numbering numbering;
  private long[] records = new long[0];
  private int at;
  private long index;

  Request(long origin, Trace.Numbering numbering) {
    this.origin = origin;
    this.numbering = numbering;
  }

  Request moveTo(long[] block, int offset, long position) {
    records = block;
    at = offset;
    index = position;
    return this;
  }

  /** Its place in the order of arrival. An attempt has that of the last request before it. */
  public long index() {
    return index;
  }

  /** Its arrival, from the first arrival. For an attempt, when that try began. */
  public double time() {
    return (records[at + Records.ARRIVAL] - origin) / 1e9;
  }

  /**
   * Its stamp as logged, on the axis of {@link #time}: the start of the second where stamps are
   * whole seconds. It marks the response if {@link Census#stampsMarkEnd}.
   */
  public double second() {
    return (Records.loggedStamp(records, at) - origin) / 1e9;
  }

  /** In the log's own unit; 0 if not logged. */
  public double size() {
    return Double.longBitsToDouble(records[at + Records.SIZE]);
  }

  /** Of the whole request, retries included; NaN if not logged. */
  public double duration() {
    return Double.longBitsToDouble(records[at + Records.DURATION]);
  }

  /** The wait in the proxy's own queue; 0 if not logged. */
  public double queueSeconds() {
    return Records.queueSeconds(records[at + Records.TIMERS]);
  }

  /** The time at {@link #backend}, without earlier tries; NaN if not logged. */
  public double upstreamSeconds() {
    return Records.unpackTimer((int) records[at + Records.TIMERS]);
  }

  /** A hash of its exact path; 0 if it has none. */
  public long route() {
    return records[at + Records.ROUTE];
  }

  /** An index into {@link Log#templates}; −1 if it has no path. */
  public int template() {
    return numbering.templateOfShape()[Records.shape(records[at + Records.NAMES])];
  }

  /** An index into {@link Census#backends}; −1 if not logged. */
  public int backend() {
    return numbering.backendOfPlace()[Records.place(records[at + Records.NAMES])];
  }

  /** An index into {@link Census#pools}; −1 if not logged. */
  public int pool() {
    return numbering.poolOfPlace()[Records.place(records[at + Records.NAMES])];
  }

  /** An index into {@link Balancers#list}; 0 where there is only one. */
  public int balancer() {
    return numbering.balancerOfWriter()[Records.writer(records[at + Records.FACTS])];
  }

  /** The HTTP status; 0 if not logged. */
  public int status() {
    return Records.status(records[at + Records.FACTS]);
  }

  /** A hash of the client's address; 0 if not logged. */
  public int client() {
    return (int) (records[at + Records.NAMES] >> 32);
  }

  /** Whether it counts as an error: a 5xx, or one that was cut short before any status. */
  public boolean isError() {
    return status() >= SERVER_ERROR || (lowerBound() && status() == 0);
  }

  /** Whether it was cut short, as by a timeout, so that its work may exceed its duration. */
  public boolean lowerBound() {
    return (records[at + Records.FACTS] & Records.LOWER_BOUND) != 0;
  }

  /** Whether this is a failed try at one backend, of a request that then went on to another. */
  public boolean attempt() {
    return (records[at + Records.FACTS] & Records.ATTEMPT) != 0;
  }

  /**
   * Its rank in the order of lines, which most servers write on completion. The ranks of one file
   * follow those of the file before. An attempt has the rank of its request.
   */
  public long line() {
    return Records.line(records[at + Records.FACTS]);
  }
}
