package dev.sojourn.model.rules.syntax;

import dev.sojourn.api.InputException;
import java.util.Optional;

/**
 * A query whose names are not yet looked up. What its form does not use is true, or no time.
 *
 * @param name from {@code "name": ...}, or empty
 * @param form what it asks
 * @param reward the quoted name or the number of its reward structure; absent for the first
 * @param stay what must hold until the target
 * @param target the states of interest
 * @param from the start of its interval of time
 * @param until the end of that, which may be infinite
 * @param place where it starts
 */
public record QueryText(
    String name,
    Form form,
    Optional<Expression> reward,
    Expression stay,
    Expression target,
    Expression from,
    Expression until,
    Place place) {

  /** The queries that are answered. */
  public enum Form {
    /** {@code S=? [ target ]}. */
    LONG_RUN_PROBABILITY,
    /** {@code P=? [ stay U[from,until] target ]}. */
    UNTIL,
    /** {@code R=? [ S ]}. */
    LONG_RUN_REWARD,
    /** {@code R=? [ I=until ]}. */
    REWARD_AT,
    /** {@code R=? [ C<=until ]}. */
    REWARD_UP_TO,
    /** {@code R=? [ F target ]}. */
    REWARD_TO_TARGET
  }

  /** Parses a query, or throws an {@link InputException} that names what is not taken. */
  public static QueryText parse(String text) {
    return new QueryParser(text).query();
  }
}
