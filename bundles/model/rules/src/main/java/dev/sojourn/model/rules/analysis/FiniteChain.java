package dev.sojourn.model.rules.analysis;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.numerics.chain.TimeCourse;
import dev.sojourn.numerics.chain.TimeEvolution;
import dev.sojourn.numerics.linear.Algebra;
import dev.sojourn.numerics.linear.Classes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Where a finite chain goes in the end. Every question becomes the steady state of an irreducible
 * chain, so that any solver of those answers it and the engine checks the answer.
 */
final class FiniteChain {
  private final Matrix rates;
  private final Workbench workbench;

  /** Takes the rates between states, with no diagonal. */
  FiniteChain(Matrix rates, Workbench workbench) {
    this.rates = rates;
    this.workbench = workbench;
  }

  int size() {
    return rates.rows();
  }

  /** All probability on state 0. */
  double[] start() {
    double[] start = new double[size()];
    start[0] = 1;
    return start;
  }

  /** The probabilities after a long time: each closed class's own, by the chance of entering it. */
  double[] longRun() {
    Classes classes = new Classes(size(), List.of(rates));
    if (classes.count() == 1) {
      return stationary(rates);
    }
    List<int[]> closed = classes.closed();
    BitSet passing = new BitSet();
    passing.set(0, size());
    closed.forEach(members -> Arrays.stream(members).forEach(passing::clear));
    double[] entered = closed.size() == 1 ? new double[0] : leave(passing, start()).exits();
    double[] probabilities = new double[size()];
    int[] place = new int[size()];
    for (int[] members : closed) {
      double chance =
          closed.size() == 1 ? 1 : Arrays.stream(members).mapToDouble(i -> entered[i]).sum();
      if (chance > 0) {
        double[] within =
            members.length == 1
                ? new double[] {1}
                : stationary(rowsOf(members, place).build(members.length));
        for (int i = 0; i < members.length; i++) {
          probabilities[members[i]] = chance * within[i];
        }
      }
    }
    return probabilities;
  }

  /**
   * The members' rows, with each member renumbered and each other state as {@code place} has it.
   */
  private Matrix.Rows rowsOf(int[] members, int[] place) {
    for (int i = 0; i < members.length; i++) {
      place[members[i]] = i;
    }
    Matrix.Rows rows = new Matrix.Rows();
    for (int member : members) {
      for (int p = rates.start(member); p < rates.start(member + 1); p++) {
        rows.add(place[rates.column(p)], rates.value(p));
      }
      rows.endRow();
    }
    return rows;
  }

  private double[] stationary(Matrix irreducible) {
    Layering layering = new Layering(irreducible);
    return workbench.solve(layering.chain(), layering::byState);
  }

  /**
   * What happens until a set of states is first left.
   *
   * @param timeSpent the mean time in each state of the set
   * @param exits the probability of each state outside it being the first such
   */
  record Stay(double[] timeSpent, double[] exits) {}

  /**
   * For a set that can be left from each of its states. Every exit is led back to the start, and
   * the time in a state is then its steady probability over the rate of those returns.
   */
  Stay leave(BitSet inside, double[] start) {
    double[] spent = new double[size()];
    int[] members = reached(start, inside).stream().filter(inside::get).toArray();
    if (members.length > 0) {
      int[] place = new int[size()];
      Arrays.fill(place, members.length);
      Matrix.Rows rows = rowsOf(members, place);
      double mass = Arrays.stream(members).mapToDouble(i -> start[i]).sum();
      double fastest = Arrays.stream(rates.rowSums()).max().orElseThrow();
      for (int i = 0; i < members.length; i++) {
        rows.add(i, fastest * (start[members[i]] / mass));
      }
      rows.endRow();
      Layering layering = new Layering(rows.build(members.length + 1));
      double[] steady =
          workbench.solve(
              layering.chain(),
              solution -> {
                double[] found = layering.byState(solution);
                if (!(found[members.length] > Math.max(1e-280, 1e6 * solution.resolution()))) {
                  throw new ComputationException(
                      "the states that end the passage are too rare to be resolved");
                }
                return found;
              });
      for (int i = 0; i < members.length; i++) {
        spent[members[i]] = mass * steady[i] / (steady[members.length] * fastest);
      }
    }
    double[] exits = start.clone();
    rates.addProduct(spent, exits);
    inside.stream().forEach(state -> exits[state] = 0);
    return new Stay(spent, exits);
  }

  /** The states that a start reaches by moves out of the given ones. */
  BitSet reached(double[] start, BitSet through) {
    BitSet first = new BitSet();
    IntStream.range(0, size()).filter(state -> start[state] > 0).forEach(first::set);
    return spread(rates, first, through::get, state -> true);
  }

  /** The states of {@code through} that have a path within it to a goal. */
  BitSet leadingTo(BitSet goals, BitSet through) {
    BitSet found = spread(rates.transposed(), goals, state -> true, through::get);
    found.and(through);
    return found;
  }

  private static BitSet spread(
      Matrix links, BitSet first, IntPredicate leaves, IntPredicate enters) {
    BitSet seen = (BitSet) first.clone();
    int[] queue = Arrays.copyOf(first.stream().toArray(), links.rows());
    int count = first.cardinality();
    for (int head = 0; head < count; head++) {
      int state = queue[head];
      for (int p = links.start(state); p < links.start(state + 1) && leaves.test(state); p++) {
        int next = links.column(p);
        if (!seen.get(next) && enters.test(next)) {
          seen.set(next);
          queue[count++] = next;
        }
      }
    }
    return seen;
  }

  /** Follows a start through time, with all states but the moving ones made absorbing. */
  TimeCourse follow(double[] start, BitSet moving, double time, double negligible) {
    Matrix kept = rates;
    if (moving.cardinality() < size()) {
      Matrix.Rows rows = new Matrix.Rows();
      for (int state = 0; state < size(); state++) {
        for (int p = rates.start(state); p < rates.start(state + 1) && moving.get(state); p++) {
          rows.add(rates.column(p), rates.value(p));
        }
        rows.endRow();
      }
      kept = rows.build(size());
    }
    return new TimeEvolution(kept, time)
        .follow(start, negligible, new Algebra(workbench.kernels()));
  }
}
