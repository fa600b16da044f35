package dev.sojourn.features;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Resolves each feature, and writes the installation's {@code bundles}, {@code features} and {@code
 * osgi}.
 */
public final class Assembler {
  private static final String FEATURE = "feature.";

  /** What the launcher has on its class path, and any other container has of its own. */
  private static final String LAUNCHERS = "org.apache.felix.framework|slf4j.*|ch.qos.logback.*";

  private Assembler() {}

  /** Takes the features' definitions, a file with the class path of all jars, and the folder. */
  public static void main(String[] arguments) throws Exception {
    Properties definitions = new Properties();
    try (Reader in = Files.newBufferedReader(Path.of(arguments[0]))) {
      definitions.load(in);
    }
    List<BundleJar> jars = read(Files.readString(Path.of(arguments[1])));
    Map<Boolean, List<BundleJar>> ofLauncher =
        jars.stream().collect(Collectors.partitioningBy(jar -> jar.name().matches(LAUNCHERS)));
    Wiring wiring =
        new Wiring(requireNonNull(ofLauncher.get(false)), requireNonNull(ofLauncher.get(true)));
    Path home = Path.of(arguments[2]);
    delete(home);
    Path features = Files.createDirectories(home.resolve("features"));
    List<BundleJar> terminal = wiring.matching(definitions.getProperty("terminal"));
    Set<BundleJar> shipped = new LinkedHashSet<>();
    Set<BundleJar> withoutShell = new TreeSet<>(Comparator.comparing(BundleJar::name));
    for (String key : definitions.stringPropertyNames().stream().sorted().toList()) {
      if (key.startsWith(FEATURE)) {
        List<BundleJar> roots =
            new ArrayList<>(
                wiring.matching(
                    definitions.getProperty("common") + " " + definitions.getProperty(key)));
        roots.removeAll(terminal);
        List<BundleJar> embedded = wiring.resolve(roots);
        roots.addAll(terminal);
        List<BundleJar> bundles = wiring.resolve(roots);
        Files.writeString(
            features.resolve(key.substring(FEATURE.length()) + ".properties"),
            StartPlan.of(wiring, bundles, embedded));
        shipped.addAll(bundles);
        withoutShell.addAll(embedded);
      }
    }
    Path folder = Files.createDirectory(home.resolve("bundles"));
    for (BundleJar jar : shipped) {
      Files.copy(jar.file(), folder.resolve(jar.file().getFileName()), COPY_ATTRIBUTES);
    }
    ContainerFiles.write(
        home.resolve("osgi"),
        List.copyOf(withoutShell),
        jars.stream().filter(jar -> jar.name().startsWith("slf4j.")).toList());
  }

  private static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static List<BundleJar> read(String classPath) throws IOException {
    List<BundleJar> jars = new ArrayList<>();
    for (String file : classPath.strip().split(File.pathSeparator, -1)) {
      BundleJar.read(Path.of(file), "../bundles/").ifPresent(jars::add);
    }
    return jars;
  }
}
