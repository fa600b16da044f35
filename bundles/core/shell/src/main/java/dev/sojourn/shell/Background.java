package dev.sojourn.shell;

import dev.sojourn.api.Cancellation;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Job;
import org.apache.felix.service.command.Process;
import org.apache.felix.service.command.Result;

/** The lines that end in {@code &}. Gogo runs them, but would tell nobody that one has failed. */
final class Background {
  private static final Duration POLL = Duration.ofMillis(20);

  private final CommandSession session;
  private final Bridge bridge;
  private final AtomicInteger running = new AtomicInteger();
  private final AtomicInteger firstFailure = new AtomicInteger();

  Background(CommandSession session, Bridge bridge) {
    this.session = session;
    this.bridge = bridge;
    session.setJobListener(
        (job, before, now) -> {
          if (now == Job.Status.Background) {
            running.incrementAndGet();
          } else if (before == Job.Status.Background) {
            report(job.result());
            running.decrementAndGet();
          }
        });
  }

  /** Whether the calling command was started with {@code &}. */
  static boolean isCurrent() {
    Process process = Process.Utils.current();
    for (Job job = process == null ? null : process.job(); job != null; job = job.parent()) {
      if (job.status() == Job.Status.Background) {
        return true;
      }
    }
    return false;
  }

  private void report(Result result) {
    if (result.exception() instanceof Bridge.Failed failed) {
      firstFailure.compareAndSet(0, failed.status);
    } else if (result.exception() != null) {
      bridge.say(Interpreter.describe(result.exception()));
      firstFailure.compareAndSet(0, 2);
    }
  }

  /** Their lines, as they were typed. */
  String list() {
    return List.copyOf(session.jobs()).stream()
        .filter(job -> job.status() == Job.Status.Background)
        .map(Job::command)
        .collect(Collectors.joining("\n"));
  }

  /** Waits for all, and fails as the first of them did. Ctrl-C meanwhile cancels them. */
  void await() {
    if (isCurrent()) {
      return;
    }
    try {
      bridge.cancellably(
          () -> {
            while (running.get() > 0) {
              Cancellation.check();
              LockSupport.parkNanos(POLL.toNanos());
            }
            return firstFailure.getAndSet(0);
          });
    } finally {
      bridge.cancelBackground();
    }
  }
}
