package dev.sojourn.numerics.threads;

import java.util.concurrent.Semaphore;

/**
 * The one pool from which all parallel work draws, so that work within other work starts no more
 * threads than there are cores. It pools the right to run and not the threads: a kept thread would
 * hold a plugin's classes, and would belong to no command that Ctrl-C could stop.
 */
public final class SpareCores {
  /** A command's own thread has the first core. */
  private static final Semaphore FREE =
      new Semaphore(Runtime.getRuntime().availableProcessors() - 1);

  private SpareCores() {}

  /** Takes a core if one is free. Whoever gets one must give it back. */
  public static boolean tryTake() {
    return FREE.tryAcquire();
  }

  /** Returns so many cores. */
  public static void giveBack(int cores) {
    FREE.release(cores);
  }
}
