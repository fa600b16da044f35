package dev.sojourn.launcher;

import dev.sojourn.api.command.CommandRunner;
import dev.sojourn.api.command.Outcome;
import dev.sojourn.api.result.Result;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.spi.ToolProvider;
import org.apache.felix.framework.FrameworkFactory;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.launch.Framework;

/**
 * A running Sojourn: an embedded Apache Felix with a private, temporary cache. Many threads may run
 * commands on it at once.
 */
public final class Sojourn implements AutoCloseable {
  private static final String LOGGING =
      "org.slf4j;version=2.0.20,org.slf4j.spi;version=2.0.20,org.slf4j.event;version=2.0.20,org.slf4j.helpers;version=2.0.20";
  private static final int STOP_MILLIS = 10_000;

  private final Path cache;
  private final Framework framework;
  private final DormantBundles dormant;

  /** Ends the service of a plugin that the host program gave. */
  public interface Registration extends AutoCloseable {
    @Override
    void close();
  }

  /**
   * @param lean whether bundles start on demand, and take the API's classes from the class path
   * @param expected the services that will probably be asked for
   */
  Sojourn(
      BuiltInJars jars,
      Feature feature,
      boolean lean,
      List<String> expected,
      Map<String, String> settings)
      throws IOException {
    String fromClassPath = lean ? LOGGING + "," + feature.apiExports() : LOGGING;
    cache = createCache();
    Map<String, String> properties =
        new HashMap<>(
            Map.of(
                Constants.FRAMEWORK_STORAGE,
                cache.toString(),
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                fromClassPath,
                "felix.cache.locking",
                "false",
                "felix.service.urlhandlers",
                "false",
                "felix.log.level",
                "0",
                "ds.log.enabled",
                "false",
                "felix.cm.loglevel",
                "0",
                "ds.delayed.keepInstances",
                "true",
                "sojourn.home",
                jars.home().toString(),
                "sojourn.plugins",
                jars.home().resolve("plugins").toString()));
    properties.put("felix.resolver.parallelism", "1");
    properties.putAll(settings);

    framework = new FrameworkFactory().newFramework(properties, jars);
    dormant = new DormantBundles(framework, jars, lean ? feature.withoutApi() : feature);
    try {
      framework.start();
      framework
          .getBundleContext()
          .registerService(
              Consumer.class.getName(),
              dormant,
              FrameworkUtil.asDictionary(Map.of("name", "sojourn-dormant")));
      if (!expected.isEmpty()) {
        dormant.expect(expected);
      }
      dormant.accept(lean ? DormantBundles.FRONT : DormantBundles.ALL);
    } catch (BundleException | IllegalStateException e) {
      close();
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Files.createTempDirectory would first seed a secure generator, which slows each start. */
  private static Path createCache() throws IOException {
    Path folder =
        Path.of(
            System.getProperty("java.io.tmpdir"), "sojourn-" + Long.toHexString(System.nanoTime()));
    try {
      // This fails if anything is there already, so a guessed name gains nobody anything.
      return Files.createDirectory(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } catch (IOException | UnsupportedOperationException takenOrNotPosix) {
      Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
      try {
        return Files.createTempDirectory(temporary, "sojourn-");
      } catch (IOException cause) {
        throw new IOException(
            "the folder for temporary files, "
                + temporary
                + (Files.isDirectory(temporary) ? ", cannot be written" : ", does not exist")
                + ". Set TMPDIR to one that you can write in.",
            cause);
      }
    }
  }

  /**
   * Starts Felix with a feature. Each of its bundles starts when a command first needs it.
   *
   * @param home the installation: the folder that holds {@code bin} and {@code bundles}
   * @param feature {@code solvers}, {@code planner} or {@code full}
   * @throws IllegalArgumentException if there is no such feature
   */
  public static Sojourn start(Path home, String feature) throws IOException {
    Path folder = home.toAbsolutePath();
    return new Sojourn(
        new BuiltInJars(folder, ""),
        Feature.read(folder, feature).embedded(),
        true,
        List.of(),
        Map.of("sojourn.feature", feature));
  }

  /**
   * Runs a command as the command line would, and returns its exit status. Interrupting the thread
   * cancels it.
   */
  public int run(PrintWriter out, PrintWriter err, String... arguments) {
    return front(ToolProvider.class, "(name=sojourn)").run(out, err, arguments);
  }

  /**
   * Runs a command, prints nothing, and returns its results. Interrupting the thread cancels it,
   * with a {@link java.util.concurrent.CancellationException}.
   *
   * @param words as on the command line, such as {@code "plan", "access.log", "--servers", "4"}
   * @throws dev.sojourn.api.InputException for a fault in the input, an unstable model too
   * @throws dev.sojourn.api.ComputationException if there is no answer that can be trusted
   */
  public Outcome call(String... words) {
    return front(CommandRunner.class, null).call(List.of(words), Map.of());
  }

  /**
   * Solves a model that is in no file. It throws as {@link #call} does.
   *
   * @param model the keys of a model file. A list may also be an array, and a matrix a {@code
   *     double[][]} or a {@link dev.sojourn.api.Matrix}
   * @param options those of the command {@code solve}, such as {@code "--solver", "spectral"}
   */
  public Result solve(Map<String, ?> model, String... options) {
    List<String> words = new ArrayList<>(List.of("solve", "model"));
    words.addAll(List.of(options));
    return front(CommandRunner.class, null)
        .call(words, Map.of("model", ModelKeys.copy(model)))
        .result();
  }

  /**
   * Makes an object of the host program a plugin, with no bundle or annotation. It takes the place
   * of a built-in plugin of the same name.
   *
   * @param type an interface of the API, such as {@code Policy.class}
   * @param name the word by which commands know it
   */
  public <T> Registration register(Class<T> type, String name, T plugin) {
    ServiceRegistration<T> service =
        framework
            .getBundleContext()
            .registerService(
                type,
                plugin,
                FrameworkUtil.asDictionary(
                    Map.of(
                        "sojourn.name",
                        name,
                        "sojourn.about",
                        "From the host program",
                        Constants.SERVICE_RANKING,
                        Integer.MAX_VALUE)));
    AtomicBoolean closed = new AtomicBoolean();
    return () -> {
      if (!closed.getAndSet(true) && framework.getState() == Bundle.ACTIVE) {
        service.unregister();
      }
    };
  }

  private <T> T front(Class<T> type, @Nullable String filter) {
    BundleContext context = framework.getBundleContext();
    if (context == null) {
      throw new IllegalStateException("this Sojourn is closed");
    }
    try {
      for (ServiceReference<T> front : context.getServiceReferences(type, filter)) {
        return context.getService(front);
      }
    } catch (InvalidSyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
    throw new IllegalStateException("the bundle dev.sojourn.cli is not running");
  }

  /** The framework's context, for installing bundles. All of the feature's are started first. */
  public BundleContext context() {
    dormant.accept(DormantBundles.ALL);
    return framework.getBundleContext();
  }

  /** Stops the framework and deletes its cache. */
  @Override
  public void close() throws IOException {
    try {
      framework.stop();
      framework.waitForStop(STOP_MILLIS);
    } catch (BundleException e) {
      throw new IOException("Felix did not stop", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      deleteCache();
    }
  }

  DormantBundles dormant() {
    return dormant;
  }

  void deleteCache() {
    dormant.close();
    delete(cache.toFile());
  }

  private static void delete(File file) {
    for (File child : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
      delete(child);
    }
    file.delete();
  }
}
