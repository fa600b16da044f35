package dev.sojourn.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.command.Command;
import dev.sojourn.api.command.Invocation;
import dev.sojourn.api.command.Outcome;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.PluginHost;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandProcessor;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine.Parameters;

/** Opens a Gogo session: on the terminal, or for a script in a file or on standard input. */
@Component
@Plugin(name = ShellCommand.NAME, about = "Open the Gogo shell, or run a script in it")
public final class ShellCommand implements Command<ShellCommand.Options> {
  static final String NAME = "shell";

  private static final int POLL_MILLIS = 500;
  private static final Path STANDARD_INPUT = Path.of("-");

  private final BundleContext context;
  private final CommandProcessor processor;
  private final PluginHost host;

  static final class Options {
    @Parameters(
        arity = "0..1",
        paramLabel = "SCRIPT",
        description = "A file of commands. Without it they come from standard input.")
    Path script = STANDARD_INPUT;
  }

  @Activate
  public ShellCommand(
      BundleContext context, @Reference CommandProcessor processor, @Reference PluginHost host) {
    this.context = context;
    this.processor = processor;
    this.host = host;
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
    // The session keeps its plugin folders, but must not hold the plugins that were there at first.
    try (Catalog catalog = Catalog.of(call)) {
      catalog.pluginFolders().forEach(host::watch);
    }
    try {
      return Outcome.ofText("").withStatus(session(options.script) & 0xff);
    } catch (IOException e) {
      throw new InputException(
          "cannot read "
              + (options.script.equals(STANDARD_INPUT) ? "standard input" : options.script)
              + ". Give a file of commands, one a line.",
          e);
    }
  }

  private int session(Path script) throws IOException {
    PrintWriter err = new PrintWriter(Interpreter.unclosable(FileDescriptor.err), true, UTF_8);
    CurrentFolder folder =
        new CurrentFolder(Path.of("").toAbsolutePath(), CurrentFolder.userHome());
    ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor();
    try (Bridge bridge = new Bridge(context, host, folder, err);
        Interpreter interpreter = new Interpreter(context, processor, host, bridge, folder, err)) {
      bridge.sync();
      poller.scheduleWithFixedDelay(
          bridge::syncFolders, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
      boolean named = !script.equals(STANDARD_INPUT);
      if (!named && Boolean.parseBoolean(context.getProperty("sojourn.interactive"))) {
        return new Prompt(interpreter, bridge, completer(interpreter, bridge, folder)).run();
      }
      try (BufferedReader lines =
          new BufferedReader(
              new InputStreamReader(named ? Files.newInputStream(script) : System.in, UTF_8))) {
        int status = new Script(interpreter::execute, interpreter::ended, err).run(lines);
        return status != 0 || interpreter.ended() ? status : interpreter.execute("sojourn:wait");
      }
    } finally {
      poller.shutdown();
    }
  }

  private LineCompleter completer(Interpreter interpreter, Bridge bridge, CurrentFolder folder) {
    return new LineCompleter(
        () -> {
          bridge.sync();
          return interpreter.commandNames();
        },
        () -> Stream.of(context.getBundles()).map(bundle -> "" + bundle.getSymbolicName()).toList(),
        typed ->
            bridge.isCommand(typed.get(0))
                ? bridge.ask(Stream.concat(Stream.of("--complete"), typed.stream()).toList())
                : List.of(),
        folder::path);
  }
}
