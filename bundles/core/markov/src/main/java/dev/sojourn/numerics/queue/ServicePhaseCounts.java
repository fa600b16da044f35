package dev.sojourn.numerics.queue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How many servers are in each phase of service. Only phases in use are stored, so both many phases
 * and many servers are cheap.
 */
final class ServicePhaseCounts implements Iterable<Integer> {
  static final ServicePhaseCounts NONE = new ServicePhaseCounts(new int[0]);

  /** Phase, count, phase, count…, by rising phase. */
  private final int[] pairs;

  private ServicePhaseCounts(int[] pairs) {
    this.pairs = pairs;
  }

  /**
   * Every way to spread some servers over the phases. For one server, they are in the order of the
   * phases.
   */
  static List<ServicePhaseCounts> all(int servers, int phases) {
    List<ServicePhaseCounts> all = new ArrayList<>();
    spread(NONE, servers, 0, phases, all);
    return all;
  }

  private static void spread(
      ServicePhaseCounts placed, int left, int from, int phases, List<ServicePhaseCounts> all) {
    if (left == 0) {
      all.add(placed);
      return;
    }
    for (int phase = from; phase < phases; phase++) {
      for (int count = left; count >= (phase == phases - 1 ? left : 1); count--) {
        spread(placed.plus(phase, count), left - count, phase + 1, phases, all);
      }
    }
  }

  /** The count of each phase, up to the last in use. */
  @Override
  public Iterator<Integer> iterator() {
    int[] counts = new int[kinds() == 0 ? 0 : phase(kinds() - 1) + 1];
    IntStream.range(0, kinds()).forEach(kind -> counts[phase(kind)] = count(kind));
    return Arrays.stream(counts).iterator();
  }

  int kinds() {
    return pairs.length / 2;
  }

  int phase(int kind) {
    return pairs[2 * kind];
  }

  int count(int kind) {
    return pairs[2 * kind + 1];
  }

  ServicePhaseCounts plus(int phase, int change) {
    int at = 0;
    while (at < pairs.length && pairs[at] < phase) {
      at += 2;
    }
    int after = at < pairs.length && pairs[at] == phase ? at + 2 : at;
    int count = change + (after > at ? pairs[at + 1] : 0);
    int[] changed = Arrays.copyOf(pairs, at + (count > 0 ? 2 : 0) + pairs.length - after);
    System.arraycopy(
        pairs, after, changed, changed.length - (pairs.length - after), pairs.length - after);
    if (count > 0) {
      changed[at] = phase;
      changed[at + 1] = count;
    }
    return new ServicePhaseCounts(changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ServicePhaseCounts that && Arrays.equals(pairs, that.pairs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(pairs);
  }
}
