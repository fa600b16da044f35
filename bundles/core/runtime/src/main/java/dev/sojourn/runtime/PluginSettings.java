package dev.sojourn.runtime;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Setting;
import dev.sojourn.api.Words;
import dev.sojourn.runtime.loading.Configurations;
import dev.sojourn.runtime.loading.SettingsFiles;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is stored for plugins' settings as a command starts. Configuration Admin goes before the
 * files in the plugin folders, and a later folder before an earlier one.
 */
public final class PluginSettings implements Parameters.Stored {
  private static final String ADMIN = "Configuration Admin";

  /**
   * A setting as it stands.
   *
   * @param origin a file, Configuration Admin, or "default"
   */
  public record Value(Setting setting, String text, String origin) {}

  private final PluginSource source;
  private final List<Path> files;
  private final Map<String, Map<String, Object>> configured;
  private final Map<Path, Map<String, String>> contents = new ConcurrentHashMap<>();
  private final Set<String> applied = new ConcurrentSkipListSet<>();

  PluginSettings(PluginSource source, Map<String, Map<String, Object>> configured) {
    this.source = source;
    this.files = SettingsFiles.in(source.folders());
    this.configured = configured;
  }

  /**
   * A plugin's settings; none if it declares none.
   *
   * @throws InputException if a stored key or value is wrong
   */
  public List<Value> of(Named<?> plugin) {
    Map<String, Value> stored = stored(plugin);
    return declared(plugin).stream()
        .map(each -> stored.getOrDefault(each.key(), new Value(each, each.fallback(), "default")))
        .toList();
  }

  /** Stores values for later commands. An empty one goes back to the file's, or to the default. */
  public void change(Named<?> plugin, Map<String, String> values) {
    Map<String, Object> byId = new HashMap<>();
    values.forEach(
        (key, text) -> {
          Setting setting = find(plugin, key);
          if (!text.isEmpty()) {
            setting.in(Parameters.of(Map.of(setting.key(), text)));
          }
          // Another tool may have stored it under its key.
          byId.put(setting.key(), "");
          byId.put(setting.id(), text);
        });
    source.configure(plugin.pid(), byId);
  }

  /** It is the plugin in use that declares its settings with this annotation. */
  @Override
  public Optional<String> value(Class<?> type, String key) {
    for (Named<?> plugin : source.lent()) {
      if (hasStored(plugin) && plugin.settingsType().filter(type::equals).isPresent()) {
        Value value = stored(plugin).get(key);
        if (value != null) {
          applied.add(plugin.name() + " " + key + "=" + value.text() + ", from " + value.origin());
          return Optional.of(value.text());
        }
      }
    }
    return Optional.empty();
  }

  /** The stored values that plugins have read, each with its origin. */
  public List<String> applied() {
    return List.copyOf(applied);
  }

  boolean hasFiles() {
    return !files.isEmpty();
  }

  /** A misspelt name must not pass for a file that had no effect. */
  void reportStrayFiles(Collection<Named<?>> plugins, Consumer<String> messages) {
    for (Path file : files) {
      if (plugins.stream().noneMatch(plugin -> isFor(plugin, file) && isConfigurable(plugin))) {
        List<String> names =
            plugins.stream().filter(this::isConfigurable).map(Named::name).toList();
        messages.accept(
            file
                + " is not in use: no plugin of that name has settings. "
                + Words.suggest(SettingsFiles.nameOf(file), names));
      }
    }
  }

  /** Whether a plugin declares settings. */
  public boolean isConfigurable(Named<?> plugin) {
    return plugin.settingsType().isPresent();
  }

  private static boolean isFor(Named<?> plugin, Path file) {
    return List.of(plugin.name(), plugin.pid()).contains(SettingsFiles.nameOf(file));
  }

  private boolean hasStored(Named<?> plugin) {
    return configured.containsKey(plugin.pid())
        || files.stream().anyMatch(file -> isFor(plugin, file));
  }

  private static List<Setting> declared(Named<?> plugin) {
    return plugin.settingsType().map(Setting::of).orElse(List.of());
  }

  private Map<String, Value> stored(Named<?> plugin) {
    Map<String, Value> values = new HashMap<>();
    if (isConfigurable(plugin)) {
      for (Path file : files) {
        if (isFor(plugin, file)) {
          add(plugin, contents.computeIfAbsent(file, SettingsFiles::read), file.toString(), values);
        }
      }
      add(plugin, configured.getOrDefault(plugin.pid(), Map.of()), ADMIN, values);
    }
    return values;
  }

  private static void add(
      Named<?> plugin, Map<String, ?> stored, String origin, Map<String, Value> values) {
    try {
      stored.forEach(
          (key, value) -> {
            if (!isContainers(key)) {
              Setting setting = find(plugin, key);
              setting.in(Parameters.of(Map.of(setting.key(), text(value))));
              values.put(setting.key(), new Value(setting, text(value), origin));
            }
          });
    } catch (InputException e) {
      throw new InputException("in " + origin + ": " + e.getMessage(), e);
    }
  }

  /** What containers and their tools add to a configuration. */
  private static boolean isContainers(String key) {
    return Stream.of("service.", "felix.", "org.apache.karaf.", ":", Configurations.REVISION)
            .anyMatch(key::startsWith)
        || key.endsWith(".target");
  }

  private static String text(Object value) {
    Stream<?> parts =
        value instanceof Collection<?> several
            ? several.stream()
            : value.getClass().isArray()
                ? IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i))
                : Stream.of(value);
    return String.join(",", parts.map(part -> part.toString().strip()).toList());
  }

  private static Setting find(Named<?> plugin, String key) {
    List<Setting> declared = declared(plugin);
    return declared.stream()
        .filter(setting -> key.equals(setting.key()) || key.equalsIgnoreCase(setting.id()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    plugin.name()
                        + " has no setting '"
                        + key
                        + "'. "
                        + (declared.isEmpty()
                            ? "It has none at all."
                            : Words.suggest(key, declared.stream().map(Setting::key).toList()))));
  }
}
