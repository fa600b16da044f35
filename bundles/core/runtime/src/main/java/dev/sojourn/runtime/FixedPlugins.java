package dev.sojourn.runtime;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Plugins that a test has made itself. */
record FixedPlugins(List<Named<?>> plugins, Map<String, Map<String, Object>> configurations)
    implements PluginSource {
  FixedPlugins(List<Named<?>> plugins) {
    this(List.copyOf(plugins), new HashMap<>());
  }

  @Override
  public List<Named<?>> implementing(String interfaceName) {
    return plugins.stream().filter(plugin -> plugin.interfaceName().equals(interfaceName)).toList();
  }

  @Override
  public Collection<Named<?>> lent() {
    return plugins;
  }

  @Override
  public Collection<String> interfaces() {
    return plugins.stream().map(Named::interfaceName).toList();
  }

  @Override
  public void configure(String pid, Map<String, ?> changes) {
    configurations.computeIfAbsent(pid, first -> new HashMap<>()).putAll(changes);
  }

  @Override
  public List<Catalog.Problem> problems() {
    return List.of();
  }

  @Override
  public List<Path> folders() {
    return List.of();
  }

  @Override
  public void close() {}
}
