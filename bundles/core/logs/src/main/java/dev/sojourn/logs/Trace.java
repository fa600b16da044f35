package dev.sojourn.logs;

import dev.sojourn.api.Cancellation;
import dev.sojourn.logs.store.RecordFile;
import dev.sojourn.logs.store.Records;
import dev.sojourn.logs.store.SortedRecords;
import dev.sojourn.logs.store.TraceWriter;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * Requests in the order of arrival, in memory or on disk. Many threads may walk it at once. A file
 * behind it closes when it is collected.
 */
public final class Trace {
  private static final int STRIDE = Records.STRIDE;
  private static final int BUSY_SEARCH_STEPS = 200;

  private final SortedRecords requests;
  private final SortedRecords attempts;
  private final SortedRecords aside;
  private final Numbering numbering;
  private final long start;
  private final long end;

  /** Receives requests; the time is in seconds from the first arrival. */
  public interface Visitor {
    void request(double time, double size, double duration, long route);
  }

  /** From the numbers in a record, which were given while reading, to the final ones. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read for every request.
  record Numbering(
      int[] templateOfShape, int[] backendOfPlace, int[] poolOfPlace, int[] balancerOfWriter) {}

  Trace(SortedRecords requests, SortedRecords attempts, SortedRecords aside, Numbering numbering) {
    this.aside = aside;
    this.requests = requests;
    this.attempts = attempts;
    this.numbering = numbering;
    this.start = requests.arrival(0);
    this.end = requests.arrival(requests.count() - 1);
  }

  /** The number of requests, without failed attempts. */
  public long count() {
    return requests.count();
  }

  /** The number of failed attempts. */
  public long attempts() {
    return attempts.count();
  }

  /** Seconds from the first arrival to the last. */
  public double span() {
    return (end - start) / 1e9;
  }

  /** The first arrival, in seconds since 1970. */
  public double origin() {
    return start / 1e9;
  }

  /** The index of the first request that arrives at this time or later; the count if none does. */
  public long indexAt(double time) {
    return requests.first(arrival -> (arrival - start) / 1e9 >= time);
  }

  /** When a request arrived, from the first arrival. */
  public double time(long index) {
    return (requests.arrival(index) - start) / 1e9;
  }

  /**
   * Within a range of more than so many requests, the first of the stretch of so many that arrives
   * in the shortest time.
   */
  public long busiest(long from, long to, int length) {
    long steps = Math.min(BUSY_SEARCH_STEPS, 2 * (to - from) / length);
    return LongStream.rangeClosed(0, steps)
        .map(step -> from + step * (to - from - length) / steps)
        .boxed()
        .min(Comparator.comparingDouble(first -> time(first + length - 1) - time(first)))
        .orElseThrow();
  }

  public void forEach(Visitor visitor) {
    forEach(0, count(), visitor);
  }

  /** Visits the requests from one index up to another. */
  public void forEach(long from, long to, Visitor visitor) {
    long[] block = blockFor(from, to);
    for (long first = from; first < to; first += RecordFile.BLOCK) {
      visit(block, read(requests, first, to, block), visitor);
    }
  }

  private void visit(long[] block, int length, Visitor visitor) {
    for (int at = 0; at < length * STRIDE; at += STRIDE) {
      visitor.request(
          (block[at + Records.ARRIVAL] - start) / 1e9,
          Double.longBitsToDouble(block[at + Records.SIZE]),
          Double.longBitsToDouble(block[at + Records.DURATION]),
          block[at + Records.ROUTE]);
    }
  }

  /** Visits every request and every failed attempt. */
  public void forEachRequest(Consumer<Request> visitor) {
    forEachRequest(0, count(), visitor);
  }

  /**
   * Visits the requests from one index up to another, and among them, by time, the failed attempts
   * that began before the next request arrived. Adjoining ranges visit each attempt once.
   */
  public void forEachRequest(long from, long to, Consumer<Request> visitor) {
    Request view = new Request(start, numbering);
    AttemptCursor tries = new AttemptCursor(attemptsBefore(from), attemptsBefore(to));
    long[] block = blockFor(from, to);
    for (long first = from; first < to; first += RecordFile.BLOCK) {
      int length = read(requests, first, to, block);
      for (int i = 0; i < length; i++) {
        if (tries.nextArrival < block[i * STRIDE]) {
          tries.visitBefore(block[i * STRIDE], view, first + i - 1, visitor);
        }
        visitor.accept(view.moveTo(block, i * STRIDE, first + i));
      }
    }
    tries.visitBefore(Long.MAX_VALUE, view, to - 1, visitor);
  }

  private long attemptsBefore(long index) {
    if (index == 0 || index >= count() || attempts.count() == 0) {
      return index == 0 ? 0 : attempts.count();
    }
    long arrival = requests.arrival(index);
    return attempts.first(began -> began >= arrival);
  }

  long startNanos() {
    return start;
  }

  long endNanos() {
    return end;
  }

  /** Looks at a record where it lies. */
  interface RecordTest {
    boolean test(long[] records, int at);
  }

  /**
   * The records that a test keeps; empty if no request is among them.
   *
   * @param from no arrival before this is tested, in nanoseconds since 1970
   * @param to nor any from this on
   */
  Optional<Trace> only(long from, long to, RecordTest keeps) {
    SortedRecords kept = copy(requests, from, to, keeps);
    return kept.count() == 0
        ? Optional.empty()
        : Optional.of(
            new Trace(
                kept, copy(attempts, from, to, keeps), copy(aside, from, to, keeps), numbering));
  }

  private static SortedRecords copy(SortedRecords all, long from, long to, RecordTest keeps) {
    long stop = all.first(arrival -> arrival >= to);
    long[] block = blockFor(0, stop);
    try (TraceWriter kept = new TraceWriter()) {
      for (long first = all.first(arrival -> arrival >= from);
          first < stop;
          first += RecordFile.BLOCK) {
        int length = read(all, first, stop, block);
        for (int at = 0; at < length * STRIDE; at += STRIDE) {
          if (keeps.test(block, at)) {
            kept.add(block, at);
          }
        }
      }
      return kept.finish();
    }
  }

  private static long[] blockFor(long from, long to) {
    return new long[(int) Math.max(0, Math.min(RecordFile.BLOCK, to - from)) * STRIDE];
  }

  private static int read(SortedRecords records, long first, long to, long[] block) {
    Cancellation.check();
    int length = (int) Math.min(RecordFile.BLOCK, to - first);
    records.blocks().read(first, block, length);
    return length;
  }

  /** Walks a range of the failed attempts. */
  private final class AttemptCursor {
    private final long[] block;
    private final long to;
    private long position;
    private int at;
    long nextArrival = Long.MAX_VALUE;

    AttemptCursor(long from, long to) {
      this.block = blockFor(from, to);
      this.position = from;
      this.to = to;
      this.at = block.length;
      peek();
    }

    private void peek() {
      if (position < to && at == block.length) {
        read(attempts, position, to, block);
        at = 0;
      }
      nextArrival = position < to ? block[at] : Long.MAX_VALUE;
    }

    void visitBefore(long arrival, Request view, long index, Consumer<Request> visitor) {
      while (nextArrival < arrival) {
        visitor.accept(view.moveTo(block, at, index));
        at += STRIDE;
        position++;
        peek();
      }
    }
  }
}
