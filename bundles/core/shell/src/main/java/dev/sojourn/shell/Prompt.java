package dev.sojourn.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jline.builtins.Completers;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The shell on a terminal: editing, history and completion. No fault ends it. */
record Prompt(Interpreter interpreter, Bridge bridge) {
  int run() throws IOException {
    // JLine finds its terminal providers through this loader.
    Thread.currentThread().setContextClassLoader(Terminal.class.getClassLoader());
    try (Terminal terminal = TerminalBuilder.builder().system(true).dumb(true).build()) {
      LineReaderBuilder builder =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .completer(this::complete)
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
    Path home =
        Path.of(Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")));
    return Files.isWritable(home)
        ? Optional.of(home.resolve(".sojourn_history"))
        : Optional.empty();
  }

  private void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    List<String> before =
        line.words().subList(0, line.wordIndex()).stream()
            .map(word -> word.replace("sojourn:", ""))
            .toList();
    List<String> words =
        before.isEmpty() || before.equals(List.of("help"))
            ? interpreter.commandNames().stream()
                .filter(name -> !name.contains(":") || !line.word().isEmpty())
                .toList()
            : bridge.ask(Stream.concat(Stream.of("--complete"), before.stream()));
    boolean onlyOptions = words.stream().allMatch(word -> word.startsWith("-"));
    if (onlyOptions && !line.word().startsWith("-")) {
      new Completers.FileNameCompleter().complete(reader, line, candidates);
    } else {
      words.forEach(word -> candidates.add(new Candidate(word)));
    }
  }
}
