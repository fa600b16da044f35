package dev.sojourn.api;

/**
 * A computation that gave no trustworthy answer, such as one that did not converge: exit status 1.
 */
public class ComputationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes a message that is shown as it is. */
  public ComputationException(String message) {
    super(message);
  }

  /** Takes a message that is shown as it is, and a cause that is shown with {@code --verbose}. */
  public ComputationException(String message, Throwable cause) {
    super(message, cause);
  }
}
