package dev.sojourn.launcher;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.spi.ToolProvider;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Installs and starts a feature's bundles when a command first asks for their services. The runtime
 * asks with {@code INTERFACE}, {@code INTERFACE/NAME} or {@link #ALL}.
 */
final class DormantBundles implements Consumer<String> {
  static final String ALL = "*";

  /** The service that every command asks for first. */
  static final String FRONT = ToolProvider.class.getName();

  private final Framework framework;
  private final BuiltInJars jars;
  private final Feature feature;
  private final Set<String> started = new HashSet<>();
  private final Set<String> provided = ConcurrentHashMap.newKeySet();
  private final CopyOnWriteArrayList<String> asked = new CopyOnWriteArrayList<>();

  /** Fair, so that a command that waits goes before the next guess of {@link #expect}. */
  private final Lock turn = new ReentrantLock(true);

  /** Held while a bundle is installed ahead of its start, which goes on beside any turn. */
  private final Object installingAhead = new Object();

  private volatile boolean closed;

  DormantBundles(Framework framework, BuiltInJars jars, Feature feature) {
    this.framework = framework;
    this.jars = jars;
    this.feature = feature;
  }

  @Override
  public void accept(String service) {
    // A name that no built-in bundle has must not fill these sets in a host that runs for months.
    if (service.equals(ALL) || feature.offers(service)) {
      asked.addIfAbsent(service);
      provide(service);
    }
  }

  /** The services that were asked for so far, in that order. */
  List<String> asked() {
    return List.copyOf(asked);
  }

  /** Starts on another core the bundles that will probably be asked for. */
  void expect(List<String> services) {
    Runnable ahead =
        () -> {
          Set<String> due = new LinkedHashSet<>();
          services.forEach(service -> due.addAll(jarsFor(service)));
          due.removeAll(jarsFor(FRONT));
          due.forEach(this::installAhead);
          services.forEach(this::provide);
        };
    Thread thread = new Thread(ahead, "sojourn start");
    thread.setDaemon(true);
    // The command meets the same fault when it asks, and reports it.
    thread.setUncaughtExceptionHandler((ended, fault) -> {});
    thread.start();
  }

  /** Waits for a start that is under way, and allows no further one. */
  void close() {
    synchronized (installingAhead) {
      closed = true;
    }
    turn.lock();
    turn.unlock();
  }

  private void installAhead(String jar) {
    synchronized (installingAhead) {
      try {
        if (!closed) {
          framework.getBundleContext().installBundle(jars.location(jar));
        }
      } catch (BundleException reportedWhenItIsNeeded) {
        return;
      }
    }
  }

  private List<String> jarsFor(String service) {
    if (service.equals(ALL)) {
      return feature.jars();
    }
    List<String> due = feature.jarsFor(service);
    for (String optional : feature.optionalJarsFor(service)) {
      // Classes on the class path find each other without a wire.
      if (!jars.isOnClassPath(optional)) {
        due.add(optional);
      }
    }
    return due;
  }

  private void provide(String service) {
    if (provided.contains(service)) {
      return;
    }
    turn.lock();
    try {
      if (!closed) {
        startProviders(service);
        provided.add(service);
      }
    } finally {
      turn.unlock();
    }
  }

  private void startProviders(String service) {
    List<String> due = jarsFor(service);
    due.removeAll(started);
    if (due.isEmpty()) {
      return;
    }
    // Felix gives up on an interrupted thread, and would leave half of the bundles for good.
    boolean interrupted = Thread.interrupted();
    try {
      start(due);
    } catch (BundleException e) {
      throw new IllegalStateException(
          "the installation in " + jars.home() + " is damaged: " + e.getMessage(), e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void start(List<String> due) throws BundleException {
    List<Bundle> installed = new ArrayList<>();
    for (String jar : due) {
      installed.add(framework.getBundleContext().installBundle(jars.location(jar)));
    }
    // One pass of the resolver is much quicker than one for each bundle.
    framework.adapt(FrameworkWiring.class).resolveBundles(installed);
    for (Bundle bundle : installed) {
      bundle.start();
    }
    started.addAll(due);
  }
}
