package dev.sojourn.runtime;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Where a catalog's plugins come from: the framework, or a test's list. */
interface PluginSource {
  /** Best ranked first. */
  List<Named<?>> implementing(String interfaceName);

  /** The best ranked plugin of exactly this name. It may spare starting the others. */
  default Optional<Named<?>> named(String interfaceName, String name) {
    return implementing(interfaceName).stream()
        .filter(plugin -> plugin.name().equals(name))
        .findFirst();
  }

  /** The plugins that were handed out, and not renewed since. */
  Collection<Named<?>> lent();

  /** Lets go of the plugins of some interfaces, so that the next search finds the newest. */
  default void renew(Set<String> interfaceNames) {}

  /** The names of the interfaces that some plugin implements. */
  Collection<String> interfaces();

  /** The stored keys and values, by persistent id. */
  Map<String, Map<String, Object>> configurations();

  /** Sets some keys of a configuration, and removes those whose value is empty. */
  void configure(String pid, Map<String, ?> changes);

  List<Catalog.Problem> problems();

  List<Path> folders();

  void close();
}
