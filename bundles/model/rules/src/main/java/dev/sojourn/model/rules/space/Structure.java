package dev.sojourn.model.rules.space;

import dev.sojourn.api.InputException;
import dev.sojourn.model.rules.program.HighLevels;
import dev.sojourn.model.rules.program.Program;
import dev.sojourn.model.rules.program.Term;
import dev.sojourn.numerics.chain.Drift;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether a model is finite and, if not, which variable is its level and how the levels repeat. */
public final class Structure {
  private static final int FIRST_MARGIN = 16;
  private static final int HIGHEST_CAP = 1 << 30;

  /** Where the rules cannot be followed, so many states are searched for an end to the level. */
  private static final int SEARCHED_BLINDLY = 100_000;

  private final Program program;
  private final StateSpace space;
  private final int[] caps;
  private final int level;
  private final Tail tail;
  private final @Nullable RepeatingChain repeating;

  private Structure(
      Program program,
      StateSpace space,
      int[] caps,
      int level,
      Tail tail,
      @Nullable RepeatingChain repeating) {
    this.program = program;
    this.space = space;
    this.caps = caps;
    this.level = level;
    this.tail = tail;
    this.repeating = repeating;
  }

  /**
   * Explores under rising caps, until no move passes them or the levels are shown to go on.
   *
   * @param measures all that will be read from the states, whose thresholds count as the rules' do
   */
  public static Structure of(Program program, List<Term> measures) {
    int[] caps =
        Arrays.stream(program.start())
            .map(value -> capAt(Math.abs((double) value) + FIRST_MARGIN))
            .toArray();
    Set<Integer> growing = Set.of();
    for (double margin = FIRST_MARGIN; ; margin *= 2) {
      StateSpace space = explore(program, caps, growing);
      if (space.isWhole()) {
        return new Structure(
            program, space, caps, -1, new Tail(HighLevels.Shape.REPEATING, 0, 1, 0), null);
      }
      Map<Integer, List<StateSpace.Cut>> cuts =
          space.cuts().stream()
              .collect(
                  Collectors.groupingBy(StateSpace.Cut::slot, TreeMap::new, Collectors.toList()));
      growing = cuts.keySet();
      int[] raised = caps.clone();
      for (Map.Entry<Integer, List<StateSpace.Cut>> cutsOfSlot : cuts.entrySet()) {
        int slot = cutsOfSlot.getKey();
        if (caps[slot] == HIGHEST_CAP) {
          throw new InputException(
              names(program, Set.of(slot)) + " passes a thousand million. Bound it with a guard.");
        }
        int[] levels =
            IntStream.range(0, space.size())
                .map(number -> space.table().value(number, slot))
                .toArray();
        List<StateSpace.Cut> rising =
            cutsOfSlot.getValue().stream().filter(cut -> cut.target()[slot] > 0).toList();
        double farthest =
            cutsOfSlot.getValue().stream()
                .mapToDouble(cut -> Math.abs((double) cut.target()[slot]))
                .max()
                .orElseThrow();
        Tail tail =
            Tail.of(
                program, slot, measures, highest(space, levels, caps[slot] - margin / 4, rising));
        boolean settled =
            !rising.isEmpty()
                && tail.settledFrom() + 2.0 * tail.period() + FIRST_MARGIN / 2.0 <= caps[slot];
        if (settled && growing.size() == 1) {
          Optional<Structure> found = withLevel(program, measures, space, caps, slot, tail);
          if (found.isPresent()) {
            return found.orElseThrow();
          }
        }
        raised[slot] =
            capAt(Math.max(farthest, Math.min(tail.settledFrom(), 8.0 * caps[slot])) + margin);
      }
      caps = raised;
    }
  }

  private static int capAt(double value) {
    return (int) Math.min(HIGHEST_CAP, value);
  }

  private static List<int[]> highest(
      StateSpace space, int[] levels, double from, List<StateSpace.Cut> rising) {
    return Stream.concat(
            IntStream.range(0, levels.length)
                .filter(number -> levels[number] >= from)
                .mapToObj(space::state),
            rising.stream().map(StateSpace.Cut::target))
        .toList();
  }

  private static StateSpace explore(Program program, int[] caps, Set<Integer> growing) {
    try {
      return new StateSpace(program, caps, -1);
    } catch (StateSpace.TooLarge large) {
      if (growing.isEmpty()) {
        throw large;
      }
      throw new InputException(
          names(program, growing)
              + (growing.size() > 1
                  ? " keep growing, and only one variable may have no bound. Bound the others, with"
                      + " a range and a guard."
                  : " reaches no bound, and no levels that repeat. A level starts at 0 and rises.")
              + " As it is, "
              + large.getMessage(),
          large);
    }
  }

  private static String names(Program program, Set<Integer> slots) {
    return slots.stream()
        .map(slot -> "'" + program.variables().get(slot).name() + "'")
        .collect(Collectors.joining(" and "));
  }

  /** Empty unless the phases come round again, as they must if this slot has no bound. */
  private static Optional<Structure> withLevel(
      Program program, List<Term> measures, StateSpace space, int[] caps, int level, Tail tail) {
    LevelSets sets = new LevelSets(space, level, caps[level]);
    Optional<LevelSets.Cycle> cycle = sets.cycle(tail);
    boolean blind = tail.shape() == HighLevels.Shape.UNKNOWN;
    if (blind ? space.size() < SEARCHED_BLINDLY : cycle.isEmpty()) {
      return Optional.empty();
    }
    if (sets.hasNegativeLevels()) {
      requireStartAtLevel(program, level);
      // This search fails at the update that goes below 0, and names it.
      return Optional.of(
          new Structure(program, new StateSpace(program, caps, level), caps, level, tail, null));
    }
    return tail.shape() == HighLevels.Shape.REPEATING
        ? RepeatingChain.of(program, measures, sets, cycle.orElseThrow())
            .map(chain -> new Structure(program, space, caps, level, tail, chain))
        : Optional.of(new Structure(program, space, caps, level, tail, null));
  }

  private static void requireStartAtLevel(Program program, int level) {
    if (program.start()[level] < 0) {
      throw new InputException(
          names(program, Set.of(level))
              + " has no upper bound, so it is the level, and it starts out of range. Start it at 0"
              + " or above.");
    }
  }

  /** The states found so far, which are all of a finite model. */
  public StateSpace space() {
    return space;
  }

  /** The slot of the level of an infinite model. */
  public int level() {
    return level;
  }

  /** The highest level of {@link #space}. */
  public int cap() {
    return caps[level];
  }

  /** What is known of the high levels of an infinite model. */
  public Tail tail() {
    return tail;
  }

  /** The chain, if its levels repeat. */
  public Optional<RepeatingChain> repeating() {
    return Optional.ofNullable(repeating);
  }

  /** The states of an infinite model up to a level. */
  public StateSpace upTo(int cap) {
    if (cap == cap()) {
      return space;
    }
    int[] raised = new int[caps.length];
    Arrays.fill(raised, Integer.MAX_VALUE);
    raised[level] = cap;
    return new StateSpace(program, raised, level);
  }

  /** The drift of the level if it were held at this height; empty where that cannot be had. */
  public Optional<Drift> driftAt(int height) {
    return FrozenLevel.drift(
        program,
        level,
        tail.period(),
        space.cuts().stream().map(StateSpace.Cut::target).toList(),
        height);
  }
}
