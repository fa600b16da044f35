package dev.sojourn.api;

/** A fault in the user's input: exit status 2. The message names the cause and the mend. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes a message that is shown as it is. */
  public InputException(String message) {
    super(message);
  }

  /** Takes a message that is shown as it is, and a cause that is shown with {@code --verbose}. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
