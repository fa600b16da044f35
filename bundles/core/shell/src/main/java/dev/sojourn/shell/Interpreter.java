package dev.sojourn.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.runtime.PluginHost;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.osgi.framework.BundleContext;

/** A Gogo session that turns every fault into a message and a status. */
final class Interpreter implements AutoCloseable {
  private static final Pattern UNQUOTED_BOUND =
      Pattern.compile("(?m)^[^#\n]*--where[ =]+[\\w.]+ *[<>]");

  private final BundleContext context;
  private final CommandSession session;
  private final Bridge bridge;
  private final PrintWriter out;
  private final PrintWriter err;
  private final ShellWords words;
  private final boolean verbose;
  private boolean lost;

  Interpreter(
      BundleContext context,
      CommandProcessor processor,
      PluginHost host,
      Bridge bridge,
      CurrentFolder folder,
      PrintWriter err) {
    this.bridge = bridge;
    this.out = new PrintWriter(unclosable(FileDescriptor.out), true, UTF_8);
    this.err = err;
    this.verbose = Boolean.parseBoolean(context.getProperty("sojourn.verbose"));
    // Gogo points System.out at the session, so the session needs the real streams.
    session =
        processor.createSession(
            InputStream.nullInputStream(),
            unclosable(FileDescriptor.out),
            unclosable(FileDescriptor.err));
    session.put("SCOPE", "sojourn:*");
    this.context = context;
    words = new ShellWords(session, bridge, new Background(session, bridge), folder);
    new Lifecycle(context, host, session, bridge).register();
  }

  /** Like a PrintStream it ignores a closed pipe. */
  static OutputStream unclosable(FileDescriptor descriptor) {
    return new PrintStream(new FileOutputStream(descriptor), true, UTF_8) {
      @Override
      public void close() {
        flush();
      }
    };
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

  /** Whether {@code exit} has run, or the shell has lost its bundle. */
  boolean ended() {
    return words.ended() || lost;
  }

  /** The names of all commands, with and without their scopes. */
  List<String> commandNames() {
    return words.commandNames();
  }

  int execute(String text) {
    int status = executeInGogo(text);
    try {
      context.getBundle();
      return status;
    } catch (IllegalStateException stopped) {
      // Gogo can call any method of a bundle, and so get round the refusals of the commands.
      lost = true;
      err.println("sojourn: the shell's own bundle was stopped, so this session ends.");
      return 1;
    }
  }

  private int executeInGogo(String text) {
    if (UNQUOTED_BOUND.matcher(text).find()) {
      err.println(
          "sojourn: the shell reads < and > as redirections. Put the bound in single quotes, as in"
              + " --where 'meanWait<=2'.");
      err.flush();
      return 2;
    }
    try {
      bridge.sync();
      Object result = session.execute(text);
      if (result != null && !result.equals("")) {
        out.println(session.format(result, Converter.INSPECT).toString().stripTrailing());
      }
      return 0;
    } catch (Bridge.Failed failed) {
      return failed.status;
    } catch (Exception | LinkageError | StackOverflowError fault) {
      err.println("sojourn: " + describe(fault).replaceAll("\\p{Cc}", " "));
      if (verbose) {
        fault.printStackTrace(err);
      }
      return 2;
    } finally {
      out.flush();
      err.flush();
    }
  }

  static String describe(Throwable fault) {
    Throwable cause = fault.getCause() == null ? fault : fault.getCause();
    String message = Objects.requireNonNullElse(cause.getMessage(), "the command failed");
    if (cause instanceof NoSuchFileException) {
      return "there is no file " + message + ".";
    }
    if (message.startsWith("Cannot coerce")) {
      return "the arguments do not fit the command, or name no bundle. See 'help COMMAND' and"
          + " 'lb'.";
    }
    return message;
  }

  /** Never interrupts Gogo's own threads, since that would close the session's channels. */
  void cancel() {
    bridge.cancelForeground();
  }

  @Override
  public void close() {
    session.close();
  }
}
