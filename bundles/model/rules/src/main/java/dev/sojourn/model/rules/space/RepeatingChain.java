package dev.sojourn.model.rules.space;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.Limit;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.solve.Level;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.model.rules.program.HighLevels;
import dev.sojourn.model.rules.program.Moves;
import dev.sojourn.model.rules.program.Program;
import dev.sojourn.model.rules.program.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An infinite model as a {@link LevelChain}. Each value of the level that occurs below the cycle is
 * one level of the chain, and from there on each turn of the cycle is one.
 */
public final class RepeatingChain {
  private final Program program;
  private final StateTable table;
  private final int slot;
  private final LevelSets.Cycle cycle;
  private final int degree;

  /** The states of each level below the cycle, and then those of its first turn. */
  private final List<List<int[]>> phases = new ArrayList<>();

  private final int[] levelOf;
  private final int[] phaseOf;
  private final List<Level> levels = new ArrayList<>();
  private boolean closed = true;

  private RepeatingChain(Program program, LevelSets sets, LevelSets.Cycle cycle, int degree) {
    this.program = program;
    this.cycle = cycle;
    this.degree = degree;
    table = sets.space().table();
    slot = sets.level();
    sets.levelsBelow(cycle.from()).forEach(value -> phases.add(sets.between(value, value + 1)));
    phases.add(sets.between(cycle.from(), cycle.from() + cycle.period()));
    levelOf = new int[table.size()];
    phaseOf = new int[table.size()];
    for (int j = 0; j < phases.size(); j++) {
      for (int i = 0; i < phases.get(j).size(); i++) {
        int number = table.find(phases.get(j).get(i));
        levelOf[number] = j;
        phaseOf[number] = i;
      }
    }
    Moves moves = new Moves(program, slot);
    // The last level is the first whose moves all stay within the cycle.
    for (int lowest = -1; closed && lowest < firstTurn(); ) {
      Limit.STATES.require(
          (double) levels.size() * phases.get(firstTurn()).size() / 2, "the chain's boundary");
      Level level = write(levels.size(), moves);
      lowest = levels.size() - level.reachDown();
      levels.add(level);
    }
  }

  /**
   * The chain, if the cycle is proved: the rules are the same in each turn, and no move leaves the
   * states. Then they hold all that can be reached.
   */
  static Optional<RepeatingChain> of(
      Program program, List<Term> measures, LevelSets sets, LevelSets.Cycle cycle) {
    Tail tail =
        Tail.of(
            program,
            sets.level(),
            measures,
            sets.between(cycle.from(), cycle.from() + cycle.period()));
    if (tail.shape() != HighLevels.Shape.REPEATING
        || tail.settledFrom() > cycle.from()
        || cycle.period() % tail.period() != 0) {
      return Optional.empty();
    }
    RepeatingChain chain = new RepeatingChain(program, sets, cycle, tail.degree());
    return chain.closed && chain.locate(program.start()) != null
        ? Optional.of(chain)
        : Optional.empty();
  }

  private int firstTurn() {
    return phases.size() - 1;
  }

  private record Location(int level, int phase) {}

  private @Nullable Location locate(int[] state) {
    int turns = Math.max(0, state[slot] - cycle.from()) / cycle.period();
    int number = table.find(shifted(state, -turns));
    return number < 0 ? null : new Location(levelOf[number] + turns, phaseOf[number]);
  }

  private int[] shifted(int[] state, int turns) {
    int[] moved = state.clone();
    moved[slot] += turns * cycle.period();
    return moved;
  }

  private Level write(int level, Moves moves) {
    Cancellation.check();
    int rows = width(level);
    Map<Integer, Matrix.Builder> builders = new HashMap<>();
    for (int phase = 0; phase < rows; phase++) {
      int row = phase;
      moves.from(
          state(level, phase),
          (target, rate) -> {
            Location landing = locate(target);
            if (landing == null) {
              closed = false;
            } else {
              builders
                  .computeIfAbsent(
                      landing.level - level, jump -> new Matrix.Builder(rows, width(landing.level)))
                  .add(row, landing.phase, rate);
            }
          });
    }
    Map<Integer, Matrix> blocks = new HashMap<>();
    builders.forEach((jump, builder) -> blocks.put(jump, builder.build()));
    return new Level(rows, blocks);
  }

  private int width(int level) {
    return phases.get(Math.min(level, firstTurn())).size();
  }

  /** The values of the variables in a state of the chain. */
  public int[] state(int level, int phase) {
    return shifted(
        phases.get(Math.min(level, firstTurn())).get(phase), Math.max(0, level - firstTurn()));
  }

  /** The problem to solve. */
  public LevelChain chain() {
    return LevelChain.infinite(levels)
        .withMoments(degree)
        .withNames((level, phase) -> program.named(state(level, phase)));
  }

  /** How many values of the level's variable make one repeating level of the chain. */
  public int period() {
    return cycle.period();
  }

  /** The value of that variable from which the rules repeat. */
  public int repeatsFrom() {
    return cycle.from();
  }

  /** The highest degree of the measures in the level, or −1 if one is no polynomial. */
  public int degree() {
    return degree;
  }
}
