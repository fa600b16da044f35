package dev.sojourn.shell;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Process;
import org.jline.builtins.Options;
import org.jline.builtins.PosixCommands;
import org.jspecify.annotations.Nullable;

/** The commands that exist only in the shell, and the help for them and for Felix's. */
final class ShellWords {
  /** The usage and the purpose of each, by its name. */
  private static final Map<String, String> HELP = new LinkedHashMap<>();

  static {
    describe("lb", "List the bundles.");
    describe("install JAR", "Install a bundle from a file or a URL.");
    describe("start BUNDLE", "Start a bundle, given by its id or its name.");
    describe("stop BUNDLE", "Stop a bundle, so that its plugins serve no later command.");
    describe("update BUNDLE [JAR]", "Read a bundle's jar again, or another in its place.");
    describe("uninstall BUNDLE", "Remove a bundle.");
    describe("refresh [BUNDLE]", "Restart a bundle, and those that use its packages.");
    describe("headers BUNDLE", "Show a bundle's manifest.");
    describe("scr:list", "List the components of all bundles.");
    describe("scr:info NAME", "Show a component, and what it waits for.");
    describe("cd [FOLDER]", "Change the folder that names of files start from; - goes back.");
    describe("pwd", "Show that folder.");
    describe("ls [FOLDER]", "List the files in a folder.");
    describe("echo WORDS", "Print the words.");
    describe("grep PATTERN [FILE]", "Show the lines that match, as in: plugins | grep solver.");
    describe("jobs", "List the lines that end in &, and still run.");
    describe("wait", "Wait for them; Ctrl-C cancels them.");
    describe("history", "Show the lines typed so far, on a terminal.");
    describe("help [COMMAND]", "Show this list, or the options of a command.");
    describe("exit [STATUS]", "Leave the shell; so do quit and Ctrl-D.");
  }

  private final CommandSession session;
  private final Bridge bridge;
  private final CurrentFolder folder;
  private volatile boolean ended;

  private static void describe(String usage, String purpose) {
    HELP.put(usage.split(" ", -1)[0], "  %-19s %s".formatted(usage, purpose));
  }

  ShellWords(CommandSession session, Bridge bridge, Background background, CurrentFolder folder) {
    this.session = session;
    this.bridge = bridge;
    this.folder = folder;
    bridge.register(
        "echo", (unused, words) -> Bridge.words(words).collect(Collectors.joining(" ")));
    bridge.register("help", (unused, words) -> help(Bridge.words(words).toList()));
    bridge.register("cd", (unused, words) -> changeFolder(first(words, "~")));
    bridge.register("pwd", (unused, words) -> folder.path().toString());
    bridge.register("ls", (unused, words) -> list(words.isEmpty() ? List.of(".") : words));
    bridge.register("grep", (unused, words) -> grep(words));
    bridge.register("jobs", (unused, words) -> background.list());
    bridge.register(
        "wait",
        (unused, words) -> {
          background.await();
          return "";
        });
    bridge.register("exit", (unused, words) -> exit(first(words, "0")));
    bridge.register("quit", (unused, words) -> exit(first(words, "0")));
    session.put("default", (Function) (unused, words) -> unknown(Bridge.words(words).toList()));
    session.currentDir(folder.path());
  }

  private static String first(List<Object> words, String fallback) {
    return Bridge.words(words).findFirst().orElse(fallback);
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
        .sorted()
        .toList();
  }

  private Object exit(String status) {
    if (!status.matches("\\d{1,3}")) {
      throw new InputException("'" + status + "' is no exit status. Give a number, such as 0.");
    }
    ended = true;
    throw new Bridge.Failed(Integer.parseInt(status));
  }

  private String changeFolder(String name) {
    folder.change(name);
    session.currentDir(folder.path());
    // Felix's install and start keep a folder of their own.
    session.put("_cwd", folder.path().toFile());
    return "";
  }

  private String list(List<Object> names) {
    return Bridge.words(names)
        .flatMap(name -> folder.list(name).stream())
        .map(name -> name.replaceAll("[\\p{Cc}\\p{Cf}]", "?"))
        .collect(Collectors.joining("\n"));
  }

  /** Gogo's grep, which JLine now keeps. It prints what it finds, and so has no result. */
  private @Nullable Object grep(List<Object> words) throws Exception {
    Process process = Process.Utils.current();
    try {
      PosixCommands.grep(
          new PosixCommands.Context(
              process.in(), process.out(), process.err(), folder.path(), null, name -> null),
          Stream.concat(Stream.of("grep"), Bridge.words(words)).toArray(String[]::new));
      return null;
    } catch (Options.HelpException help) {
      return help.getMessage();
    }
  }

  /** The command may be in a folder that this very line names, or in a bundle that it started. */
  private Object unknown(List<String> words) {
    bridge.sync();
    String name = words.get(0).replaceFirst("^sojourn:", "");
    if (!bridge.isCommand(name) && words.stream().noneMatch(word -> word.startsWith("--plugins"))) {
      throw notFound(name);
    }
    bridge.run(Stream.concat(Stream.of(name), words.stream().skip(1)).toList());
    return "";
  }

  private InputException notFound(String name) {
    List<String> plain = commandNames().stream().filter(each -> !each.contains(":")).toList();
    return new InputException(
        "'"
            + name
            + "' is not a command. "
            + Words.didYouMean(name, plain)
            + "Type 'help' for the commands.");
  }

  private Object help(List<String> topics) throws Exception {
    if (topics.isEmpty()) {
      List<String> lines = new ArrayList<>();
      bridge.ask(List.of("--help")).stream()
          .filter(line -> line.startsWith("  ") && bridge.isCommand(line.strip().split(" ", -1)[0]))
          .forEach(lines::add);
      lines.add("\nIn the shell there are also:");
      lines.addAll(HELP.values());
      lines.add("\nTab completes, and Ctrl-C cancels the running command.");
      return String.join("\n", lines);
    }
    String topic = topics.get(0).replaceFirst("^sojourn:", "").replaceFirst("^quit$", "exit");
    if (bridge.isCommand(topic)) {
      return String.join("\n", bridge.ask(List.of(topic, "--help")));
    }
    if (HELP.containsKey(topic)) {
      if (!commandNames().contains("felix:" + topic) && !topic.contains(":")
          || commandNames().contains("sojourn:" + topic)) {
        return HELP.get(topic).strip();
      }
      // Felix's own help adds the flags of the commands that are its alone.
      Process.Utils.current().out().println(HELP.get(topic).strip());
    } else if (!commandNames().contains(topic)) {
      throw notFound(topic);
    }
    session.put("topic", topic);
    return Objects.requireNonNullElse(session.execute("felix:help $topic"), "");
  }
}
