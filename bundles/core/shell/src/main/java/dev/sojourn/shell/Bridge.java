package dev.sojourn.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.api.command.Command;
import dev.sojourn.runtime.PluginHost;
import dev.sojourn.runtime.Service;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Process;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;

/** Makes each {@link Command} a Gogo command in the scope {@code sojourn}, as they come and go. */
final class Bridge implements AutoCloseable {
  private final BundleContext context;
  private final PluginHost host;
  private final CurrentFolder folder;
  private final PrintWriter err;
  private final Map<String, ServiceRegistration<Function>> registered = new HashMap<>();
  private final Set<String> commands = new TreeSet<>();
  private final List<ServiceRegistration<Function>> overrides = new ArrayList<>();
  private final Set<Job> foreground = ConcurrentHashMap.newKeySet();
  private final Set<Job> background = ConcurrentHashMap.newKeySet();

  /** A command has failed, and has said why. */
  static final class Failed extends RuntimeException {
    private static final long serialVersionUID = 1;
    final int status;

    Failed(int status) {
      super("exit status " + status);
      this.status = status;
    }
  }

  Bridge(BundleContext context, PluginHost host, CurrentFolder folder, PrintWriter err) {
    this.context = context;
    this.host = host;
    this.folder = folder;
    this.err = err;
  }

  synchronized boolean isCommand(String name) {
    return commands.contains(name);
  }

  synchronized void register(String name, Function function) {
    registered.put(name, offer("sojourn", name, function));
  }

  /** Takes the place of another bundle's command. */
  synchronized void override(String scope, String name, Function function) {
    overrides.add(offer(scope, name, function));
  }

  private ServiceRegistration<Function> offer(String scope, String name, Function function) {
    return context.registerService(
        Function.class,
        function,
        FrameworkUtil.asDictionary(
            Map.of(
                "osgi.command.scope",
                scope,
                "osgi.command.function",
                name,
                Constants.SERVICE_RANKING,
                1)));
  }

  /** Follows the plugin folders. It leaves Gogo's commands alone, since a line may be using one. */
  void syncFolders() {
    host.sync(this::say);
  }

  /** Follows the plugin folders, and the commands that are installed now. */
  void sync() {
    syncFolders();
    Set<String> installed = new TreeSet<>();
    for (ServiceReference<?> command : services(Service.COMMAND.type(), "(sojourn.name=*)")) {
      installed.add(String.valueOf(command.getProperty("sojourn.name")));
    }
    installed.remove(ShellCommand.NAME);
    synchronized (this) {
      for (String gone : commands.stream().filter(name -> !installed.contains(name)).toList()) {
        commands.remove(gone);
        Objects.requireNonNull(registered.remove(gone)).unregister();
      }
      installed.removeAll(registered.keySet());
      for (String name : installed) {
        commands.add(name);
        register(
            name,
            (session, arguments) -> {
              run(Stream.concat(Stream.of(name), words(arguments)).toList());
              return null;
            });
      }
    }
  }

  void say(String message) {
    err.println("sojourn: " + message.replaceAll("[\\p{Cc}\\p{Cf}]", "?"));
    err.flush();
  }

  /** Gogo turns a pattern into a list of files. */
  static Stream<String> words(Collection<?> arguments) {
    return arguments.stream()
        .flatMap(
            argument ->
                argument instanceof Collection<?> several
                    ? words(several)
                    : Stream.of(String.valueOf(argument)));
  }

  private <T> Collection<ServiceReference<T>> services(Class<T> type, String filter) {
    try {
      return context.getServiceReferences(type, filter);
    } catch (InvalidSyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private int call(Writer out, List<String> words) {
    for (ServiceReference<ToolProvider> front : services(ToolProvider.class, "(name=sojourn)")) {
      try {
        return context
            .getService(front)
            .run(new PrintWriter(out), err, words.toArray(String[]::new));
      } finally {
        context.ungetService(front);
      }
    }
    say("the command line's bundle is stopped. Type: start dev.sojourn.cli");
    return 1;
  }

  /** Runs a command, and throws {@link Failed} unless its exit status is 0. */
  void run(List<String> words) {
    keepPluginFolders(words);
    List<String> line = new ArrayList<>();
    folder.ifChanged().ifPresent(changed -> line.add("--directory=" + changed));
    words.stream().map(folder::expandHome).forEach(line::add);
    StringWriter out = new StringWriter();
    try {
      cancellably(() -> call(out, line));
    } finally {
      Process.Utils.current().out().writeBytes(out.toString().getBytes(UTF_8));
    }
  }

  /** Does work that Ctrl-C can cancel, and throws {@link Failed} unless its status is 0. */
  void cancellably(IntSupplier work) {
    Job job = new Job(work, threads -> host.halt(threads).forEach(this::say));
    Set<Job> running = Background.isCurrent() ? background : foreground;
    running.add(job);
    try {
      int status = job.run();
      if (status != 0) {
        throw new Failed(status);
      }
    } finally {
      running.remove(job);
    }
  }

  /** A folder that one command names serves the rest of the session. */
  private void keepPluginFolders(List<String> words) {
    for (int i = 1; i < words.size(); i++) {
      if (words.get(i - 1).equals("--plugins") || words.get(i).startsWith("--plugins=")) {
        Path named = folder.resolve(words.get(i).replaceFirst("^--plugins=", ""));
        if (Files.isDirectory(named)) {
          host.watch(named);
        }
      }
    }
  }

  void cancelForeground() {
    foreground.forEach(Job::cancel);
  }

  void cancelBackground() {
    background.forEach(Job::cancel);
  }

  /** The lines that the command line prints for these words. */
  List<String> ask(List<String> words) {
    StringWriter out = new StringWriter();
    call(out, words);
    return out.toString().lines().toList();
  }

  @Override
  public synchronized void close() {
    try {
      registered.values().forEach(ServiceRegistration::unregister);
      overrides.forEach(ServiceRegistration::unregister);
    } catch (IllegalStateException goneWithTheBundle) {
      return;
    }
    overrides.clear();
    registered.clear();
    commands.clear();
  }
}
