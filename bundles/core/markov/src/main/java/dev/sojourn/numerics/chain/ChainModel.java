package dev.sojourn.numerics.chain;

import static java.util.Objects.requireNonNull;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.InputException;
import dev.sojourn.api.Limit;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.solve.Level;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.LevelSolution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A chain written state by state, and means over its solution.
 *
 * @param <P> what describes a state within its level; it has {@code equals}
 */
public final class ChainModel<P> {
  private final IntFunction<List<P>> phasesAt;
  private final Rule<P> rule;
  private final Map<Integer, Map<P, Integer>> places = new HashMap<>();
  private final LevelChain chain;

  /**
   * Lists the transitions out of a state.
   *
   * @param <P> the phase
   */
  @FunctionalInterface
  public interface Rule<P> {
    /** Tells {@code moves} each transition out of a state. */
    void from(int level, P phase, Moves<P> moves);
  }

  /**
   * Receives transitions.
   *
   * @param <P> the phase
   */
  @FunctionalInterface
  public interface Moves<P> {
    /** Adds a transition. One of rate zero is ignored, and its target need not exist. */
    void to(int level, P phase, double rate);
  }

  /**
   * A value of each state. Over the repeating levels it must be a polynomial in the level, of
   * degree 2 at most.
   *
   * @param <P> the phase
   */
  @FunctionalInterface
  public interface Reward<P> {
    /** The value in a state. */
    double at(int level, P phase);
  }

  private ChainModel(int last, boolean finite, IntFunction<List<P>> phasesAt, Rule<P> rule) {
    this.phasesAt = finite ? phasesAt : level -> phasesAt.apply(Math.min(level, last));
    this.rule = rule;
    List<Level> levels = new ArrayList<>();
    long states = 0;
    for (int j = 0; j <= last; j++) {
      Cancellation.check();
      states += placesAt(j).size();
      Limit.STATES.require((double) states, "the chain");
      Level level = write(j);
      levels.add(j > 0 && level.equals(levels.get(j - 1)) ? levels.get(j - 1) : level);
      places.remove(j - level.reachDown() - 1);
    }
    places.clear();
    this.chain =
        (finite ? LevelChain.finite(levels) : LevelChain.infinite(levels))
            .withNames((level, phase) -> PhaseValues.of(phases(level).get(phase)));
  }

  /** A chain with the levels 0 to {@code top}. */
  public static <P> ChainModel<P> finite(int top, IntFunction<List<P>> phasesAt, Rule<P> rule) {
    return new ChainModel<>(top, true, phasesAt, rule);
  }

  /** A chain whose levels from {@code repeating} on have the same phases and transitions. */
  public static <P> ChainModel<P> infinite(
      int repeating, IntFunction<List<P>> phasesAt, Rule<P> rule) {
    return new ChainModel<>(repeating, false, phasesAt, rule);
  }

  /** The whole numbers from one to another, inclusive, as phases. */
  public static List<Integer> range(int from, int to) {
    return IntStream.rangeClosed(from, to).boxed().toList();
  }

  /** The problem to solve. */
  public LevelChain chain() {
    return chain;
  }

  /** The phases of a level, in the order of its vector. */
  public List<P> phases(int level) {
    return phasesAt.apply(level);
  }

  /** The stationary mean of a reward. */
  public double mean(LevelSolution solution, Reward<P> reward) {
    double sum = 0;
    int tail = solution.tailStart();
    for (int j = 0; j < tail; j++) {
      List<P> phases = phases(j);
      double[] probabilities = solution.level(j);
      for (int i = 0; i < probabilities.length; i++) {
        sum += probabilities[i] * reward.at(j, phases.get(i));
      }
    }
    if (!chain.isFinite()) {
      List<P> phases = phases(tail);
      double[] mass = solution.tailMoment(0);
      double[] height = solution.tailMoment(1);
      double[] square = solution.tailMoment(2);
      for (int i = 0; i < mass.length; i++) {
        double first = reward.at(tail, phases.get(i));
        double slope = reward.at(tail + 1, phases.get(i)) - first;
        double bend = reward.at(tail + 2, phases.get(i)) - first - 2 * slope;
        sum += mass[i] * first + height[i] * slope + (square[i] - height[i]) / 2 * bend;
      }
    }
    return sum;
  }

  private Map<P, Integer> placesAt(int level) {
    return places.computeIfAbsent(
        level,
        j -> {
          Map<P, Integer> numbers = new LinkedHashMap<>();
          phases(j).forEach(phase -> numbers.put(phase, numbers.size()));
          return numbers;
        });
  }

  private Level write(int level) {
    Map<P, Integer> here = placesAt(level);
    Map<Integer, Matrix.Builder> builders = new HashMap<>();
    here.forEach(
        (phase, row) ->
            rule.from(
                level,
                phase,
                (target, landing, rate) -> {
                  if (!(rate >= 0 && rate < Double.POSITIVE_INFINITY)) {
                    throw new InputException(
                        "a rate of the model comes to "
                            + rate
                            + ". Choose a unit of time in which all rates are moderate.");
                  }
                  if (rate > 0) {
                    Map<P, Integer> there = placesAt(target);
                    builders
                        .computeIfAbsent(
                            target - level, jump -> new Matrix.Builder(here.size(), there.size()))
                        .add(
                            row,
                            requireNonNull(
                                there.get(landing),
                                () -> "no phase " + landing + " in level " + target),
                            rate);
                  }
                }));
    Map<Integer, Matrix> blocks = new HashMap<>();
    builders.forEach((jump, builder) -> blocks.put(jump, builder.build()));
    return new Level(here.size(), blocks);
  }
}
