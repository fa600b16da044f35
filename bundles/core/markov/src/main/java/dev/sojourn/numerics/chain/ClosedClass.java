package dev.sojourn.numerics.chain;

import dev.sojourn.api.InputException;
import dev.sojourn.api.UnstableException;
import dev.sojourn.api.solve.Level;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import dev.sojourn.numerics.linear.Classes;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The one class of states that a chain never leaves once it is there. Other states are transient,
 * and have probability 0.
 */
public final class ClosedClass {
  private static final int MOST_NAMED = 4;

  private final LevelChain chain;
  private final @Nullable Restriction restriction;

  private ClosedClass(LevelChain chain, @Nullable Restriction restriction) {
    this.chain = chain;
    this.restriction = restriction;
  }

  /**
   * Makes sure that a chain has one steady state.
   *
   * @throws InputException if it has several closed classes, which it names, or is unstable
   */
  public static ClosedClass of(LevelChain chain) {
    LowStates low =
        LowStates.search(chain, levelsInDoubt(chain), found -> found.closed().size() == 1);
    if (low.closed().size() > 1) {
      // A level that runs away leaves many classes behind, and "unstable" says it better.
      if (!chain.isFinite() && chain.level(chain.last()).reachUp() > 0) {
        Drift drift = Drift.of(chain);
        if (drift.up() > drift.down()) {
          drift.requireStable();
        }
      }
      throw several(low);
    }
    if (chain.isFinite()) {
      return new ClosedClass(chain, null);
    }
    try {
      Drift.requireStable(chain);
      return new ClosedClass(chain, null);
    } catch (UnstableException unstable) {
      // The overloaded phases may be ones that the closed class never enters.
      int state = low.closed().get(0);
      Restriction reached = new Restriction(chain, low.levelOf(state), low.phaseOf(state));
      if (!reached.chain().isFinite()) {
        Drift.requireStable(reached.chain());
      }
      return new ClosedClass(reached.chain(), reached);
    }
  }

  /** The chain to solve: the given one, unless some of its transient states are unstable. */
  public LevelChain chain() {
    return chain;
  }

  /** A solution of {@link #chain}, over the states of the chain that was given. */
  public LevelSolution onAllStates(LevelSolution solution) {
    return restriction == null ? solution : restriction.onAllStates(solution);
  }

  /** A sentence about the transient states, if a chain with one stable closed class has any. */
  public static Optional<String> transientWarning(LevelChain chain) {
    if (!chain.isFinite() && hasUnstablePhases(chain)) {
      return Optional.of(
          "The steady state holds only from some starts. From others, the level rises at least as"
              + " fast as it falls and may never come back, and the measures of the steady state"
              + " leave that out. Give 'start' and 'time' to follow the chain from one state."
              + namedTransient(chain).map(sentence -> " " + sentence).orElse(""));
    }
    return namedTransient(chain);
  }

  private static boolean hasUnstablePhases(LevelChain chain) {
    // Levels that never rise, such as those of a chain that only drains, let nothing escape.
    return !Drift.isStable(chain) && chain.level(chain.last()).reachUp() > 0;
  }

  private static Optional<String> namedTransient(LevelChain chain) {
    int judged = chain.isFinite() ? chain.last() + 1 : chain.last() + LowStates.reach(chain) + 1;
    if (isPlainlyConnected(chain) || !LowStates.fits(chain, judged)) {
      return Optional.empty();
    }
    LowStates low = LowStates.search(chain, judged, found -> found.firstTransient().isEmpty());
    return low.firstTransient().stream()
        .mapToObj(
            state ->
                "Some states, such as "
                    + low.name(state)
                    + ", are left for good and have probability 0. If that is not meant, add the"
                    + " rates that lead back to them.")
        .findFirst();
  }

  private static InputException several(LowStates low) {
    List<Integer> closed = low.closed();
    return new InputException(
        "the chain is reducible: it has several closed classes of states, and stays for ever in"
            + " whichever it enters first, so it has no single steady state. One holds "
            + closed.stream()
                .limit(MOST_NAMED)
                .map(low::name)
                .collect(Collectors.joining("; another holds "))
            + (closed.size() > MOST_NAMED ? "; and there are more" : "")
            + ". Add the rates that connect them, or keep only one.");
  }

  /** From every state in a level from this one on, the chain plainly reaches a lower level. */
  private static int levelsInDoubt(LevelChain chain) {
    for (int j = chain.last(); j > 0; j--) {
      Level level = chain.level(j);
      boolean seen = j < chain.last() && level.equals(chain.level(j + 1));
      if (!seen && !alwaysFalls(level)) {
        return j < chain.last() || chain.isFinite() ? j + 1 : j + LowStates.reach(chain) + 1;
      }
    }
    return 1;
  }

  /** Whether each phase has a way down within its level, as far as a few sweeps can tell. */
  private static boolean alwaysFalls(Level level) {
    boolean[] falls = new boolean[level.phases()];
    level
        .blocks()
        .forEach(
            (jump, block) -> {
              for (int i = 0; jump < 0 && i < falls.length; i++) {
                falls[i] |= block.start(i + 1) > block.start(i);
              }
            });
    return LowStates.spreadsToAll(falls, level);
  }

  /** The usual case: each level is connected in itself, and steps to both neighbours. */
  private static boolean isPlainlyConnected(LevelChain chain) {
    for (int j = 0; j <= chain.last(); j++) {
      Level level = chain.level(j);
      boolean seen = j > 0 && level.equals(chain.level(j - 1));
      if ((j > 0 && !level.blocks().containsKey(-1))
          || !(level.blocks().containsKey(1) || (chain.isFinite() && j == chain.last()))
          || (!seen && new Classes(level.phases(), List.of(level.block(0))).count() > 1)) {
        return false;
      }
    }
    return true;
  }
}
