package dev.sojourn.model.rules.space;

import dev.sojourn.api.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The explored states by level, and where the sets of phases seem to come round again. */
final class LevelSets {
  private static final int LONGEST_CYCLE = 4096;

  /** From a level on, each level has the phases of the one that is a period lower. */
  record Cycle(int from, int period) {}

  private final StateSpace space;
  private final int level;
  private final int cap;
  private final TreeMap<Integer, List<Integer>> states = new TreeMap<>();
  private final Map<Integer, Long> digests = new HashMap<>();

  LevelSets(StateSpace space, int level, int cap) {
    this.space = space;
    this.level = level;
    this.cap = cap;
    for (int number = 0; number < space.size(); number++) {
      int[] state = space.state(number);
      states.computeIfAbsent(state[level], first -> new ArrayList<>()).add(number);
      long digest = 1;
      for (int slot = 0; slot < state.length; slot++) {
        digest = StateTable.mix(digest + (slot == level ? 0 : state[slot]));
      }
      digests.merge(state[level], digest, Long::sum);
    }
  }

  StateSpace space() {
    return space;
  }

  int level() {
    return level;
  }

  boolean hasNegativeLevels() {
    return states.firstKey() < 0;
  }

  /** The levels below this one that have any state. */
  Set<Integer> levelsBelow(int end) {
    return states.headMap(end).keySet();
  }

  /** The states of a range of levels, in an order that is the same for the same phases. */
  List<int[]> between(int from, int end) {
    return states.subMap(from, end).values().stream()
        .flatMap(numbers -> numbers.stream().map(space::state).sorted(Arrays::compare))
        .toList();
  }

  /**
   * A guess, for {@link RepeatingChain} to prove. It looks halfway to the cap, since the levels
   * near that lack the states that are entered from above.
   */
  Optional<Cycle> cycle(Tail tail) {
    int settled = (int) Math.ceil(tail.settledFrom());
    int middle = settled + (cap - settled) / 2;
    for (int period = tail.period();
        period <= Math.min(LONGEST_CYCLE, (middle - settled) / 2);
        period += tail.period()) {
      int from = middle - period;
      while (from > settled
          && middle - from < Limit.STATES.most()
          && Objects.equals(digests.get(from - 1), digests.get(from - 1 + period))) {
        from--;
      }
      boolean holds = middle - from >= Math.max(2 * period, (middle - settled) / 2);
      if (holds && !states.subMap(from, from + period).isEmpty()) {
        return Optional.of(new Cycle(from, period));
      }
    }
    return Optional.empty();
  }
}
