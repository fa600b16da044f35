package dev.sojourn.logs.store;

import java.util.function.LongPredicate;

/** Records in the order of arrival, wherever they are kept. */
public record SortedRecords(long count, Blocks blocks) {
  /** Copies up to {@link RecordFile#BLOCK} records into an array. */
  public interface Blocks {
    void read(long first, long[] block, int count);
  }

  public long arrival(long index) {
    long[] one = new long[Records.STRIDE];
    blocks.read(index, one, 1);
    return one[Records.ARRIVAL];
  }

  /** The first index whose arrival is late enough, or the count. */
  public long first(LongPredicate lateEnough) {
    long low = 0;
    long high = count;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (lateEnough.test(arrival(middle))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
