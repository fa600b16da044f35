package dev.sojourn.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Process;

/** A Gogo session that turns every fault into a message and a status. */
final class Interpreter implements AutoCloseable {
  private static final String MORE_HELP =
      """

      In the shell there are also:
        lb, install, start, stop, update, uninstall, headers   Felix's bundles
        scr:list, scr:info                                     their components
        echo, history, help COMMAND, exit
      Tab completes, and Ctrl-C cancels the running command.\
      """;

  private static final Pattern UNQUOTED_BOUND =
      Pattern.compile("(?m)^[^#\n]*--where[ =]+[\\w.]+ *[<>]");

  private final CommandSession session;
  private final Bridge bridge;
  private final PrintWriter out;
  private final PrintWriter err;
  private volatile boolean ended;

  Interpreter(CommandProcessor processor, Bridge bridge, PrintWriter out, PrintWriter err) {
    this.bridge = bridge;
    this.out = out;
    this.err = err;
    // Gogo points System.out at the session, so the session needs the real streams.
    session =
        processor.createSession(
            InputStream.nullInputStream(),
            unclosable(FileDescriptor.out),
            unclosable(FileDescriptor.err));
    session.put("SCOPE", "sojourn:*");
    session.currentDir(Path.of("").toAbsolutePath());
    bridge.register(
        "echo", (unused, arguments) -> Bridge.words(arguments).collect(Collectors.joining(" ")));
    bridge.register("help", (unused, arguments) -> help(Bridge.words(arguments).toList()));
    // Felix's start takes ids and URLs only, though its stop takes names.
    bridge.register("start", (unused, arguments) -> felix("start", arguments));
    // Felix's refresh fails when it is given no bundle.
    bridge.register(
        "refresh",
        (unused, arguments) -> {
          if (!arguments.isEmpty()) {
            return felix("refresh", arguments);
          }
          bridge.refreshAll();
          return null;
        });
    for (String name : List.of("exit", "quit")) {
      bridge.register(
          name,
          (unused, arguments) -> {
            ended = true;
            throw new Bridge.Failed(
                Bridge.words(arguments).mapToInt(Integer::parseInt).findFirst().orElse(0));
          });
    }
  }

  /** Like a PrintStream it ignores a closed pipe. */
  private static OutputStream unclosable(FileDescriptor descriptor) {
    return new PrintStream(new FileOutputStream(descriptor), true, UTF_8) {
      @Override
      public void close() {
        flush();
      }
    };
  }

  private Object felix(String command, List<Object> bundles) throws Exception {
    session.put("bundles", Bridge.words(bundles).map(bridge::bundleId).toArray());
    return session.execute("felix:" + command + " ${bundles[@]}");
  }

  private Object help(List<String> topics) throws Exception {
    if (topics.isEmpty()) {
      bridge.ask(Stream.of("--help")).stream()
          .filter(line -> line.startsWith("  ") && !line.startsWith("  shell"))
          .forEach(Process.Utils.current().out()::println);
      return MORE_HELP;
    }
    String topic = topics.get(0).replace("sojourn:", "");
    if (bridge.commands().contains(topic)) {
      return String.join("\n", bridge.ask(Stream.of(topic, "--help")));
    }
    session.put("topic", topic);
    return Objects.requireNonNullElse(session.execute("felix:help $topic"), "");
  }

  /** False while a quote, brace or pipe is still open. */
  static boolean isComplete(String text) {
    try {
      new Parser(text).program();
      return true;
    } catch (SyntaxError e) {
      return !(e instanceof EOFError);
    }
  }

  /** Whether {@code exit} has run. */
  boolean ended() {
    return ended;
  }

  /** The names of all commands, with and without their scopes. */
  List<String> commandNames() {
    return Bridge.words((Collection<?>) session.get(".commands"))
        .flatMap(name -> Stream.of(name, name.substring(name.indexOf(':') + 1)))
        .distinct()
        .toList();
  }

  int execute(String text) {
    if (UNQUOTED_BOUND.matcher(text).find()) {
      err.println(
          "sojourn: the shell reads < and > as redirections. Put the bound in single quotes, as in"
              + " --where 'meanWait<=2'.");
      err.flush();
      return 2;
    }
    try {
      bridge.syncPlugins();
      Object result = session.execute(text);
      if (result != null) {
        out.println(session.format(result, Converter.INSPECT).toString().stripTrailing());
      }
      return 0;
    } catch (Bridge.Failed failed) {
      return failed.status;
    } catch (Exception | LinkageError | StackOverflowError fault) {
      err.println("sojourn: " + describe(fault).replaceAll("\\p{Cc}", " "));
      if (bridge.verbose()) {
        fault.printStackTrace(err);
      }
      return 2;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static String describe(Throwable fault) {
    Throwable cause = fault.getCause() == null ? fault : fault.getCause();
    String message = Objects.requireNonNullElse(cause.getMessage(), "the command failed");
    if (cause instanceof NoSuchFileException) {
      return "there is no file " + message + ".";
    }
    if (message.startsWith("Cannot coerce")) {
      return "the arguments do not fit the command, or name no bundle. See 'help COMMAND' and"
          + " 'lb'.";
    }
    return message.startsWith("Command not found")
        ? message + ". Type 'help' for the commands."
        : message;
  }

  void cancel() {
    if (!bridge.cancel() && session.foregroundJob() != null) {
      session.foregroundJob().interrupt();
    }
  }

  @Override
  public void close() {
    session.close();
  }
}
