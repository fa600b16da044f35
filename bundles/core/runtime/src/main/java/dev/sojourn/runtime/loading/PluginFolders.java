package dev.sojourn.runtime.loading;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/**
 * Keeps the installed bundles in step with the jars in some folders. Each command syncs first, so a
 * change serves the very next one.
 *
 * <p>A changed jar is installed beside its old bundle, which is retired: hidden from new commands,
 * and uninstalled once the commands that could see it have ended.
 */
public final class PluginFolders {
  private final Installer installer;
  private final Set<Path> watched = new LinkedHashSet<>();
  private final List<Lease> leases = new ArrayList<>();

  /** The time, size and identity of each jar at the last sync. */
  private final Map<Path, String> stamps = new TreeMap<>();

  private final Map<Path, Bundle> bundles = new TreeMap<>();
  private final Map<Path, String> rejected = new TreeMap<>();

  /** One command's hold on the bundles from the folders. */
  public final class Lease implements AutoCloseable {
    private final List<Path> borrowed;
    private final Set<Bundle> held = new HashSet<>();
    private volatile Set<Bundle> visible = Set.of();

    private Lease(List<Path> borrowed) {
      this.borrowed = borrowed;
    }

    private boolean covers(Path jar) {
      return watched.contains(jar.getParent()) || borrowed.contains(jar.getParent());
    }

    /** False for a bundle that was retired before, or that another command has borrowed. */
    public boolean sees(Bundle bundle) {
      return visible.contains(bundle) || !Installer.isFromFolder(bundle);
    }

    /** Moves on to the bundles of the last sync. Of the older ones it holds only those given. */
    public void renew(Set<Bundle> kept) {
      synchronized (PluginFolders.this) {
        visible =
            bundles.keySet().stream()
                .filter(this::covers)
                .map(bundles::get)
                .collect(Collectors.toSet());
        held.retainAll(kept);
        held.addAll(visible);
        sweep();
      }
    }

    /** The watched folders, and then the borrowed ones. */
    public List<Path> folders() {
      synchronized (PluginFolders.this) {
        return Stream.concat(watched.stream(), borrowed.stream()).distinct().toList();
      }
    }

    /** The jars that could not even be installed, and why. */
    public Map<Path, String> rejected() {
      synchronized (PluginFolders.this) {
        Map<Path, String> own = new TreeMap<>(rejected);
        own.keySet().removeIf(jar -> !covers(jar));
        return own;
      }
    }

    @Override
    public void close() {
      synchronized (PluginFolders.this) {
        if (leases.remove(this)) {
          Set<Path> inUse = foldersInUse();
          List.copyOf(stamps.keySet()).stream()
              .filter(jar -> !inUse.contains(jar.getParent()))
              .forEach(PluginFolders.this::forget);
          sweep();
          held.clear();
          visible = Set.of();
        }
      }
    }
  }

  public PluginFolders(BundleContext context) {
    this.installer = new Installer(context);
  }

  public synchronized void watch(Path folder) {
    watched.add(canonical(folder));
  }

  private static Path canonical(Path folder) {
    return folder.toAbsolutePath().normalize();
  }

  /** Syncs, and holds the bundles of the watched folders and of the borrowed ones. */
  public synchronized Lease lease(List<Path> borrowed, Consumer<String> messages) {
    Lease lease = new Lease(borrowed.stream().map(PluginFolders::canonical).toList());
    leases.add(lease);
    try {
      sync(messages);
    } catch (RuntimeException failure) {
      lease.close();
      throw failure;
    }
    lease.renew(Set.of());
    return lease;
  }

  /** Installs, replaces and removes, and reports what went wrong with the jars that changed. */
  public synchronized void sync(Consumer<String> messages) {
    Map<Path, String> present = scan();
    if (present.equals(stamps)) {
      return;
    }
    List<Path> stale =
        stamps.keySet().stream()
            .filter(jar -> !Objects.equals(stamps.get(jar), present.get(jar)))
            .toList();
    withDependents(stale).forEach(this::forget);
    sweep();
    List<Path> fresh = present.keySet().stream().filter(jar -> !stamps.containsKey(jar)).toList();
    stamps.putAll(present);
    // A jar that was rejected as the twin of another may be alone now.
    present.keySet().stream()
        .filter(jar -> fresh.contains(jar) || rejected.containsKey(jar))
        .forEach(this::install);
    for (Path jar : present.keySet()) {
      Bundle bundle = bundles.get(jar);
      // A jar that lacked something may have found it now; one that the user stopped stays stopped.
      String fault =
          bundle != null && (bundle.getState() == Bundle.INSTALLED || fresh.contains(jar))
              ? installer.start(bundle)
              : rejected.getOrDefault(jar, "");
      if (!fault.isEmpty() && fresh.contains(jar)) {
        messages.accept("plugin " + jar.getFileName() + " is not in use: " + fault);
      }
    }
  }

  /** A plugin must not go on with the old version of a library beside it. */
  private Set<Path> withDependents(List<Path> jars) {
    Set<Bundle> affected =
        installer.withDependents(jars.stream().map(bundles::get).filter(Objects::nonNull).toList());
    Set<Path> all = new HashSet<>(jars);
    bundles.forEach(
        (jar, bundle) -> {
          if (affected.contains(bundle)) {
            all.add(jar);
          }
        });
    return all;
  }

  private void install(Path jar) {
    // Two commands may each borrow a folder with the same plugin, since neither sees the other's.
    Set<Bundle> unseen = new HashSet<>();
    bundles.forEach(
        (other, bundle) -> {
          if (!watched.contains(other.getParent())
              && leases.stream().noneMatch(lease -> lease.covers(jar) && lease.covers(other))) {
            unseen.add(bundle);
          }
        });
    try {
      bundles.put(jar, installer.install(jar, unseen));
      rejected.remove(jar);
    } catch (Installer.Rejection rejection) {
      rejected.put(jar, String.valueOf(rejection.getMessage()));
    }
  }

  private void forget(Path jar) {
    stamps.remove(jar);
    rejected.remove(jar);
    Bundle bundle = bundles.remove(jar);
    if (bundle != null) {
      installer.retire(bundle);
    }
  }

  private void sweep() {
    installer.uninstallRetired(
        bundle -> leases.stream().noneMatch(lease -> lease.held.contains(bundle)));
  }

  private Set<Path> foldersInUse() {
    Set<Path> folders = new HashSet<>(watched);
    leases.forEach(lease -> folders.addAll(lease.borrowed));
    return folders;
  }

  private Map<Path, String> scan() {
    Map<Path, String> present = new TreeMap<>();
    for (Path folder : foldersInUse()) {
      for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
        if (file.getName().endsWith(".jar") && !file.getName().startsWith(".")) {
          present.put(file.toPath(), stamp(file.toPath()));
        }
      }
    }
    return present;
  }

  private static String stamp(Path jar) {
    try {
      BasicFileAttributes facts = Files.readAttributes(jar, BasicFileAttributes.class);
      return facts.lastModifiedTime() + " " + facts.size() + " " + facts.fileKey();
    } catch (IOException e) {
      return "unreadable";
    }
  }
}
