package dev.sojourn.runtime.loading;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/** Deals with threads that ignore cancellation, such as a plugin's in an endless loop. */
public record Runaways(BundleContext context) {
  private static final int PATIENCE_MILLIS = 1000;

  private record Place(Bundle bundle, StackTraceElement frame) {}

  /**
   * Stops the third parties' bundles whose code the threads run, and says so. The threads are left
   * running, since ending one by force could damage what later commands share.
   */
  public List<String> halt(Collection<Thread> threads) {
    Map<Bundle, Place> culprits = new LinkedHashMap<>();
    for (Thread thread : threads) {
      thread.interrupt();
      blame(thread).ifPresent(found -> culprits.putIfAbsent(found.bundle(), found));
    }
    if (culprits.keySet().stream().anyMatch(bundle -> !BundleHealth.isBuiltIn(bundle))) {
      culprits.keySet().removeIf(BundleHealth::isBuiltIn);
    }
    List<String> messages = new ArrayList<>();
    for (Place place : culprits.values()) {
      String name = place.bundle().getSymbolicName();
      String found =
          "bundle "
              + name
              + " did not react to Ctrl-C, in "
              + place.frame().getClassName()
              + "."
              + place.frame().getMethodName()
              + ". ";
      if (BundleHealth.isBuiltIn(place.bundle())) {
        messages.add(found + "It will end in the background.");
      } else {
        stop(place.bundle());
        messages.add(
            found
                + "Its long loops should call Cancellation.check(). It is stopped until you"
                + " replace its jar, or type: start "
                + name);
        messages.add("its thread may keep a core busy until you leave the shell.");
      }
    }
    return messages;
  }

  /** The innermost code of a third party on the stack, or else that of any bundle. */
  private Optional<Place> blame(Thread thread) {
    List<Place> places =
        Stream.of(thread.getStackTrace())
            .flatMap(frame -> owner(frame).map(bundle -> new Place(bundle, frame)).stream())
            .toList();
    return places.stream()
        .filter(place -> !BundleHealth.isBuiltIn(place.bundle()))
        .findFirst()
        .or(() -> places.stream().findFirst());
  }

  private Optional<Bundle> owner(StackTraceElement frame) {
    String file = frame.getClassName().replace('.', '/') + ".class";
    return Stream.of(context.getBundles())
        .filter(bundle -> bundle.getState() == Bundle.ACTIVE && bundle.getEntry(file) != null)
        .findFirst();
  }

  /** On a thread of its own, since the plugin may hold a lock that stopping needs. */
  private static void stop(Bundle bundle) {
    Thread stopper =
        new Thread(
            () -> {
              try {
                bundle.stop();
              } catch (BundleException | IllegalStateException stoppedAnyway) {
                // A bundle whose own stop fails has still lost its services.
                return;
              }
            },
            "sojourn plugin stop");
    stopper.setDaemon(true);
    stopper.start();
    await(stopper);
  }

  private static void await(Thread thread) {
    try {
      thread.join(PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
