package dev.sojourn.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Constants;

/**
 * Reads the bundles of a feature from the {@code -runbundles} that the build resolved in its {@code
 * .bndrun} file.
 */
final class Feature {
  private static final Pattern BUNDLE = Pattern.compile("([\\w.-]+);version='\\[");

  /** A one-shot command starts faster without these. */
  private static final Pattern SHELL_ONLY =
      Pattern.compile("dev\\.sojourn\\.shell|org\\.jline|org\\.apache\\.felix\\.gogo\\..*");

  private Feature() {}

  static List<Path> bundles(Path home, String feature, boolean withShell) throws IOException {
    Path folder = home.resolve("features");
    String[] files = folder.toFile().list();
    if (files == null) {
      throw new IOException(home + " is no installation of Sojourn: it has no folder 'features'");
    }
    if (!List.of(files).contains(feature + ".bndrun")) {
      throw new IllegalArgumentException(
          "there is no feature '"
              + feature
              + "'. Known: "
              + Stream.of(files).sorted().collect(Collectors.joining(", ")).replace(".bndrun", "")
              + ".");
    }
    Map<String, Path> available = bySymbolicName(home.resolve("bundles"));
    List<Path> jars = new ArrayList<>();
    for (Matcher found = BUNDLE.matcher(Files.readString(folder.resolve(feature + ".bndrun")));
        found.find(); ) {
      Path jar = available.get(found.group(1));
      if (jar == null) {
        throw new IOException(
            "the installation in "
                + home
                + " lacks the bundle "
                + found.group(1)
                + ". Unpack it again.");
      }
      if (withShell || !SHELL_ONLY.matcher(found.group(1)).matches()) {
        jars.add(jar);
      }
    }
    return jars;
  }

  private static Map<String, Path> bySymbolicName(Path folder) throws IOException {
    Map<String, Path> jars = new HashMap<>();
    for (File file :
        Objects.requireNonNullElse(
            folder.toFile().listFiles((parent, name) -> name.endsWith(".jar")), new File[0])) {
      try (JarFile jar = new JarFile(file, false)) {
        String name =
            jar.getManifest() == null
                ? null
                : jar.getManifest().getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
        if (name != null) {
          jars.put(name.split(";", -1)[0].strip(), file.toPath());
        }
      }
    }
    return jars;
  }
}
