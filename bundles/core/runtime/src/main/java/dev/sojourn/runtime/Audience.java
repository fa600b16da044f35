package dev.sojourn.runtime;

import dev.sojourn.api.command.Invocation;

/** What becomes of a command's answer. The front lends it through {@link Invocation#service}. */
public enum Audience {
  /** Only what is no detail will be shown, so the details may be left out. */
  SUMMARY,
  /** All of it is written, or goes to a program. */
  WHOLE
}
