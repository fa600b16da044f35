package dev.sojourn.cli;

import dev.sojourn.api.command.CommandRunner;
import dev.sojourn.runtime.PluginHost;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.spi.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Offers the front in the framework: as a JDK tool that prints, and as a runner that does not. They
 * are two services, since the tool must be visible to a host that has other copies of the API.
 */
@Component(immediate = true, property = "name=sojourn")
public final class CommandLineService implements ToolProvider {
  private final Front front;
  private final ServiceRegistration<CommandRunner> runner;
  private @Nullable GogoCommands console;

  @Activate
  public CommandLineService(BundleContext context, @Reference PluginHost host) {
    front =
        new Front(
            host::open,
            new Installation(
                Path.of(Objects.requireNonNullElse(context.getProperty("sojourn.home"), "")),
                context.getBundle().getVersion().toString(),
                Objects.requireNonNullElse(context.getProperty("sojourn.feature"), "full"),
                Boolean.parseBoolean(context.getProperty("sojourn.terminal"))));
    runner = context.registerService(CommandRunner.class, front::call, null);
    // The launcher names a feature, and its shell offers the commands itself.
    if (context.getProperty("sojourn.feature") == null) {
      console = new GogoCommands(context, front);
      console.open();
    }
  }

  @Deactivate
  void withdraw() {
    if (console != null) {
      console.close();
    }
    runner.unregister();
  }

  @Override
  public String name() {
    return "sojourn";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... arguments) {
    return front.run(out, err, List.of(arguments));
  }
}
