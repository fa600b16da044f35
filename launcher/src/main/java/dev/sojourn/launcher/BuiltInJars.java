package dev.sojourn.launcher;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.connect.ConnectContent;
import org.osgi.framework.connect.ConnectModule;
import org.osgi.framework.connect.ModuleConnector;

/**
 * Gives Felix the jars of the built-in bundles. Those on the class path go by OSGi Connect: they
 * are resolved and started like any bundle, but their classes come from Java's own loader, the only
 * one whose lambdas a class archive can hold. Any other bundle gets a loader of its own.
 */
final class BuiltInJars implements ModuleConnector {
  private static final String CONNECTED = "connect:";

  private final Path home;
  private final Path folder;
  private final Set<String> onClassPath = new HashSet<>();

  BuiltInJars(Path home, String classPath) {
    this.home = home;
    this.folder = home.resolve("bundles");
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      File jar = new File(entry);
      if (folder.toFile().equals(jar.getParentFile())) {
        onClassPath.add(jar.getName());
      }
    }
  }

  Path home() {
    return home;
  }

  boolean isOnClassPath(String name) {
    return onClassPath.contains(name);
  }

  /** Where to install a jar from, so that nothing is copied. */
  String location(String name) {
    if (onClassPath.contains(name)) {
      return CONNECTED + name;
    }
    String url = folder.resolve(name).toUri().toString();
    return "reference:" + url.replace("+", "%2B").replace("file:///", "file:/");
  }

  @Override
  public void initialize(File storage, Map<String, String> configuration) {}

  @Override
  public Optional<ConnectModule> connect(String location) {
    String name = location.startsWith(CONNECTED) ? location.substring(CONNECTED.length()) : "";
    return onClassPath.contains(name)
        ? Optional.of(new Jar(folder.resolve(name).toFile()))
        : Optional.empty();
  }

  @Override
  public Optional<BundleActivator> newBundleActivator() {
    return Optional.empty();
  }

  private static final class Jar implements ConnectModule, ConnectContent {
    private final File file;
    private @Nullable ZipFile zip;

    Jar(File file) {
      this.file = file;
    }

    @Override
    public ConnectContent getContent() {
      return this;
    }

    @Override
    public Optional<ClassLoader> getClassLoader() {
      return Optional.of(ClassLoader.getSystemClassLoader());
    }

    /** Felix then reads the manifest. */
    @Override
    public Optional<Map<String, String>> getHeaders() {
      return Optional.empty();
    }

    @Override
    public Iterable<String> getEntries() {
      List<String> names = new ArrayList<>();
      for (ZipEntry entry : Collections.list(opened().entries())) {
        names.add(entry.getName());
      }
      return names;
    }

    @Override
    public Optional<ConnectEntry> getEntry(String path) {
      ZipEntry entry = opened().getEntry(path);
      return entry == null ? Optional.empty() : Optional.of(new Entry(opened(), entry));
    }

    private synchronized ZipFile opened() {
      if (zip == null) {
        throw new IllegalStateException(file + " is not open");
      }
      return zip;
    }

    @Override
    public synchronized void open() throws IOException {
      if (zip == null) {
        zip = new ZipFile(file);
      }
    }

    @Override
    public synchronized void close() throws IOException {
      if (zip != null) {
        zip.close();
        zip = null;
      }
    }
  }

  private record Entry(ZipFile zip, ZipEntry entry) implements ConnectContent.ConnectEntry {
    @Override
    public String getName() {
      return entry.getName();
    }

    @Override
    public long getContentLength() {
      return entry.getSize();
    }

    @Override
    public long getLastModified() {
      return entry.getTime();
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return zip.getInputStream(entry);
    }
  }
}
