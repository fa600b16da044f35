package dev.sojourn.model.rules.program;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Words;
import dev.sojourn.model.rules.program.Rule.Assignment;
import dev.sojourn.model.rules.program.Rule.Update;
import java.util.List;

/** Lists the transitions out of a state. For one thread. */
public final class Moves {
  /** Synchronised modules multiply their choices, and so could make billions. */
  private static final int MOST_OF_A_STATE = 1_000_000;

  /** Receives transitions. */
  @FunctionalInterface
  public interface Receiver {
    /** Takes one of positive rate. The target is lent, and must be left as it is. */
    void move(int[] target, double rate);
  }

  /** The commands of one module for one action, and those of their updates that now apply. */
  private static final class Part {
    final Rule[] rules;
    final Update[] updates;
    final double[] rates;
    final int[] enabled;
    int enabledCount;
    int count;
    int chosen;

    Part(List<Rule> commands) {
      rules = commands.toArray(Rule[]::new);
      updates = commands.stream().flatMap(rule -> rule.updates().stream()).toArray(Update[]::new);
      rates = new double[updates.length];
      enabled = new int[rules.length];
    }

    boolean isEnabled(int[] state) {
      enabledCount = 0;
      for (int i = 0; i < rules.length; i++) {
        if (rules[i].guard().holds(state)) {
          enabled[enabledCount++] = i;
        }
      }
      return enabledCount > 0;
    }

    boolean hasRate(int[] state) {
      count = 0;
      chosen = 0;
      for (int i = 0; i < enabledCount; i++) {
        List<Update> outcomes = rules[enabled[i]].updates();
        for (int u = 0; u < outcomes.size(); u++) {
          updates[count] = outcomes.get(u);
          rates[count] = updates[count].rate().at(state);
          count += rates[count] != 0 ? 1 : 0;
        }
      }
      return count > 0;
    }
  }

  private final Program program;
  private final Variable[] variables;
  private final Part[][] actions;
  private final int level;
  private final int[] target;
  private final long[] writtenIn;
  private long moves;
  private long mostMoves;

  /** Takes the slot of the level, which may not fall below 0, or −1. */
  public Moves(Program program, int level) {
    this.program = program;
    this.level = level;
    variables = program.variables().toArray(Variable[]::new);
    actions =
        program.actions().stream()
            .map(action -> action.parts().stream().map(Part::new).toArray(Part[]::new))
            .toArray(Part[][]::new);
    target = new int[variables.length];
    writtenIn = new long[variables.length];
  }

  /** Tells the receiver each transition, also one that changes nothing. */
  public void from(int[] state, Receiver receiver) {
    mostMoves = moves + MOST_OF_A_STATE;
    for (Part[] parts : actions) {
      for (boolean more = applies(parts, state); more; more = advance(parts)) {
        receiver.move(target, fire(parts, state));
      }
    }
  }

  private boolean applies(Part[] parts, int[] state) {
    try {
      for (Part part : parts) {
        if (!part.isEnabled(state)) {
          return false;
        }
      }
      for (Part part : parts) {
        if (!part.hasRate(state)) {
          return false;
        }
      }
      return true;
    } catch (InputException fault) {
      throw program.inState(fault, state);
    }
  }

  private static boolean advance(Part[] parts) {
    for (Part part : parts) {
      if (++part.chosen < part.count) {
        return true;
      }
      part.chosen = 0;
    }
    return false;
  }

  private double fire(Part[] parts, int[] state) {
    moves++;
    System.arraycopy(state, 0, target, 0, target.length);
    double rate = 1;
    try {
      for (Part part : parts) {
        Update update = part.updates[part.chosen];
        rate *= part.rates[part.chosen];
        if (!(rate >= 0 && rate < Double.POSITIVE_INFINITY) || moves > mostMoves) {
          throw update.place().error(complaint(part.rates[part.chosen]));
        }
        for (int a = 0; a < update.assignments().size(); a++) {
          assign(update.assignments().get(a), state);
        }
      }
    } catch (InputException fault) {
      throw program.inState(fault, state);
    }
    return rate;
  }

  private String complaint(double rate) {
    if (moves > mostMoves) {
      return "one state is past the limit of a million transitions. Synchronise fewer choices.";
    }
    return rate < 0
        ? "this rate is negative, " + Words.number(rate) + ". Narrow the guard, or use max(0, ...)."
        : "this rate comes to "
            + (Double.isNaN(rate) ? "no number" : "infinity")
            + ". Guard it against a division by 0.";
  }

  private void assign(Assignment assignment, int[] state) {
    int slot = assignment.slot();
    Variable variable = variables[slot];
    double value = assignment.value().at(state);
    if (!variable.admits(value) || (slot == level && value < 0)) {
      throw assignment
          .place()
          .error(
              "this update sets "
                  + variable.name()
                  + " to "
                  + Words.number(value, 12)
                  + (value != Math.rint(value)
                      ? ", which is no whole number. Use floor( ) or ceil( )."
                      : slot == level && value < 0
                          ? ", out of range: it has no upper bound, so it is the level and cannot"
                              + " fall below 0. Narrow the guard."
                          : ", outside its range "
                              + variable.range()
                              + ". Narrow the guard, or widen the range."));
    }
    if (writtenIn[slot] == moves) {
      throw assignment
          .place()
          .error(
              "two synchronised commands both set " + variable.name() + ". Let one of them do it.");
    }
    writtenIn[slot] = moves;
    target[slot] = (int) value;
  }
}
