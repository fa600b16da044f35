package dev.sojourn.command.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sojourn.api.InputException;
import dev.sojourn.runtime.PluginFault;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a plugin's project from the templates, with copies of the jars that it builds against. */
final class Scaffold {
  static final List<String> KINDS =
      List.of(
          "solver",
          "policy",
          "fitter",
          "reader",
          "model",
          "report",
          "command",
          "exporter",
          "calibrator",
          "estimator",
          "cause",
          "lever",
          "model-reader",
          "kernels");

  private final String kind;
  private final Path folder;
  private final String name;

  Scaffold(String kind, Path folder) {
    this.kind = kind;
    this.folder = folder.toAbsolutePath().normalize();
    this.name = String.valueOf(this.folder.getFileName());
    if (!name.matches("[A-Za-z0-9][\\w.-]{0,60}")) {
      throw new InputException(
          "'"
              + name
              + "' cannot name a plugin. Give a folder whose name has only letters, digits, '-',"
              + " '_' and '.'.");
    }
  }

  String name() {
    return name;
  }

  /** A command that uses the plugin from a folder of jars. */
  String trial(String jars) {
    return "sojourn "
        + switch (kind) {
          case "solver" -> "solve MODEL --solver all";
          case "policy" -> "plan LOG";
          case "fitter" -> "fit LOG --fitter " + name;
          case "reader" -> "inspect LOG";
          case "model" -> "solve " + folder.resolve("example.yaml");
          case "command" -> name + " --help";
          case "exporter" -> "export LOG --policy round-robin --to " + name;
          case "calibrator", "estimator" -> "calibrate LOG";
          case "cause" -> "explain LOG";
          case "lever" -> "replay LOG --lever " + name + "=0.2";
          case "model-reader" -> "solve MODEL." + name;
          case "kernels" -> "solve MODEL";
          default -> "solve MODEL --format " + name;
        }
        + " --plugins "
        + (jars.matches("[\\w./-]+") ? jars : "'" + jars.replace("'", "'\\''") + "'");
  }

  void write(Path home) {
    // The prefix and suffix keep any name clear of Java's keywords and of the API's own types.
    String words =
        Stream.of(name.split("[^A-Za-z0-9]+"))
            .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
            .collect(Collectors.joining());
    String type = (Character.isDigit(words.charAt(0)) ? "My" : "") + words + "Plugin";
    String space = "example." + type.toLowerCase(Locale.ROOT);
    Map<String, String> files =
        new HashMap<>(
            Map.of(
                "pom.xml",
                "pom.xml",
                "README.md",
                "README.md",
                kind + ".java",
                "src/main/java/" + space.replace('.', '/') + "/" + type + ".java",
                kind + "-test.java",
                "src/test/java/" + space.replace('.', '/') + "/" + type + "Test.java"));
    if (kind.equals("model")) {
      files.put("example.yaml", "example.yaml");
    }
    try {
      if (Files.exists(folder) && !Arrays.equals(folder.toFile().list(), new String[0])) {
        throw new InputException(folder + " exists and is not empty. Give a new folder.");
      }
      Libraries libraries = Libraries.of(kind);
      libraries.copy(home, Files.createDirectories(folder.resolve("lib")));
      for (Map.Entry<String, String> file : files.entrySet()) {
        Path target = folder.resolve(file.getValue());
        Files.createDirectories(target.getParent());
        Files.writeString(
            target,
            template(file.getKey())
                .replace("@TRIAL@", trial("target").replace(folder + File.separator, ""))
                .replace("@LIBRARIES@", libraries.dependencies())
                .replace("@NAME@", name)
                .replace("@KIND@", kind)
                .replace("@TYPE@", type)
                .replace("@PACKAGE@", space));
      }
    } catch (IOException e) {
      String why =
          e instanceof AccessDeniedException ? "permission is denied" : PluginFault.describe(e);
      throw new InputException(
          "cannot write the project in " + folder + ": " + why + ". Choose another place.", e);
    }
  }

  private static String template(String file) throws IOException {
    try (InputStream in =
        requireNonNull(Scaffold.class.getResourceAsStream("/templates/" + file + ".txt"))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
