package dev.sojourn.api;

import java.util.concurrent.CancellationException;

/** Lets Ctrl-C end a long loop. */
public final class Cancellation {
  private Cancellation() {}

  /** Throws {@link CancellationException} if the user has cancelled the running command. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
