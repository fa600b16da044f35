package dev.sojourn.runtime;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Kernels;
import dev.sojourn.api.Words;
import dev.sojourn.api.command.Invocation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The plugins of one command. A jar that changes while it runs serves the next command. */
public final class Catalog implements AutoCloseable {
  /** The choice that leaves it to Sojourn. */
  public static final String AUTO = "auto";

  private static final String CHOICES = "dev.sojourn.choices";

  /**
   * A bundle or jar whose plugins do not serve.
   *
   * @param bundle its symbolic name, or the file's name if it could not be installed
   * @param reason what it lacks; empty if it was only stopped
   */
  public record Problem(String bundle, String version, String state, String reason) {}

  private final PluginSource source;
  private final Map<String, List<Named<?>>> byInterface = new HashMap<>();
  private final Map<String, Map<String, Object>> configurations;
  private final PluginSettings settings;

  Catalog(PluginSource source) {
    this.source = source;
    this.configurations = source.configurations();
    this.settings = new PluginSettings(source, configurations);
  }

  /** The catalog of a running command. */
  public static Catalog of(Invocation call) {
    return call.service(Catalog.class);
  }

  /** A catalog without a framework, for tests. The plugins are given best ranked first. */
  public static Catalog of(List<Named<?>> plugins) {
    return new Catalog(new FixedPlugins(plugins));
  }

  private synchronized List<Named<?>> implementing(String interfaceName) {
    return byInterface.computeIfAbsent(
        interfaceName,
        name -> {
          Map<String, Named<?>> best = new LinkedHashMap<>();
          source.implementing(name).forEach(plugin -> best.putIfAbsent(plugin.name(), plugin));
          return List.copyOf(best.values());
        });
  }

  /** The plugins of a kind, best ranked first. */
  @SuppressWarnings("unchecked")
  public <T> List<Named<T>> all(Service<T> service) {
    return (List<Named<T>>) (List<?>) implementing(service.type().getName());
  }

  /** The plugins of every kind, by kind and then by name. */
  public List<Named<?>> all() {
    List<Named<?>> plugins = new ArrayList<>();
    new TreeSet<>(source.interfaces()).forEach(name -> plugins.addAll(implementing(name)));
    plugins.sort(Comparator.<Named<?>, String>comparing(Named::kind).thenComparing(Named::name));
    return plugins;
  }

  /** The plugin of a name or an alias. */
  @SuppressWarnings("unchecked")
  public synchronized <T> Optional<Named<T>> find(Service<T> service, String name) {
    String type = service.type().getName();
    Optional<Named<?>> exact =
        byInterface.containsKey(type)
            ? implementing(type).stream().filter(plugin -> plugin.name().equals(name)).findFirst()
            : source.named(type, name);
    return exact
        .map(plugin -> (Named<T>) plugin)
        .or(() -> all(service).stream().filter(plugin -> plugin.answersTo(name)).findFirst());
  }

  /** The plugin of a name, or a refusal that lists the others. */
  public <T> Named<T> get(Service<T> service, String name) {
    return find(service, name)
        .orElseThrow(
            () ->
                new InputException(
                    "there is no "
                        + (service.type() == Service.MODEL.type() ? "model kind" : service.word())
                        + " '"
                        + name
                        + "'. "
                        + (all(service).isEmpty()
                            ? "None is installed; try --feature full."
                            : Words.suggest(name, names(service)))
                        + (name.equals(choices().get(service.word()))
                            ? " Undo the choice with: use " + service.word() + " auto"
                            : "")));
  }

  /** The names of the plugins of a kind, in alphabetical order. */
  public List<String> names(Service<?> service) {
    return all(service).stream().map(Named::name).sorted().toList();
  }

  /** Equal as long as no plugin of this kind comes, goes or is updated. It holds none of them. */
  public List<Object> identity(Service<?> service) {
    return all(service).stream().map(Named::id).toList();
  }

  /**
   * Lets go of the plugins of some kinds, which must not be used again. A long command does this
   * between its steps, so that they can be replaced while it runs.
   */
  public synchronized void renew(List<Service<?>> services) {
    Set<String> interfaceNames =
        services.stream().map(service -> service.type().getName()).collect(Collectors.toSet());
    byInterface.keySet().removeAll(interfaceNames);
    source.renew(interfaceNames);
  }

  /** The plugins of a kind that have been called since it was last renewed, by name. */
  public List<Named<?>> called(Service<?> service) {
    return source.lent().stream()
        .filter(plugin -> plugin.interfaceName().equals(service.type().getName()))
        .filter(Named::wasCalled)
        .sorted(Comparator.comparing(Named::name))
        .toList();
  }

  /** The name that the user gave, or else the one chosen with {@code use}, or else "auto". */
  public String choice(Service<?> service, @Nullable String given) {
    return given != null ? given : "" + choices().getOrDefault(service.word(), AUTO);
  }

  private Map<String, Object> choices() {
    return configurations.getOrDefault(CHOICES, Map.of());
  }

  /** The plugins' settings. */
  public PluginSettings settings() {
    return settings;
  }

  /** Chooses a plugin, or {@link #AUTO}, for later commands. */
  public void choose(Service<?> service, String name) {
    source.configure(CHOICES, Map.of(service.word(), name));
  }

  /** Kernels that send each operation to the best ranked plugin that accepts it. */
  public Kernels kernels() {
    return new BestKernels(all(Service.KERNELS));
  }

  /** The bundles and jars whose plugins do not serve, and why. */
  public List<Problem> problems() {
    return source.problems();
  }

  /** The folders that this command's plugins come from, the installation's own first. */
  public List<Path> pluginFolders() {
    return source.folders();
  }

  /** Lets go of the plugins. The front does this when the command ends. */
  @Override
  public void close() {
    synchronized (this) {
      byInterface.clear();
    }
    source.close();
  }
}
