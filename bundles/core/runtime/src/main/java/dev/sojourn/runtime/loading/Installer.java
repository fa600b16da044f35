package dev.sojourn.runtime.loading;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.hooks.bundle.CollisionHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.wiring.FrameworkWiring;

/** Installs, starts and uninstalls the bundles of plugin folders, with old versions beside new. */
final class Installer {
  /**
   * Ends a location, with a serial number. The rest is the jar's URL, so Gogo's {@code update} can
   * read it.
   */
  private static final String MARK = "#plugin-";

  private static final int START_SECONDS = 10;
  private static final int REFRESH_SECONDS = 30;

  private final BundleContext context;
  private final Set<Bundle> retired = ConcurrentHashMap.newKeySet();

  /** Bundles whose start never ended. Uninstalling one would wait for that. */
  private final Set<Bundle> stuck = new HashSet<>();

  private volatile Set<Bundle> mayShareName = Set.of();
  private long serial;

  /** A jar is no bundle that can be installed. The message says why. */
  static final class Rejection extends Exception {
    private static final long serialVersionUID = 1;

    Rejection(String reason) {
      super(reason);
    }
  }

  Installer(BundleContext context) {
    this.context = context;
  }

  static boolean isFromFolder(Bundle bundle) {
    return bundle.getLocation().contains(MARK);
  }

  /** Whether both are from the same plugin folder. */
  static boolean areNeighbours(Bundle one, Bundle other) {
    return isFromFolder(one) && isFromFolder(other) && folderOf(one).equals(folderOf(other));
  }

  private static String folderOf(Bundle bundle) {
    return bundle.getLocation().substring(0, bundle.getLocation().lastIndexOf('/'));
  }

  /** A second copy of a bundle that runs no code of its own accord does no harm. */
  private static boolean isLibrary(Bundle bundle) {
    return !BundleHealth.hasComponents(bundle)
        && bundle.getHeaders("").get(Constants.BUNDLE_ACTIVATOR) == null;
  }

  /** Not before the first jar, since hooks slow the framework's start. */
  private void registerHooks() {
    context.registerService(
        CollisionHook.class,
        (operation, target, twins) ->
            twins.removeIf(
                twin -> retired.contains(twin) || mayShareName.contains(twin) || isLibrary(twin)),
        null);
    context.registerService(
        ResolverHookFactory.class, triggers -> new ExportChoice(context, retired), null);
  }

  /** Installs a copy of the jar, which may have the same name as the {@code unseen} bundles. */
  Bundle install(Path jar, Set<Bundle> unseen) throws Rejection {
    if (serial++ == 0) {
      registerHooks();
      // A third party may use any package or service of the feature.
      new Dormant(context).startAll();
    }
    mayShareName = unseen;
    try (JarFile archive = new JarFile(jar.toFile());
        InputStream in = Files.newInputStream(jar)) {
      Manifest manifest = archive.getManifest();
      if (manifest == null
          || manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
        throw new Rejection(
            "it is a plain jar and no OSGi bundle. Build it with bnd, as the project from"
                + " new-plugin does.");
      }
      return context.installBundle(jar.toUri() + MARK + serial, in);
    } catch (IOException e) {
      throw new Rejection("it is no readable jar, and so no bundle. Copy it again.");
    } catch (BundleException e) {
      throw new Rejection(
          e.getType() == BundleException.DUPLICATE_BUNDLE_ERROR
              ? "a bundle of the same name and version is loaded already. Remove one of the jars."
              : Failures.describe(e));
    } finally {
      mayShareName = Set.of();
    }
  }

  /** Starts a bundle, and returns what keeps it from serving; empty if nothing. */
  String start(Bundle bundle) {
    // A plugin's own code runs as it starts, and may never return.
    CompletableFuture<String> fault = new CompletableFuture<>();
    Thread starter = new Thread(() -> fault.complete(startHere(bundle)), "sojourn plugin start");
    starter.setDaemon(true);
    starter.setUncaughtExceptionHandler(
        (thread, e) -> fault.complete("it failed to start: " + Failures.describe(e)));
    starter.start();
    String late = "its start did not end within " + START_SECONDS + " seconds.";
    String found = fault.completeOnTimeout(late, START_SECONDS, TimeUnit.SECONDS).join();
    if (found.equals(late)) {
      starter.interrupt();
      stuck.add(bundle);
    }
    return found;
  }

  private String startHere(Bundle bundle) {
    if (BundleHealth.isFragment(bundle)) {
      return "";
    }
    try {
      bundle.start();
      return new BundleHealth(context).lack(bundle);
    } catch (BundleException e) {
      return bundle.getState() == Bundle.INSTALLED
          ? new BundleHealth(context).lack(bundle)
          : "it failed to start: " + Failures.describe(e);
    }
  }

  Set<Bundle> withDependents(Collection<Bundle> bundles) {
    return bundles.isEmpty() ? Set.of() : Set.copyOf(wiring().getDependencyClosure(bundles));
  }

  /** The bundle goes on running, but no new bundle is wired to it. */
  void retire(Bundle bundle) {
    retired.add(bundle);
  }

  void uninstallRetired(Predicate<Bundle> unused) {
    List<Bundle> gone =
        retired.stream().filter(unused).filter(bundle -> !stuck.contains(bundle)).toList();
    if (gone.isEmpty()) {
      return;
    }
    for (Bundle bundle : gone) {
      try {
        bundle.uninstall();
      } catch (BundleException | IllegalStateException goneAlready) {
        // The user has uninstalled it in the shell, or the framework is stopping.
        continue;
      }
    }
    // A refresh lets go of the old class loaders.
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    wiring().refreshBundles(gone, event -> done.complete(true));
    done.completeOnTimeout(false, REFRESH_SECONDS, TimeUnit.SECONDS).join();
    gone.forEach(retired::remove);
  }

  private FrameworkWiring wiring() {
    return context.getBundle(0).adapt(FrameworkWiring.class);
  }
}
