package dev.sojourn.command.tools;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.command.Command;
import dev.sojourn.api.command.Invocation;
import dev.sojourn.api.command.Outcome;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.Named;
import java.util.LinkedHashMap;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine;

/** The command {@code configure}. */
@Component
@Plugin(name = "configure", about = "In the shell, change a plugin's settings for later commands")
public final class ConfigureCommand implements Command<ConfigureCommand.Options> {
  static final class Options {
    @CommandLine.Parameters(
        index = "0",
        paramLabel = "PLUGIN",
        description = "A plugin; 'plugins PLUGIN' lists its settings.")
    String name = "";

    @CommandLine.Parameters(
        index = "1..*",
        arity = "1..*",
        paramLabel = "KEY=VALUE",
        description = "KEY= alone undoes the change.")
    Map<String, String> values = new LinkedHashMap<>();
  }

  @Override
  public Options options() {
    return new Options();
  }

  @Override
  public boolean writesText() {
    return true;
  }

  @Override
  public Outcome run(Options options, Invocation call) {
    Catalog catalog = Catalog.of(call);
    Named<?> plugin = PluginsCommand.named(catalog, options.name).get(0);
    catalog.settings().change(plugin, options.values);
    call.note(
        plugin.name()
            + " is changed until this session ends. To keep that, write it in "
            + plugin.name()
            + ".cfg in a plugin folder.");
    return Outcome.ofText("");
  }
}
