package dev.sojourn.model.cluster;

import dev.sojourn.numerics.chain.ChainModel;
import dev.sojourn.numerics.linear.Gth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;

/**
 * Equal exponential servers. Only the set of their queue lengths matters, so a state lists them
 * longest first; the level is their total.
 */
final class SortedQueues {
  private static final double MOST_STATES = 400_000;
  private static final double MOST_WORK = 2e10;

  /** Tells {@code arrive} the rate of arrivals at each place in the list. */
  interface Dispatch {
    void route(List<Integer> lengths, ObjDoubleConsumer<Integer> arrive);
  }

  private SortedQueues() {}

  /**
   * Whether the chain is small enough. With two servers, dissection makes even a large one cheap.
   */
  static boolean fits(int servers, int capacity) {
    double states = 1;
    for (int i = 1; i <= servers; i++) {
      states = states * ((double) capacity + i) / i;
    }
    double widest =
        states
            * Math.sqrt(
                2 / Math.PI * 3 / ((double) servers * capacity * (servers + capacity + 1.0)));
    return states <= MOST_STATES
        && states * servers <= 10 * MOST_STATES
        && (servers == 2
            || (states * widest * widest <= MOST_WORK && 3 * states * widest <= Gth.MOST_ENTRIES));
  }

  static ChainModel<List<Integer>> model(
      int servers, int capacity, int workers, double serviceRate, Dispatch dispatch) {
    List<List<List<Integer>>> byTotal =
        Stream.<List<List<Integer>>>generate(ArrayList::new)
            .limit((long) servers * capacity + 1)
            .toList();
    int[] next = new int[servers];
    for (int at = 0; at >= 0; ) {
      byTotal.get(Arrays.stream(next).sum()).add(List.copyOf(Arrays.stream(next).boxed().toList()));
      at = servers - 1;
      while (at >= 0 && next[at] == (at == 0 ? capacity : next[at - 1])) {
        at--;
      }
      if (at >= 0) {
        next[at]++;
        Arrays.fill(next, at + 1, servers, 0);
      }
    }
    return ChainModel.finite(
        servers * capacity,
        byTotal::get,
        (total, lengths, moves) -> {
          dispatch.route(
              lengths,
              (place, rate) -> {
                if (lengths.get(place) < capacity) {
                  moves.to(
                      total + 1, changed(lengths, lengths.indexOf(lengths.get(place)), 1), rate);
                }
              });
          for (int first = 0; first < servers && lengths.get(first) > 0; ) {
            int last = lengths.lastIndexOf(lengths.get(first));
            moves.to(
                total - 1,
                changed(lengths, last, -1),
                (last - first + 1) * Math.min(workers, lengths.get(first)) * serviceRate);
            first = last + 1;
          }
        });
  }

  private static List<Integer> changed(List<Integer> lengths, int place, int change) {
    List<Integer> changed = new ArrayList<>(lengths);
    changed.set(place, lengths.get(place) + change);
    return changed;
  }
}
