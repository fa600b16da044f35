package dev.sojourn.model.rules.program;

import dev.sojourn.model.rules.syntax.QueryText;

/**
 * A query about a model. What its form does not use is true, or no time.
 *
 * @param form what it asks
 * @param stay what must hold until the target
 * @param target the states of interest
 * @param gain what a state is worth: at an instant, or for each unit of time in it
 * @param from the start of its interval of time
 * @param until the end of that, which may be infinite
 */
public record Query(
    QueryText.Form form, Term stay, Term target, Term gain, double from, double until) {
  /** The long-run mean of a term. */
  public static Query longRun(Term gain) {
    return new Query(
        QueryText.Form.LONG_RUN_REWARD, Term.ONE, Term.ONE, gain, 0, Double.POSITIVE_INFINITY);
  }

  /** Whether it is the long-run mean of its gain. */
  public boolean isLongRun() {
    return form == QueryText.Form.LONG_RUN_PROBABILITY || form == QueryText.Form.LONG_RUN_REWARD;
  }

  /** Whether it asks for a probability, and not for a reward. */
  public boolean isProbability() {
    return form == QueryText.Form.LONG_RUN_PROBABILITY || form == QueryText.Form.UNTIL;
  }
}
