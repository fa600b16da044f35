package dev.sojourn.api.solve;

import dev.sojourn.api.Matrix;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A continuous-time Markov chain whose states are grouped in levels 0, 1, 2… It covers QBDs,
 * M/G/1-type and GI/M/1-type chains, jumps both ways, and any finite chain. It has one closed class
 * of states; others may be transient.
 */
public final class LevelChain implements Problem<LevelSolution> {
  private final List<Level> levels;
  private final boolean finite;
  private final int moments;
  private final StateNames names;

  private LevelChain(LevelChain same, int moments, StateNames names) {
    this.levels = same.levels;
    this.finite = same.finite;
    this.moments = moments;
    this.names = names;
  }

  private LevelChain(List<Level> levels, boolean finite) {
    this.names = StateNames.NONE;
    this.levels = List.copyOf(levels);
    this.finite = finite;
    this.moments = 2;
    for (int j = 0; j < levels.size(); j++) {
      for (Map.Entry<Integer, Matrix> block : levels.get(j).blocks().entrySet()) {
        int target = j + block.getKey();
        boolean repeats = !finite && j == last();
        if (target < 0
            || (finite && target > last())
            || block.getValue().columns() != level(target).phases()
            || (repeats
                && IntStream.range(target, j)
                    .anyMatch(between -> level(between).phases() != level(last()).phases()))) {
          throw new IllegalArgumentException(
              "the jump from level " + j + " to " + target + " does not fit");
        }
      }
    }
  }

  /** A chain in which the last of these levels repeats without end. */
  public static LevelChain infinite(List<Level> levels) {
    return new LevelChain(levels, false);
  }

  /** A chain of just these levels. */
  public static LevelChain finite(List<Level> levels) {
    return new LevelChain(levels, true);
  }

  /** The same chain, asking for the moments of the level up to this order rather than 2. */
  public LevelChain withMoments(int order) {
    return new LevelChain(this, Math.max(2, order), names);
  }

  /** The same chain, with what its states stand for. */
  public LevelChain withNames(StateNames stateNames) {
    return new LevelChain(this, moments, stateNames);
  }

  /** What its states stand for. */
  public StateNames names() {
    return names;
  }

  /** The highest order of {@link LevelSolution#tailMoment} that will be asked for. */
  public int moments() {
    return moments;
  }

  /** Whether there is a top level. */
  public boolean isFinite() {
    return finite;
  }

  /** The top level of a finite chain, or the first of the repeating levels. */
  public int last() {
    return levels.size() - 1;
  }

  /** A level's transitions; any level past {@link #last} has those of the last. */
  public Level level(int number) {
    return levels.get(Math.min(number, last()));
  }

  /** The number of states in the levels below the given one. */
  public long statesBelow(int number) {
    return IntStream.range(0, number).mapToLong(j -> level(j).phases()).sum();
  }

  @Override
  public Class<LevelSolution> solutionType() {
    return LevelSolution.class;
  }

  @Override
  public String description() {
    return finite ? "a finite chain" : "an infinite level-structured chain";
  }
}
