package dev.sojourn.numerics.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.numerics.threads.SpareCores;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final List<Integer> TWENTY = IntStream.range(0, 20).boxed().toList();

  private static int freeCores() {
    int free = 0;
    while (SpareCores.tryTake()) {
      free++;
    }
    SpareCores.giveBack(free);
    return free;
  }

  @Test
  void jobsWithinJobsKeepTheirOrderAndNeverOutnumberTheCores() {
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    List<List<Integer>> products =
        Parallel.map(
            TWENTY,
            row ->
                Parallel.map(
                    TWENTY,
                    column -> {
                      most.accumulateAndGet(running.incrementAndGet(), Math::max);
                      LockSupport.parkNanos(100_000);
                      running.decrementAndGet();
                      return row * column;
                    }));
    assertThat(products)
        .isEqualTo(
            TWENTY.stream()
                .map(row -> TWENTY.stream().map(column -> row * column).toList())
                .toList());
    assertThat(most.get()).isBetween(Math.min(2, CORES), CORES);
    assertThat(freeCores()).isEqualTo(CORES - 1);
  }

  @Test
  void theFirstFailureInOrderIsThrownAndEveryCoreComesBack() {
    assertThatThrownBy(
            () ->
                Parallel.map(
                    TWENTY,
                    job -> {
                      if (job >= 3) {
                        throw new IllegalArgumentException("job " + job);
                      }
                      return job;
                    }))
        .hasMessage("job 3");
    assertThat(freeCores()).isEqualTo(CORES - 1);
  }

  @Test
  void jobsThatIgnoreAnInterruptHoldNeitherTheCallerNorACore() {
    Thread caller = Thread.currentThread();
    Semaphore release = new Semaphore(0);
    try {
      assertThatThrownBy(
              () ->
                  Parallel.map(
                      TWENTY,
                      job -> {
                        if (job == 0) {
                          caller.interrupt();
                        }
                        release.acquireUninterruptibly();
                        return job;
                      }))
          .isInstanceOf(CancellationException.class);
      assertThat(freeCores()).isEqualTo(CORES - 1);
    } finally {
      Thread.interrupted();
      release.release(TWENTY.size());
    }
  }
}
