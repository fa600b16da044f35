package dev.sojourn.logs.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Numbers distinct byte strings from 1, with no object for each. Strings are told apart by a 64-bit
 * hash alone.
 */
public final class NameTable {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private int[] slots = new int[64];
  private long[] hashes = new long[33];
  private int[] ends = new int[33];
  private byte[] text = new byte[256];
  private int size;

  public static long hash(byte[] buffer, int start, int end) {
    long hash = (end - start) * MIXER;
    int at = start;
    for (; at + 8 <= end; at += 8) {
      hash = (hash ^ (long) LONGS.get(buffer, at)) * MIXER;
      hash ^= hash >>> 29;
    }
    long rest = 0;
    if (at + 8 <= buffer.length) {
      rest = (long) LONGS.get(buffer, at) & ~(-1L << 8 * (end - at));
    } else {
      for (int i = end - 1; i >= at; i--) {
        rest = rest << 8 | (buffer[i] & 0xff);
      }
    }
    hash = (hash ^ rest) * MIXER;
    return hash ^ hash >>> 32;
  }

  /** The number of the string with this hash, or 0. */
  public int find(long hash) {
    return slots[slot(hash)];
  }

  private int slot(long hash) {
    int mask = slots.length - 1;
    int slot = (int) hash & mask;
    while (slots[slot] != 0 && hashes[slots[slot]] != hash) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  public int number(byte[] buffer, int start, int end) {
    return number(hash(buffer, start, end), buffer, start, end);
  }

  /** The number of a string, which is added if it is new. */
  public int number(long hash, byte[] buffer, int start, int end) {
    int known = find(hash);
    return known != 0 ? known : add(hash, buffer, start, end);
  }

  private int add(long hash, byte[] buffer, int start, int end) {
    if (2 * size == slots.length) {
      slots = new int[2 * slots.length];
      hashes = Arrays.copyOf(hashes, 2 * size + 1);
      ends = Arrays.copyOf(ends, 2 * size + 1);
      for (int number = 1; number <= size; number++) {
        slots[slot(hashes[number])] = number;
      }
    }
    int used = ends[size];
    if (used + end - start > text.length) {
      text = Arrays.copyOf(text, 2 * (used + end - start));
    }
    System.arraycopy(buffer, start, text, used, end - start);
    size++;
    hashes[size] = hash;
    ends[size] = used + end - start;
    slots[slot(hash)] = size;
    return size;
  }

  public int size() {
    return size;
  }

  public long hashOf(int number) {
    return hashes[number];
  }

  /** The string with a number; empty for 0. */
  public String text(int number) {
    return number == 0
        ? ""
        : new String(text, ends[number - 1], ends[number] - ends[number - 1], UTF_8);
  }

  public void clear() {
    if (size > 0) {
      Arrays.fill(slots, 0);
      size = 0;
    }
  }
}
