package dev.sojourn.model.rules.analysis;

import dev.sojourn.api.solve.Workbench;
import dev.sojourn.model.rules.program.Query;
import dev.sojourn.model.rules.program.Term;
import dev.sojourn.model.rules.space.StateSpace;
import dev.sojourn.model.rules.syntax.QueryText;
import dev.sojourn.numerics.chain.TimeCourse;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Answers the queries that depend on the way from the start, on the states that were explored. */
final class PathQueries {
  /** Dropping probabilities this small spares most of the work on a reliable system. */
  private static final double NEGLIGIBLE = 1e-30;

  /** For the second try at a value that is itself tiny. */
  private static final double FAR_SMALLER = 1e-110;

  private static final double MOST_LOST = 1e-10;

  /**
   * An answer that counts only the paths within the explored states.
   *
   * @param lost the most that dropped probabilities would have added
   * @param rounding the relative error of stepping through time
   * @param escaped the probability of the other paths
   */
  record Partial(double value, double lost, double rounding, double escaped) {
    Answer answer(double truncation) {
      return new Answer(
          value, Double.isFinite(value) ? lost + rounding * Math.abs(value) + truncation : 0);
    }
  }

  private final StateSpace space;
  private final FiniteChain chain;

  PathQueries(StateSpace space, Workbench workbench) {
    this.space = space;
    chain = new FiniteChain(space.ratesWithEscape(), workbench);
  }

  Partial answer(Query query) {
    Partial first = answer(query, NEGLIGIBLE);
    return first.lost <= MOST_LOST * Math.abs(first.value) ? first : answer(query, FAR_SMALLER);
  }

  private Partial answer(Query query, double negligible) {
    return switch (query.form()) {
      case UNTIL -> until(query, negligible);
      case REWARD_TO_TARGET -> rewardToTarget(query);
      default -> rewardInTime(query, negligible);
    };
  }

  private BitSet where(Term condition) {
    double[] values = space.values(condition);
    BitSet states = new BitSet();
    IntStream.range(0, values.length).filter(state -> values[state] != 0).forEach(states::set);
    return states;
  }

  /** These states and the one that stands for all unexplored ones, if there is one. */
  private BitSet orEscape(BitSet states) {
    BitSet both = (BitSet) states.clone();
    both.set(space.size(), chain.size());
    return both;
  }

  private double escaped(double[] probabilities) {
    return space.isWhole() ? 0 : probabilities[space.size()];
  }

  private static double sum(double[] probabilities, BitSet states) {
    return Math.min(1, states.stream().mapToDouble(state -> probabilities[state]).sum());
  }

  /**
   * Baier, Haverkort, Hermanns and Katoen (2003): stay until the interval starts, and then reach.
   */
  private Partial until(Query query, double negligible) {
    BitSet stay = where(query.stay());
    BitSet target = where(query.target());
    BitSet open = (BitSet) stay.clone();
    open.andNot(target);
    BitSet goals = orEscape(target);
    BitSet undecided = chain.leadingTo(goals, open);
    if (goals.isEmpty()) {
      return new Partial(0, 0, 0, 0);
    }
    double[] now = chain.start();
    double lost = 0;
    double rounding = 0;
    if (query.from() > 0) {
      TimeCourse before = chain.follow(now, stay, query.from(), negligible);
      now = before.atEnd().clone();
      for (int state = stay.nextClearBit(0);
          state < space.size();
          state = stay.nextClearBit(state + 1)) {
        now[state] = 0;
      }
      lost = before.lost();
      rounding = before.relativeError();
    }
    if (Double.isFinite(query.until())) {
      TimeCourse within = chain.follow(now, undecided, query.until() - query.from(), negligible);
      now = within.atEnd();
      lost += within.lost();
      rounding += within.relativeError();
    } else {
      BitSet ends = chain.reached(now, undecided);
      ends.andNot(undecided);
      ends.andNot(target);
      if (ends.isEmpty()) {
        return new Partial(Math.min(1, Vectors.sum(now)), lost, rounding, 0);
      }
      now = chain.leave(undecided, now).exits();
    }
    boolean hopeless = query.from() == 0 && !goals.get(0) && !undecided.get(0);
    return new Partial(sum(now, target), hopeless ? 0 : lost, rounding, escaped(now));
  }

  /** Infinite if the target may never come. */
  private Partial rewardToTarget(Query query) {
    BitSet goals = orEscape(where(query.target()));
    BitSet others = (BitSet) goals.clone();
    others.flip(0, chain.size());
    BitSet stuck = chain.reached(chain.start(), others);
    stuck.and(others);
    stuck.andNot(chain.leadingTo(goals, others));
    if (!stuck.isEmpty()) {
      return new Partial(Double.POSITIVE_INFINITY, 0, 0, 0);
    }
    FiniteChain.Stay stay = chain.leave(others, chain.start());
    return new Partial(
        space.sums(List.of(query.gain()), stay.timeSpent())[0], 0, 0, escaped(stay.exits()));
  }

  private Partial rewardInTime(Query query, double negligible) {
    double[] gains = space.values(query.gain());
    TimeCourse course =
        chain.follow(chain.start(), orEscape(where(Term.ONE)), query.until(), negligible);
    boolean atEnd = query.form() == QueryText.Form.REWARD_AT;
    double largest =
        Arrays.stream(gains).map(Math::abs).max().orElseThrow() * (atEnd ? 1 : query.until());
    return new Partial(
        Vectors.dot(gains, atEnd ? course.atEnd() : course.timeSpent()),
        largest * course.lost(),
        course.relativeError(),
        escaped(course.atEnd()));
  }
}
