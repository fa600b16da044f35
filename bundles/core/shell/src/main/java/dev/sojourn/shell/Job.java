package dev.sojourn.shell;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/**
 * One command on threads of its own. Interrupting Gogo's thread would close its channels, and the
 * prompt must come back even if the command never does.
 */
final class Job {
  static final int CANCELLED = 130;

  private static final Duration POLL = Duration.ofMillis(20);

  private final ThreadGroup threads = new ThreadGroup("sojourn command");
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private final Thread worker;
  private final Consumer<List<Thread>> halt;
  private final Duration grace;
  private volatile boolean cancelled;

  /** {@code halt} gets the threads that still run a while after Ctrl-C. */
  Job(IntSupplier command, Consumer<List<Thread>> halt) {
    this(command, halt, Duration.ofMillis(1500));
  }

  Job(IntSupplier command, Consumer<List<Thread>> halt, Duration grace) {
    this.worker = new Thread(threads, () -> status.complete(command.getAsInt()), "sojourn command");
    this.halt = halt;
    this.grace = grace;
    worker.setDaemon(false);
    worker.setUncaughtExceptionHandler((thread, fault) -> status.completeExceptionally(fault));
  }

  /** Returns the exit status. */
  int run() {
    worker.start();
    int exit;
    try {
      exit = status.get();
    } catch (InterruptedException e) {
      cancel();
      exit = CANCELLED;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException fault
          ? fault
          : new IllegalStateException(e.getCause());
    }
    if (cancelled) {
      awaitOrHalt();
    }
    return exit;
  }

  void cancel() {
    cancelled = true;
    status.complete(CANCELLED);
  }

  private void awaitOrHalt() {
    worker.interrupt();
    long deadline = System.nanoTime() + grace.toNanos();
    while (!busy().isEmpty() && System.nanoTime() < deadline) {
      LockSupport.parkNanos(POLL.toNanos());
    }
    List<Thread> left = busy();
    if (!left.isEmpty()) {
      halt.accept(left);
    }
  }

  /** Without idle daemons: a shared pool's thread joins the group of whoever first needed it. */
  private List<Thread> busy() {
    Thread[] all = new Thread[threads.activeCount() + 16];
    int count = threads.enumerate(all);
    return Stream.of(all)
        .limit(count)
        .filter(thread -> !thread.isDaemon() || thread.getState() == Thread.State.RUNNABLE)
        .toList();
  }
}
