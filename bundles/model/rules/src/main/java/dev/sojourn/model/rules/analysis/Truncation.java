package dev.sojourn.model.rules.analysis;

import static java.util.Objects.requireNonNull;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Limit;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.model.rules.program.Program;
import dev.sojourn.model.rules.program.Query;
import dev.sojourn.model.rules.program.Term;
import dev.sojourn.model.rules.space.StateSpace;
import dev.sojourn.model.rules.space.Structure;
import dev.sojourn.model.rules.syntax.QueryText;
import dev.sojourn.numerics.chain.Drift;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Answers for an infinite model from its levels up to a cap, which doubles until it is no matter.
 */
final class Truncation {
  private static final double SETTLED = 1e-10;

  /** What is accepted, with its error, when a higher cap would pass the limit of states. */
  private static final double ROUGHLY_SETTLED = 1e-4;

  private static final int HIGHEST_LEVEL = 1 << 28;

  private final Structure structure;
  private final Workbench workbench;
  private final String levelName;
  private final Map<Integer, StateSpace> spaces = new HashMap<>();
  private int highestCap;

  Truncation(Program program, Structure structure, Workbench workbench) {
    this.structure = structure;
    this.workbench = workbench;
    levelName = program.variables().get(structure.level()).name();
  }

  /** The highest level that any answer used; 0 if none was asked for. */
  int highestCap() {
    return highestCap;
  }

  private Optional<StateSpace> upTo(int cap) {
    try {
      StateSpace space = spaces.computeIfAbsent(cap, structure::upTo);
      highestCap = Math.max(highestCap, cap);
      return Optional.of(space);
    } catch (StateSpace.TooLarge large) {
      return Optional.empty();
    }
  }

  /**
   * The first cap above every height at which the level is seen to drift upward. Mass beyond a
   * valley would not show in the low levels, however well those settle.
   */
  private int capAboveRisingLevels() {
    int cap = structure.cap();
    Optional<Drift> last = Optional.empty();
    for (int height = cap; height <= HIGHEST_LEVEL; height *= 2) {
      Optional<Drift> drift = structure.driftAt(height);
      if (drift.isEmpty()) {
        break;
      }
      last = drift;
      cap = drift.orElseThrow().stable() ? cap : 2 * height;
    }
    last.ifPresent(Drift::requireStable);
    return cap;
  }

  /** Each error is the change that the last doubling made. */
  List<Answer> longRun(List<Term> terms) {
    List<Answer> answers = List.of();
    double[] before = new double[0];
    double worst = Double.POSITIVE_INFINITY;
    for (int cap = capAboveRisingLevels(); worst > SETTLED && cap <= HIGHEST_LEVEL; cap *= 2) {
      StateSpace space = upTo(cap).orElse(null);
      if (space == null) {
        break;
      }
      double[] probabilities = new FiniteChain(space.foldedRates(), workbench).longRun();
      double[] means = space.sums(terms, probabilities);
      if (before.length > 0) {
        double[] earlier = before;
        answers =
            IntStream.range(0, means.length)
                .mapToObj(t -> new Answer(means[t], Math.abs(means[t] - earlier[t])))
                .toList();
        int half = cap / 2;
        double high =
            IntStream.range(0, space.size())
                .filter(state -> space.state(state)[structure.level()] > half)
                .mapToDouble(state -> probabilities[state])
                .sum();
        worst = answers.stream().mapToDouble(Truncation::relativeError).reduce(high, Math::max);
      }
      before = means;
    }
    if (!(worst <= ROUGHLY_SETTLED)) {
      throw unsettled(
          "It may be unstable, or nearly so. Lower its load, or bound " + levelName + ".");
    }
    return answers;
  }

  private static double relativeError(Answer answer) {
    return answer.error() == 0 ? 0 : answer.error() / Math.abs(answer.value());
  }

  /** The paths that pass the cap are left out, and their probability says what that may cost. */
  Answer path(Query query) {
    PathQueries.Partial before = null;
    Answer answer = null;
    for (int cap = structure.cap(); cap <= HIGHEST_LEVEL; cap *= 2) {
      StateSpace space = upTo(cap).orElse(null);
      if (space == null) {
        break;
      }
      PathQueries.Partial now = new PathQueries(space, workbench).answer(query);
      if (now.escaped() == 0) {
        return now.answer(0);
      }
      if (before != null) {
        boolean escapesForGood =
            !Double.isFinite(query.until())
                && Math.abs(now.escaped() - before.escaped()) <= SETTLED * now.escaped();
        if (escapesForGood && query.form() == QueryText.Form.REWARD_TO_TARGET) {
          return new Answer(Double.POSITIVE_INFINITY, 0);
        }
        double missed =
            escapesForGood
                ? 0
                : now.escaped()
                    * (query.form() == QueryText.Form.UNTIL ? 1 : Math.abs(now.value()));
        double error = Math.max(missed, Math.abs(now.value() - before.value()));
        answer = now.answer(error);
        if (error <= SETTLED * Math.abs(now.value())
            && (escapesForGood || now.escaped() <= SETTLED)) {
          return answer;
        }
      }
      before = now;
    }
    if (answer == null
        || !(relativeError(answer) <= ROUGHLY_SETTLED)
        || requireNonNull(before).escaped() > ROUGHLY_SETTLED) {
      throw unsettled("Ask about a shorter time, or bound " + levelName + ".");
    }
    return answer;
  }

  private InputException unsettled(String mend) {
    return new InputException(
        String.format(
            Locale.ROOT,
            "the answer has not settled with %s cut off at %,d, and more levels would pass the"
                + " limit of %,d states. %s",
            levelName,
            highestCap,
            Limit.STATES.most(),
            mend));
  }
}
