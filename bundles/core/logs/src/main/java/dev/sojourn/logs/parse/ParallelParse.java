package dev.sojourn.logs.parse;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.trace.LineParser;
import dev.sojourn.api.trace.Lines;
import dev.sojourn.api.trace.OrderedParser;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.logs.io.ByteLines;
import dev.sojourn.logs.io.Parts;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Parses a file on several threads. Each in turn reads (and so inflates) the next part, parses it
 * while the others read, and hands its batch over in order. The parts and their parsers are the
 * same whatever the number of threads, and so is the result.
 */
public final class ParallelParse {
  private static final int BYTES_OF_A_REQUEST = 140;

  /**
   * Enough for the other threads to go on while one writes part of the trace to disk, and never
   * more than a twentieth of the heap.
   */
  private static final long MOST_WAITING =
      Math.min(400_000, Runtime.getRuntime().maxMemory() / 20 / BYTES_OF_A_REQUEST);

  private final Parts parts;
  private final BiFunction<Lines, RequestSink, Lines> unwrap;
  private final Supplier<LineParser> parsers;
  private final BatchTaker taker;
  private final int threads;
  private final BooleanSupplier otherWork;
  private final Lock reading = new ReentrantLock();
  private final List<Thread> helpers = new ArrayList<>();
  private long partsRead;

  /**
   * The parser of the part before, if the next part reads rightly only with it. Whoever is taking
   * owns it.
   */
  private @Nullable OrderedParser carried;

  // Guarded by this object's monitor.
  private final Map<Long, Parsed> waiting = new HashMap<>();
  private final Deque<Batch> spare = new ArrayDeque<>();
  private long partsTaken;
  private long linesTaken;
  private long requestsWaiting;
  private boolean taking;
  private volatile @Nullable Throwable failure;

  /**
   * A part, parsed.
   *
   * @param weight its number of requests, and a little for the batch itself and for the bytes kept
   * @param part kept only for an {@link OrderedParser}, which may have to parse it again
   */
  private record Parsed(
      Batch batch, long lines, int weight, LineParser parser, Parts.@Nullable Part part) {}

  /**
   * A thread that must wait for the file does short steps of the other work, while that gives true.
   */
  public ParallelParse(
      Parts parts,
      BiFunction<Lines, RequestSink, Lines> unwrap,
      Supplier<LineParser> parsers,
      BatchTaker taker,
      int threads,
      BooleanSupplier otherWork) {
    this.otherWork = otherWork;
    this.parts = parts;
    this.unwrap = unwrap;
    this.parsers = parsers;
    this.taker = taker;
    this.threads = threads;
  }

  public void run() throws IOException {
    taker.flush();
    work(true);
    try {
      for (int i = 0; i < helpers.size() && failure == null; i++) {
        helpers.get(i).join();
      }
      awaitNoTaking();
    } catch (InterruptedException e) {
      fail(e);
    }
    Throwable thrown = failure;
    if (thrown instanceof InterruptedException) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } else if (thrown instanceof IOException unreadable) {
      throw unreadable;
    } else if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw thrown instanceof RuntimeException fault ? fault : new IllegalStateException(thrown);
    }
    if (carried != null) {
      carried.finish(taker.sink());
    }
  }

  private void work(boolean first) {
    try {
      Parts.Part part = new Parts.Part();
      while (failure == null) {
        long index;
        awaitTurnToRead();
        try {
          if (!parts.next(part)) {
            return;
          }
          index = partsRead++;
        } finally {
          reading.unlock();
        }
        if (first && index == 1) {
          startHelpers();
        }
        Parsed parsed = parse(part, parsers.get(), emptyBatch());
        part = parsed.part == null ? part : new Parts.Part();
        handOver(index, parsed);
      }
    } catch (Throwable thrown) {
      fail(thrown);
    }
  }

  private void awaitTurnToRead() throws InterruptedException {
    for (Cancellation.check(); !reading.tryLock(); Cancellation.check()) {
      if (failure != null || !otherWork.getAsBoolean()) {
        reading.lockInterruptibly();
        return;
      }
    }
  }

  private void startHelpers() {
    for (int i = 1; i < threads; i++) {
      Thread helper = new Thread(() -> work(false), "sojourn-log-" + i);
      helper.setDaemon(true);
      helpers.add(helper);
      helper.start();
    }
  }

  private Parsed parse(Parts.Part part, LineParser parser, Batch batch) throws IOException {
    ByteLines raw = parts.lines(part, line -> batch.skip(line, "", ByteLines.TOO_LONG));
    for (Lines lines = unwrap.apply(raw, batch); lines.next(); ) {
      parser.parse(lines, batch);
    }
    boolean ordered = parser instanceof OrderedParser;
    int weight = batch.count + 1000 + (ordered ? part.length / BYTES_OF_A_REQUEST : 0);
    return new Parsed(batch, raw.number(), weight, parser, ordered ? part : null);
  }

  private void take(Parsed parsed) throws IOException {
    Parsed right = parsed;
    if (carried != null && parsed.part != null) {
      parsed.batch.clear();
      right = parse(parsed.part, carried, parsed.batch);
    }
    carried =
        right.parser instanceof OrderedParser ordered && ordered.carriesOver() ? ordered : null;
    taker.take(right.batch, linesTaken);
  }

  private synchronized Batch emptyBatch() {
    return spare.isEmpty() ? taker.newBatch() : spare.pop();
  }

  /** Whoever holds the next batch in order takes it, and any that wait behind it. */
  private void handOver(long index, Parsed parsed) throws InterruptedException {
    synchronized (this) {
      waiting.put(index, parsed);
      requestsWaiting += parsed.weight;
      if (taking || index != partsTaken) {
        // Running further ahead would fill the memory.
        while (requestsWaiting > MOST_WAITING && index >= partsTaken && failure == null) {
          wait();
        }
        return;
      }
      taking = true;
    }
    try {
      for (Parsed next = nextInOrder(null); next != null; next = nextInOrder(next)) {
        take(next);
      }
    } catch (IOException | RuntimeException | Error thrown) {
      synchronized (this) {
        taking = false;
        fail(thrown);
      }
    }
  }

  private synchronized @Nullable Parsed nextInOrder(@Nullable Parsed taken) {
    if (taken != null) {
      partsTaken++;
      linesTaken += taken.lines;
      requestsWaiting -= taken.weight;
      spare.push(taken.batch);
    }
    Parsed next = failure == null ? waiting.remove(partsTaken) : null;
    taking = next != null;
    notifyAll();
    return next;
  }

  /** After a failure, a helper may still be adding to what the caller is about to close. */
  private synchronized void awaitNoTaking() throws InterruptedException {
    while (taking) {
      wait();
    }
  }

  private synchronized void fail(Throwable thrown) {
    if (failure == null) {
      failure = thrown;
    }
    notifyAll();
  }
}
