package dev.sojourn.command.tools;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.Setting;
import dev.sojourn.api.Words;
import dev.sojourn.api.command.Command;
import dev.sojourn.api.command.Invocation;
import dev.sojourn.api.command.Outcome;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.Named;
import dev.sojourn.runtime.PluginFault;
import dev.sojourn.runtime.PluginSettings;
import dev.sojourn.runtime.Service;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine;

/** The command {@code plugins}. */
@Component
@Plugin(name = "plugins", about = "List the plugins, their settings, and what a broken one lacks")
public final class PluginsCommand implements Command<PluginsCommand.Options> {
  static final class Options {
    @CommandLine.Parameters(
        arity = "0..1",
        paramLabel = "PLUGIN",
        description = "Show this plugin alone, with its settings.")
    @Nullable String name;
  }

  @Override
  public Options options() {
    return new Options();
  }

  @Override
  public Outcome run(Options options, Invocation call) {
    Table.Builder table =
        new Table.Builder("plugins", "Plugins")
            .columns("service", "name", "version", "bundle", "state", "about");
    int serving = 0;
    Catalog catalog = Catalog.of(call);
    List<Named<?>> plugins = options.name == null ? catalog.all() : named(catalog, options.name);
    for (Named<?> plugin : plugins) {
      String fault = activationFault(plugin);
      boolean chosen =
          Service.CHOOSABLE.stream()
              .filter(kind -> kind.word().equals(plugin.kind()))
              .anyMatch(kind -> catalog.choice(kind, null).equals(plugin.name()));
      table.row(
          plugin.kind(),
          plugin.name(),
          plugin.version(),
          plugin.bundle(),
          !fault.isEmpty() ? "broken" : chosen ? "chosen" : "active",
          fault.isEmpty() ? plugin.about() : fault);
      serving += fault.isEmpty() ? 1 : 0;
    }
    Result.Builder result = new Result.Builder().measure("plugins", serving);
    if (options.name != null) {
      return Outcome.of(withSettings(result.table(table.build()), plugins.get(0), catalog));
    }
    for (Catalog.Problem problem : catalog.problems()) {
      table.row("", "", problem.version(), problem.bundle(), problem.state(), problem.reason());
    }
    return Outcome.of(result.table(table.build()).build());
  }

  /** Plugins of several kinds may share a name. One with settings comes first. */
  static List<Named<?>> named(Catalog catalog, String name) {
    List<Named<?>> found =
        catalog.all().stream()
            .filter(plugin -> plugin.name().equalsIgnoreCase(name))
            .sorted(Comparator.comparing(plugin -> !catalog.settings().isConfigurable(plugin)))
            .toList();
    if (found.isEmpty()) {
      List<String> names = catalog.all().stream().map(Named::name).distinct().toList();
      throw new InputException(
          "there is no plugin '"
              + name
              + "'. "
              + Words.didYouMean(name, names)
              + "'plugins' lists them all.");
    }
    return found;
  }

  private static Result withSettings(Result.Builder result, Named<?> plugin, Catalog catalog) {
    Table.Builder table =
        new Table.Builder("settings", "Settings, kept under " + plugin.pid())
            .columns("key", "value", "from", "takes", "about");
    List<PluginSettings.Value> values = catalog.settings().of(plugin);
    for (PluginSettings.Value value : values) {
      Setting setting = value.setting();
      table.row(setting.key(), value.text(), value.origin(), setting.takes(), setting.about());
    }
    result.measure("settings", values.size());
    return (values.isEmpty() ? result : result.attribute("pid", plugin.pid()).table(table.build()))
        .build();
  }

  private static String activationFault(Named<?> plugin) {
    try {
      return plugin.call(activated -> "");
    } catch (PluginFault fault) {
      return String.valueOf(fault.getMessage());
    }
  }
}
