package dev.sojourn.numerics.simulation;

import dev.sojourn.numerics.threads.SpareCores;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs independent jobs on the {@link SpareCores} and the caller's own. Unlike a parallel stream,
 * it passes Ctrl-C on and leaves no thread to hold a plugin's classes.
 */
public final class Parallel {
  private Parallel() {}

  /** The results in the order of the inputs; the first failure in that order is thrown. */
  public static <T, R> List<R> map(List<T> inputs, Function<T, R> job) {
    List<FutureTask<R>> tasks =
        inputs.stream().map(input -> new FutureTask<>(() -> job.apply(input))).toList();
    try (Crew crew = new Crew(tasks)) {
      crew.grow();
      List<R> results = new ArrayList<>();
      for (Future<R> task : tasks) {
        results.add(task.get());
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }

  /**
   * The caller only waits, so that a job that ignores Ctrl-C cannot hold it. Its core goes to the
   * first thread.
   */
  private static final class Crew implements AutoCloseable {
    private final Deque<Runnable> waiting;
    private final Set<Thread> working = new HashSet<>();

    Crew(List<? extends Runnable> tasks) {
      waiting = new ArrayDeque<>(tasks);
    }

    synchronized void grow() {
      while (!waiting.isEmpty() && (working.isEmpty() || SpareCores.tryTake())) {
        Runnable first = waiting.getFirst();
        Thread thread = new Thread(() -> work(first), "sojourn job");
        thread.setDaemon(true);
        try {
          thread.start();
        } catch (OutOfMemoryError noMoreThreads) {
          if (working.isEmpty()) {
            throw noMoreThreads;
          }
          SpareCores.giveBack(1);
          return;
        }
        waiting.removeFirst();
        working.add(thread);
      }
    }

    private void work(Runnable first) {
      for (Runnable task = first; task != null; task = next()) {
        task.run();
      }
    }

    private synchronized @Nullable Runnable next() {
      Runnable task = waiting.pollFirst();
      if (task != null) {
        // Other work may have ended since.
        grow();
      } else if (working.remove(Thread.currentThread()) && !working.isEmpty()) {
        SpareCores.giveBack(1);
      }
      return task;
    }

    @Override
    public synchronized void close() {
      waiting.clear();
      SpareCores.giveBack(Math.max(0, working.size() - 1));
      working.forEach(Thread::interrupt);
      working.clear();
    }
  }
}
