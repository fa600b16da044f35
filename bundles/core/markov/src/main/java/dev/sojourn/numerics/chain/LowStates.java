package dev.sojourn.numerics.chain;

import dev.sojourn.api.Limit;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.solve.Level;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.numerics.linear.Classes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Which of the states in a chain's lowest levels reach each other. A path between them may climb,
 * so the graph takes in more levels than are judged.
 */
final class LowStates {
  private static final long MOST_RATES = 20_000_000;
  private static final int SWEEPS = 4;

  private final States states;
  private final int judgedStates;
  private final IntUnaryOperator classOf;
  private final List<Integer> closed = new ArrayList<>();

  /** Where every state of level 0 is known to reach the first. */
  private LowStates(LevelChain chain) {
    states = new States(chain, 1);
    judgedStates = 1;
    classOf = state -> 0;
    closed.add(0);
  }

  private LowStates(LevelChain chain, int judged, int levels) {
    states = new States(chain, levels);
    judgedStates = states.offset(judged);
    Matrix graph = states.rates();
    Classes classes = new Classes(states.count(), List.of(graph));
    classOf = classes::of;
    boolean[] leadsElsewhere = leadsToOtherLowClass(graph, classes);
    for (int state = 0; state < judgedStates; state++) {
      if (!leadsElsewhere[classes.of(state)]) {
        leadsElsewhere[classes.of(state)] = true;
        closed.add(state);
      }
    }
  }

  /** Takes in more and more levels, until the answer is settled or no path can be higher. */
  static LowStates search(LevelChain chain, int judged, Predicate<LowStates> settled) {
    if (judged == 1 && chain.last() > 0) {
      boolean[] reachesFirst = new boolean[chain.level(0).phases()];
      reachesFirst[0] = true;
      if (spreadsToAll(reachesFirst, chain.level(0))) {
        return new LowStates(chain);
      }
    }
    int reach = reach(chain);
    double phases = chain.level(chain.last()).phases();
    // A shortest path meets each pair of phases, one going up and one coming down, at one height.
    double highest =
        chain.isFinite() ? chain.last() + 1 : chain.last() + judged + reach * (phases * phases + 1);
    for (long above = reach; ; above = 2 * above + 1) {
      int levels = (int) Math.min(highest, (double) (judged + above));
      LowStates found = new LowStates(chain, judged, levels);
      if (settled.test(found)
          || levels >= highest
          || (!chain.isFinite() && !fits(chain, judged + 2 * above + 1))) {
        return found;
      }
    }
  }

  /** The longest jump up plus the longest jump down. */
  static int reach(LevelChain chain) {
    return IntStream.rangeClosed(0, chain.last())
        .map(j -> chain.level(j).reachUp() + chain.level(j).reachDown())
        .max()
        .orElseThrow();
  }

  /** Whether the graph of so many levels is small enough to build. */
  static boolean fits(LevelChain chain, long levels) {
    long rates = 0;
    long count = 0;
    for (int j = 0; j < levels && count <= Limit.STATES.most(); j++) {
      count += chain.level(j).phases();
      for (Matrix block : chain.level(j).blocks().values()) {
        rates += block.entries();
      }
    }
    return rates <= MOST_RATES && count <= Limit.STATES.most();
  }

  /**
   * Marks the phases that have a path within the level to a marked one, in a few sweeps up and
   * down, and says whether that marked them all.
   */
  static boolean spreadsToAll(boolean[] marked, Level level) {
    Matrix local = level.blocks().get(0);
    boolean all = false;
    for (int sweep = 0; sweep < SWEEPS && !all; sweep++) {
      all = true;
      for (int step = 0; step < marked.length; step++) {
        int i = sweep % 2 == 0 ? step : marked.length - 1 - step;
        if (local != null) {
          for (int p = local.start(i); p < local.start(i + 1) && !marked[i]; p++) {
            marked[i] = marked[local.column(p)];
          }
        }
        all &= marked[i];
      }
    }
    return all;
  }

  /** Tarjan's search numbers a class after all that it leads to, so one pass in that order does. */
  private boolean[] leadsToOtherLowClass(Matrix graph, Classes classes) {
    boolean[] low = new boolean[classes.count()];
    IntStream.range(0, judgedStates).forEach(state -> low[classes.of(state)] = true);
    long[] byClass = new long[states.count()];
    Arrays.setAll(byClass, state -> (long) classes.of(state) << 32 | state);
    Arrays.sort(byClass);
    boolean[] leads = new boolean[classes.count()];
    for (long entry : byClass) {
      int state = (int) entry;
      int own = classes.of(state);
      for (int p = graph.start(state); p < graph.start(state + 1); p++) {
        int other = classes.of(graph.column(p));
        leads[own] |= other != own && (low[other] || leads[other]);
      }
    }
    return leads;
  }

  /** The first state of each class from which no other judged state can be reached. */
  List<Integer> closed() {
    return closed;
  }

  /** The first judged state outside the first closed class. */
  OptionalInt firstTransient() {
    int kept = classOf.applyAsInt(closed.get(0));
    return IntStream.range(0, judgedStates)
        .filter(state -> classOf.applyAsInt(state) != kept)
        .findFirst();
  }

  int levelOf(int state) {
    int level = 0;
    while (states.offset(level + 1) <= state) {
      level++;
    }
    return level;
  }

  int phaseOf(int state) {
    return state - states.offset(levelOf(state));
  }

  String name(int state) {
    return "phase " + phaseOf(state) + " of level " + levelOf(state);
  }
}
