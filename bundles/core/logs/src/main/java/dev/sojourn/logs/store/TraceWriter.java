package dev.sojourn.logs.store;

import dev.sojourn.api.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Sorts requests by arrival; equal times keep their order. Up to half a million stay in memory.
 * Beyond that, the earlier three quarters of the buffer go to disk whenever it fills. A log is
 * nearly in order, so that usually extends one sorted run, and runs are merged only if there are
 * several.
 */
public final class TraceWriter implements AutoCloseable {
  private static final int STRIDE = Records.STRIDE;

  /** Sorting by insertion is given up once it has moved this many places for each record. */
  private static final int MOST_MOVES = 24;

  private final int bufferBits;
  private final List<Long> runStarts = new ArrayList<>();
  private long[] records = new long[16 * STRIDE];
  private int count;
  private long lastWritten = Long.MAX_VALUE;
  private @Nullable RecordFile runs;

  public TraceWriter() {
    this(19);
  }

  public TraceWriter(int bufferBits) {
    this.bufferBits = bufferBits;
  }

  /** Copies in the record that starts at an offset. */
  public void add(long[] source, int offset) {
    if (count == 1 << bufferBits) {
      spill(count - count / 4);
    }
    int at = count++ * STRIDE;
    if (at == records.length) {
      records = Arrays.copyOf(records, 2 * at);
    }
    copy(source, offset, records, at);
  }

  private static void copy(long[] source, int from, long[] target, int to) {
    for (int field = 0; field < STRIDE; field++) {
      target[to + field] = source[from + field];
    }
  }

  public SortedRecords finish() {
    if (runs == null) {
      long[] sorted = new long[count * STRIDE];
      copyInOrder(order(), 0, count, sorted);
      return new SortedRecords(
          count,
          (first, block, length) ->
              System.arraycopy(sorted, (int) first * STRIDE, block, 0, length * STRIDE));
    }
    RecordFile file = spill(count);
    if (runStarts.size() == 1) {
      runs = null;
    } else {
      file = merge(file);
    }
    return new SortedRecords(file.records(), file::read);
  }

  /**
   * Sorts leading bits of the time with the index in one long, and then mends the few ties that
   * this leaves wrong.
   */
  private int[] order() {
    long[] keys = new long[count];
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = 0; i < count; i++) {
      keys[i] = records[i * STRIDE];
      least = Math.min(least, keys[i]);
      greatest = Math.max(greatest, keys[i]);
    }
    int dropped = Math.max(0, bufferBits + 1 - Long.numberOfLeadingZeros(greatest - least));
    for (int i = 0; i < count; i++) {
      keys[i] = (keys[i] - least) >>> dropped << bufferBits | i;
    }
    if (!sortedByInsertion(keys)) {
      Arrays.sort(keys);
    }
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int index = (int) keys[i] & (1 << bufferBits) - 1;
      int at = i;
      for (;
          dropped > 0 && at > 0 && records[order[at - 1] * STRIDE] > records[index * STRIDE];
          at--) {
        order[at] = order[at - 1];
      }
      order[at] = index;
    }
    return order;
  }

  private static boolean sortedByInsertion(long[] keys) {
    long moves = 0;
    for (int i = 1; i < keys.length; i++) {
      long key = keys[i];
      int at = i;
      for (; at > 0 && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
      }
      keys[at] = key;
      moves += i - at;
      if (moves > MOST_MOVES * (i + 1000L)) {
        return false;
      }
    }
    return true;
  }

  private void copyInOrder(int[] order, int from, int length, long[] target) {
    for (int i = 0; i < length; i++) {
      copy(records, order[from + i] * STRIDE, target, i * STRIDE);
    }
  }

  /** Writes so many of the earliest records, and keeps the rest. */
  private RecordFile spill(int written) {
    RecordFile file = runs == null ? new RecordFile() : runs;
    runs = file;
    int[] order = order();
    if (records[order[0] * STRIDE] < lastWritten || runStarts.isEmpty()) {
      runStarts.add(file.records());
    }
    lastWritten = records[order[written - 1] * STRIDE];
    long[] block = new long[RecordFile.BLOCK * STRIDE];
    for (int from = 0; from < written; from += RecordFile.BLOCK) {
      int length = Math.min(RecordFile.BLOCK, written - from);
      copyInOrder(order, from, length, block);
      file.append(block, length);
    }
    count -= written;
    long[] kept = new long[count * STRIDE];
    copyInOrder(order, written, count, kept);
    System.arraycopy(kept, 0, records, 0, kept.length);
    return file;
  }

  private RecordFile merge(RecordFile file) {
    PriorityQueue<Run> waiting = new PriorityQueue<>();
    for (int i = 0; i < runStarts.size(); i++) {
      long end = i + 1 < runStarts.size() ? runStarts.get(i + 1) : file.records();
      waiting.add(new Run(file, runStarts.get(i), end));
    }
    RecordFile merged = new RecordFile();
    long[] block = new long[RecordFile.BLOCK * STRIDE];
    int filled = 0;
    for (Run run = waiting.poll(); run != null; run = waiting.poll()) {
      // One run usually leads for a long stretch.
      Run rival = waiting.peek();
      boolean more;
      do {
        copy(run.block, run.at, block, filled++ * STRIDE);
        if (filled == RecordFile.BLOCK) {
          Cancellation.check();
          merged.append(block, filled);
          filled = 0;
        }
        more = run.advance();
      } while (more && (rival == null || run.compareTo(rival) < 0));
      if (more) {
        waiting.add(run);
      }
    }
    merged.append(block, filled);
    return merged;
  }

  @Override
  public void close() {
    if (runs != null) {
      runs.close();
    }
  }

  private static final class Run implements Comparable<Run> {
    final long[] block = new long[RecordFile.BLOCK * STRIDE];
    final RecordFile file;
    final long end;
    long position;
    int at;

    Run(RecordFile file, long start, long end) {
      this.file = file;
      this.position = start;
      this.end = end;
      load();
    }

    private void load() {
      at = 0;
      file.read(position, block, (int) Math.min(RecordFile.BLOCK, end - position));
    }

    boolean advance() {
      at += STRIDE;
      if (++position < end && at == block.length) {
        load();
      }
      return position < end;
    }

    @Override
    public int compareTo(Run other) {
      return block[at] == other.block[other.at]
          ? Long.compare(end, other.end)
          : Long.compare(block[at], other.block[other.at]);
    }
  }
}
