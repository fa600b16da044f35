package dev.sojourn.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import org.apache.felix.service.command.CommandProcessor;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Opens a Gogo session: on the terminal, or for a script in a file or on standard input. */
@Component(property = "name=sojourn-shell")
public final class Shell implements ToolProvider {
  private static final int POLL_MILLIS = 500;

  private final BundleContext context;
  private final CommandProcessor processor;

  @Activate
  public Shell(BundleContext context, @Reference CommandProcessor processor) {
    this.context = context;
    this.processor = processor;
  }

  @Override
  public String name() {
    return "sojourn-shell";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... script) {
    ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor();
    try (Bridge bridge = new Bridge(context, err);
        Interpreter interpreter = new Interpreter(processor, bridge, out, err)) {
      poller.scheduleWithFixedDelay(
          bridge::syncPlugins, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
      boolean named = script.length > 0 && !script[0].equals("-");
      if (!named && Boolean.parseBoolean(context.getProperty("sojourn.interactive"))) {
        return new Prompt(interpreter, bridge).run();
      }
      try (Reader source =
          new InputStreamReader(
              named ? Files.newInputStream(Path.of(script[0])) : System.in, UTF_8)) {
        return run(new BufferedReader(source), interpreter, err);
      }
    } catch (IOException e) {
      err.println(
          "sojourn: cannot read "
              + (script.length > 0 ? script[0] : "standard input")
              + ". Give a file of commands, one a line.");
      return 2;
    } finally {
      poller.shutdown();
    }
  }

  /** Runs each line as it comes, and stops at the first that fails. */
  private static int run(BufferedReader script, Interpreter interpreter, PrintWriter err)
      throws IOException {
    StringBuilder pending = new StringBuilder();
    int number = 0;
    for (String line = script.readLine(); line != null; line = script.readLine()) {
      number++;
      pending.append(line.replace("\uFEFF", "")).append('\n');
      if (Interpreter.isComplete(pending.toString())) {
        int status = interpreter.execute(pending.toString());
        if (status != 0 && !interpreter.ended()) {
          err.println("sojourn: the script stopped at line " + number + ".");
        }
        if (status != 0 || interpreter.ended()) {
          return status;
        }
        pending.setLength(0);
      }
    }
    return pending.length() == 0 ? 0 : interpreter.execute(pending.toString());
  }
}
