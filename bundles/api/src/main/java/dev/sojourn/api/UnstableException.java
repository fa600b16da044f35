package dev.sojourn.api;

/**
 * A model with no steady state. The message holds the word "unstable", the condition that fails,
 * and what would meet it.
 */
public class UnstableException extends InputException {
  private static final long serialVersionUID = 1;
  private final String reason;

  /** Takes the rest of a sentence that starts "the model is unstable: ". */
  public UnstableException(String reason) {
    super("the model is unstable: " + reason);
    this.reason = reason;
  }

  /** The message without its start. */
  public String reason() {
    return reason;
  }
}
