package dev.sojourn.logs.store;

/**
 * Remembers the latest requests that have an id, so that one which overlapping exports hold twice
 * counts once. Two generations bound the memory, and the last {@link #REMEMBERED} are always known.
 */
public final class RepeatedRows {
  private static final int REMEMBERED = 1 << 19;
  private static final int FEWEST_SLOTS = 1 << 10;

  private long[] newer = new long[FEWEST_SLOTS];
  private long[] older = new long[1];
  private int count;

  /** Whether a key, which is well mixed and never 0, was shown before. */
  public boolean isRepeat(long key) {
    int slot = slotOf(key, newer);
    if (newer[slot] == key || older[slotOf(key, older)] == key) {
      return true;
    }
    newer[slot] = key;
    if (2 * ++count >= newer.length) {
      makeRoom();
    }
    return false;
  }

  private void makeRoom() {
    long[] full = newer;
    if (count >= REMEMBERED) {
      older = full;
      newer = new long[full.length];
      count = 0;
      return;
    }
    newer = new long[2 * full.length];
    for (long key : full) {
      if (key != 0) {
        newer[slotOf(key, newer)] = key;
      }
    }
  }

  private static int slotOf(long key, long[] table) {
    int slot = (int) (key >>> 32) & (table.length - 1);
    while (table[slot] != 0 && table[slot] != key) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }
}
