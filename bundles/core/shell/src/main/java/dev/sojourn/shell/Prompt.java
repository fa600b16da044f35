package dev.sojourn.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.StringJoiner;
import org.jline.reader.Completer;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The shell on a terminal: editing, history and completion. No fault ends it. */
record Prompt(Interpreter interpreter, Bridge bridge, Completer completer) {
  int run() throws IOException {
    // JLine finds its terminal providers through this loader.
    Thread.currentThread().setContextClassLoader(Terminal.class.getClassLoader());
    // JLine's last resort runs stty for each line, and a Ctrl-C that is held down kills that child.
    // Its native provider comes first.
    try (Terminal terminal =
        TerminalBuilder.builder()
            .system(true)
            .dumb(true)
            .ffm(false)
            .graphemeCluster(false)
            .build()) {
      LineReaderBuilder builder =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .completer(completer)
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true);
      historyFile().ifPresent(file -> builder.variable(LineReader.HISTORY_FILE, file));
      LineReader reader = builder.build();
      bridge.register(
          "history",
          (session, arguments) -> {
            StringJoiner lines = new StringJoiner("\n");
            reader
                .getHistory()
                .forEach(entry -> lines.add(entry.index() + 1 + "  " + entry.line()));
            return lines.toString();
          });
      terminal.handle(Terminal.Signal.INT, signal -> interpreter.cancel());
      terminal
          .writer()
          .println("Sojourn. Type help for the commands, and exit or Ctrl-D to leave.");
      return loop(reader);
    }
  }

  private int loop(LineReader reader) {
    String pending = "";
    while (true) {
      try {
        pending += reader.readLine(pending.isEmpty() ? "sojourn> " : "       > ") + "\n";
      } catch (UserInterruptException e) {
        pending = "";
      } catch (EndOfFileException e) {
        return 0;
      }
      if (Interpreter.isComplete(pending)) {
        int status = interpreter.execute(pending);
        if (interpreter.ended()) {
          return status;
        }
        pending = "";
      }
    }
  }

  private static Optional<Path> historyFile() {
    Path home = CurrentFolder.userHome();
    return Files.isWritable(home)
        ? Optional.of(home.resolve(".sojourn_history"))
        : Optional.empty();
  }
}
