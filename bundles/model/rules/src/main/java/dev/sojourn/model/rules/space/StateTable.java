package dev.sojourn.model.rules.space;

import dev.sojourn.model.rules.program.Variable;
import java.util.Arrays;
import java.util.List;

/** Numbers states in the order in which they are added, and keeps them packed. For one thread. */
final class StateTable {
  private final int[] lows;
  private final int[] wordOf;
  private final int[] shifts;
  private final long[] masks;
  private final long[] key;
  private long[] packed;

  /** Open addressing: a state's number plus 1, or 0 where free. */
  private int[] buckets = new int[64];

  private int size;

  StateTable(List<Variable> variables) {
    lows = variables.stream().mapToInt(Variable::low).toArray();
    wordOf = new int[lows.length];
    shifts = new int[lows.length];
    masks = new long[lows.length];
    int word = 0;
    int used = 0;
    for (int i = 0; i < lows.length; i++) {
      int bits = Long.SIZE - Long.numberOfLeadingZeros((long) variables.get(i).high() - lows[i]);
      if (used + bits >= Long.SIZE) {
        word++;
        used = 0;
      }
      wordOf[i] = word;
      shifts[i] = used;
      masks[i] = (1L << bits) - 1;
      used += bits;
    }
    key = new long[word + 1];
    packed = new long[32 * key.length];
  }

  int size() {
    return size;
  }

  long bytes() {
    return (long) Long.BYTES * size * key.length;
  }

  /** A state's number, or −1. */
  int find(int[] state) {
    return buckets[bucketOf(state)] - 1;
  }

  /** A state's number, which is the next one if the state is new. */
  int add(int[] state) {
    int bucket = bucketOf(state);
    if (buckets[bucket] != 0) {
      return buckets[bucket] - 1;
    }
    if ((size + 1) * key.length > packed.length) {
      packed = Arrays.copyOf(packed, 2 * packed.length);
    }
    System.arraycopy(key, 0, packed, size * key.length, key.length);
    buckets[bucket] = ++size;
    if (2 * size > buckets.length) {
      buckets = new int[2 * buckets.length];
      for (int number = 0; number < size; number++) {
        System.arraycopy(packed, number * key.length, key, 0, key.length);
        buckets[bucketOfKey()] = number + 1;
      }
    }
    return size - 1;
  }

  int value(int number, int slot) {
    return (int)
        (((packed[number * key.length + wordOf[slot]] >>> shifts[slot]) & masks[slot])
            + lows[slot]);
  }

  /** Writes a state into the given array, and returns that. */
  int[] read(int number, int[] state) {
    for (int slot = 0; slot < state.length; slot++) {
      state[slot] = value(number, slot);
    }
    return state;
  }

  int[] state(int number) {
    return read(number, new int[lows.length]);
  }

  private int bucketOf(int[] state) {
    Arrays.fill(key, 0);
    for (int slot = 0; slot < state.length; slot++) {
      key[wordOf[slot]] |= ((long) state[slot] - lows[slot]) << shifts[slot];
    }
    return bucketOfKey();
  }

  private int bucketOfKey() {
    long hash = 0;
    for (long word : key) {
      hash = mix(hash + word);
    }
    int bucket = (int) hash & (buckets.length - 1);
    while (buckets[bucket] != 0 && !holdsKey(buckets[bucket] - 1)) {
      bucket = (bucket + 1) & (buckets.length - 1);
    }
    return bucket;
  }

  private boolean holdsKey(int number) {
    for (int word = 0; word < key.length; word++) {
      if (packed[number * key.length + word] != key[word]) {
        return false;
      }
    }
    return true;
  }

  /** Spreads every bit over the whole word, by Fibonacci hashing twice. */
  static long mix(long value) {
    long once = (value ^ (value >>> 32)) * 0x9e3779b97f4a7c15L;
    long twice = (once ^ (once >>> 29)) * 0x9e3779b97f4a7c15L;
    return twice ^ (twice >>> 32);
  }
}
