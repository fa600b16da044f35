package dev.sojourn.runtime.loading;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.api.InputException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.TreeSet;

/** The files {@code NAME.cfg} in plugin folders: Java properties, as Karaf and FileInstall use. */
public final class SettingsFiles {
  private static final String ENDING = ".cfg";

  private SettingsFiles() {}

  /** In the order of the folders, and then of their names. */
  public static List<Path> in(List<Path> folders) {
    List<Path> files = new ArrayList<>();
    for (Path folder : folders) {
      String[] names = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
      for (String name : new TreeSet<>(List.of(names))) {
        if (name.endsWith(ENDING) && !name.startsWith(".")) {
          files.add(folder.resolve(name));
        }
      }
    }
    return files;
  }

  /** The plugin's name or persistent id that a file is named for. */
  public static String nameOf(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.substring(0, name.length() - ENDING.length());
  }

  /** Its keys and values. */
  public static Map<String, String> read(Path file) {
    Properties properties = new Properties();
    try {
      byte[] bytes = Files.readAllBytes(file);
      // Windows' editors and shells write UTF-16, whose mark starts with 0xFE or 0xFF.
      boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
      properties.load(
          new StringReader(new String(bytes, wide ? UTF_16 : UTF_8).replace("\uFEFF", "")));
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
          "cannot read " + file + ". It must be a readable file of KEY=VALUE lines.", e);
    }
    Map<String, String> values = new TreeMap<>();
    properties.stringPropertyNames().forEach(key -> values.put(key, properties.getProperty(key)));
    return values;
  }
}
