package dev.sojourn.runtime.loading;

import dev.sojourn.api.InputException;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a change to bundles apart from the commands that use them. An update closes a class loader,
 * so it waits until no command holds that bundle. Bundles are known here by their ids.
 */
public final class BundleHolds {
  private final Set<Hold> holds = new HashSet<>();

  /** The bundles of the one change that waits or runs. */
  private @Nullable Set<Long> changing;

  /** The bundles whose plugins one command has found. */
  public final class Hold {
    private final Thread opener = Thread.currentThread();
    private final Set<Long> bundles = new HashSet<>();

    private Hold() {}

    /**
     * Looks plugins up, and holds their bundles. It first lets a change pass, unless that change is
     * waiting for this very command.
     */
    public <T> List<T> lookUp(Supplier<List<T>> search, ToLongFunction<T> bundleOf) {
      synchronized (BundleHolds.this) {
        while (changing != null && Collections.disjoint(changing, bundles)) {
          awaitNews();
        }
        List<T> found = search.get();
        found.forEach(plugin -> bundles.add(bundleOf.applyAsLong(plugin)));
        return found;
      }
    }

    /** Lets go of all bundles but these. */
    public void keepOnly(Set<Long> kept) {
      synchronized (BundleHolds.this) {
        bundles.retainAll(kept);
        BundleHolds.this.notifyAll();
      }
    }

    /** Lets go for good. */
    public void close() {
      synchronized (BundleHolds.this) {
        holds.remove(this);
        keepOnly(Set.of());
      }
    }
  }

  /** The hold of a command that starts on this thread. */
  public synchronized Hold open() {
    Hold hold = new Hold();
    holds.add(hold);
    return hold;
  }

  /** No change waits any longer for the commands on these threads, which may never end. */
  public synchronized void abandon(Collection<Thread> threads) {
    holds.removeIf(hold -> threads.contains(hold.opener));
    notifyAll();
  }

  /** From now until {@link #endChange}, no further command gets hold of these bundles. */
  public synchronized void beginChange(Set<Long> bundles) {
    if (changing != null) {
      throw new InputException("another change to the bundles is under way. Let it end first.");
    }
    changing = Set.copyOf(bundles);
  }

  /** Whether a command holds any of these bundles. */
  public synchronized boolean isHeld(Set<Long> bundles) {
    return holds.stream().anyMatch(hold -> !Collections.disjoint(hold.bundles, bundles));
  }

  /** Waits until no command holds any of these bundles. */
  public synchronized void awaitRelease(Set<Long> bundles) {
    while (isHeld(bundles)) {
      awaitNews();
    }
  }

  /** Lets the commands that waited go on. */
  public synchronized void endChange() {
    changing = null;
    notifyAll();
  }

  private void awaitNews() {
    try {
      wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
