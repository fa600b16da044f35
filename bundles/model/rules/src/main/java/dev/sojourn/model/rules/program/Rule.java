package dev.sojourn.model.rules.program;

import dev.sojourn.model.rules.syntax.Place;
import java.util.List;

/**
 * A command of a module.
 *
 * @param guard where it applies
 * @param updates what it may do there
 */
record Rule(Term guard, List<Update> updates) {
  /** One outcome of a command. */
  record Update(Term rate, List<Assignment> assignments, Place place) {}

  /** The new value of one variable. */
  record Assignment(int slot, Term value, Place place) {}

  /** Its whole rate in a state. */
  Term rate() {
    return Term.choose(guard, Term.sum(updates.stream().map(Update::rate).toList()), Term.ZERO);
  }
}
