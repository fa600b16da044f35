package dev.sojourn.api.policy;

import dev.sojourn.api.Parameters;
import java.util.Locale;

/** The order of service at a server with W workers. */
public enum Discipline {
  /** First come, first served. */
  FCFS,
  /** Processor sharing: n requests each run at min(1, W/n). */
  PS,
  /** The W requests with the shortest remaining time run. */
  SRPT;

  /** Reads the key {@code discipline}; FCFS if it is absent. */
  public static Discipline from(Parameters parameters) {
    return valueOf(parameters.choice("discipline", "fcfs", "ps", "srpt").toUpperCase(Locale.ROOT));
  }
}
