package dev.sojourn.model.rules.program;

import dev.sojourn.model.rules.syntax.Operator;
import dev.sojourn.model.rules.syntax.Place;
import java.util.ArrayList;
import java.util.List;

/** Finds the state that an {@code init} block describes. */
final class InitBlock {
  private static final double MOST_WORK = 2e8;
  private static final String MEND =
      " Sojourn answers from one start: give each variable an init of its own.";

  private InitBlock() {}

  static int[] onlyState(Term condition, List<Variable> variables, Place place) {
    int[] low = variables.stream().mapToInt(Variable::low).toArray();
    int[] high = variables.stream().mapToInt(Variable::high).toArray();
    pin(condition, variables, low, high);
    double work = condition.size();
    for (int i = 0; i < low.length; i++) {
      work *= high[i] + 1.0 - low[i];
    }
    if (work > MOST_WORK) {
      throw place.error("the init block leaves too many states open." + MEND);
    }
    List<int[]> found = new ArrayList<>();
    int[] state = low.clone();
    do {
      if (condition.holds(state)) {
        found.add(state.clone());
      }
    } while (found.size() < 2 && advance(state, low, high));
    if (found.size() != 1) {
      throw place.error(
          "the init block holds in " + (found.isEmpty() ? "no state." : "several states.") + MEND);
    }
    return found.get(0);
  }

  private static boolean advance(int[] state, int[] low, int[] high) {
    for (int i = 0; i < state.length; i++) {
      if (state[i] < high[i]) {
        state[i]++;
        return true;
      }
      state[i] = low[i];
    }
    return false;
  }

  /** Narrows the search by the conjuncts {@code x = 3}, {@code b} and {@code !b}. */
  private static void pin(Term term, List<Variable> variables, int[] low, int[] high) {
    Operator operator = term.operator();
    if (operator == Operator.AND) {
      pin(term.first(), variables, low, high);
      pin(term.second(), variables, low, high);
      return;
    }
    double value =
        switch (operator) {
          case NAME -> 1;
          case NOT -> 0;
          case EQUAL -> term.second().isConstant() ? term.second().at(low) : Double.NaN;
          default -> Double.NaN;
        };
    int slot = term.first().slot();
    if (term.first().operator() == Operator.NAME && variables.get(slot).admits(value)) {
      low[slot] = (int) value;
      high[slot] = (int) value;
    }
  }
}
