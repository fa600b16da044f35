package dev.sojourn.cli;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.command.Command;
import dev.sojourn.api.command.Invocation;
import dev.sojourn.api.command.Outcome;
import dev.sojourn.api.result.Result;
import dev.sojourn.runtime.Audience;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.Named;
import dev.sojourn.runtime.Service;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** One run of a command, from its words to its written answer. */
final class CommandRun implements Invocation {
  private final Arguments arguments;
  private final Catalog catalog;
  private final Installation installation;
  private final Messages messages;
  private final Map<String, Map<String, Object>> models;
  private final CommonOptions common = new CommonOptions();
  private final List<Parameters> lentOptions = new CopyOnWriteArrayList<>();

  /** Where the command that runs this one will write. */
  private @Nullable Path outerOutput;

  /** Null where the outcome goes to a program. */
  private @Nullable Output printedTo;

  /** The first of the arguments is the command's name. */
  CommandRun(
      Arguments arguments,
      Catalog catalog,
      Installation installation,
      Messages messages,
      Map<String, Map<String, Object>> models) {
    this.arguments = arguments;
    this.catalog = catalog;
    this.installation = installation;
    this.messages = messages;
    this.models = models;
  }

  /** Returns the exit status. */
  int printingTo(PrintWriter out) {
    return execute(out, true).status();
  }

  /** Writes nothing, unless to a file that {@code --output} names. */
  Outcome quietly() {
    Outcome outcome = execute(new PrintWriter(Writer.nullWriter()), false);
    return replaceResults(
        outcome,
        outcome.results().stream()
            .map(
                result -> {
                  Result.Builder warned = result.toBuilder();
                  messages.warnings().forEach(warned::warn);
                  return warned.build();
                })
            .toList());
  }

  private Outcome execute(PrintWriter out, boolean printing) {
    Named<Command<?>> plugin =
        catalog
            .find(Service.COMMAND, arguments.first())
            .orElseThrow(() -> Front.unknown(arguments.first(), catalog, installation));
    Object options = plugin.call(Command::options);
    CommandLine parser = Parser.of(plugin, options, common);
    Parser.parse(parser, arguments);
    if (common.help) {
      String help = Parser.help(parser);
      out.print(help);
      return Outcome.ofText(help);
    }
    if (common.feature != null && !common.feature.equals(installation.feature())) {
      warn(
          "--feature "
              + common.feature
              + " has no effect, since the feature '"
              + installation.feature()
              + "' is running already. Choose it in Sojourn.start, or as the shell starts.");
    }
    // Checks the format and the file first, so that no long computation ends in a refusal.
    Output output =
        printing || common.output != null
            ? new Output(common, catalog, plugin.call(Command::writesText), out, messages)
            : null;
    printedTo = printing ? output : null;
    Outcome given = plugin.call(command -> runWith(command, options));
    Outcome outcome = replaceResults(given, given.results().stream().map(this::finish).toList());
    warnOfUnreadOptions();
    catalog.settings().applied().forEach(setting -> note("Using " + setting + "."));
    if (output != null) {
      output.write(outcome);
    }
    return outcome;
  }

  @SuppressWarnings("unchecked")
  private <O> Outcome runWith(Command<O> command, Object options) {
    return command.run((O) options, this);
  }

  private static Outcome replaceResults(Outcome outcome, List<Result> results) {
    Outcome replaced = Outcome.of(results).withStatus(outcome.status());
    return outcome.text().map(replaced::withText).orElse(replaced);
  }

  /**
   * Every measure without a value gets a warning, except a plan's server count when no target was
   * set.
   */
  private Result finish(Result result) {
    Result.Builder explained = result.toBuilder();
    if (!catalog.settings().applied().isEmpty()) {
      explained.diagnostic("settings", String.join("; ", catalog.settings().applied()));
    }
    if (common.details) {
      explained.detailsWanted(true);
    }
    result
        .measures()
        .forEach(
            (name, value) -> {
              boolean missing =
                  value instanceof Double number
                      && !Double.isFinite(number)
                      && !result.isNone(name);
              if (missing
                  && result.warnings().stream().noneMatch(warning -> warning.contains(name))) {
                explained.warn(
                    name
                        + " is "
                        + (Double.isNaN(result.number(name)) ? "undefined" : "infinite")
                        + " here.");
              }
            });
    return explained.build();
  }

  /** A misspelt option must not pass for one that had no effect. */
  private void warnOfUnreadOptions() {
    lentOptions.stream()
        .flatMap(options -> options.unread().stream())
        .distinct()
        .filter(
            key ->
                lentOptions.stream()
                    .noneMatch(
                        other -> other.keys().contains(key) && !other.unread().contains(key)))
        .forEach(key -> warn("nothing that ran reads the option '" + key + "'."));
  }

  @Override
  public List<String> words() {
    return arguments.words();
  }

  @Override
  public long seed() {
    return common.seed;
  }

  @Override
  public boolean details() {
    return common.details;
  }

  @Override
  public Parameters options(Map<String, ?> own) {
    Map<String, Object> all = new LinkedHashMap<>(common.options);
    all.putAll(own);
    Parameters options = Parameters.of(all, catalog.settings());
    lentOptions.add(options);
    return options;
  }

  @Override
  public Path resolve(String file) {
    return arguments.resolve(file);
  }

  @Override
  public void reads(List<Path> files) {
    OutputFile.requireApart(common.output, files);
    OutputFile.requireApart(outerOutput, files);
  }

  @Override
  public Optional<Map<String, Object>> model(Path file) {
    return Optional.ofNullable(models.get(file.toString()));
  }

  @Override
  public void warn(String warning) {
    messages.warn(warning);
  }

  @Override
  public void note(String message) {
    messages.note(message);
  }

  @Override
  public Optional<PrintWriter> terminal() {
    return messages.terminal();
  }

  @Override
  public Path installation() {
    return installation.home();
  }

  @Override
  public <T> T service(Class<T> type) {
    if (type == Audience.class) {
      boolean whole = common.details || printedTo == null || printedTo.showsDetailsUnasked();
      return type.cast(whole ? Audience.WHOLE : Audience.SUMMARY);
    }
    if (!type.isInstance(catalog)) {
      throw new IllegalArgumentException("the front lends no " + type.getName());
    }
    return type.cast(catalog);
  }

  @Override
  public Outcome run(String... words) {
    CommandRun inner =
        new CommandRun(
            new Arguments(List.of(words), arguments.directory()),
            catalog,
            installation,
            Messages.collected(),
            models);
    inner.common.seed = common.seed;
    inner.outerOutput = common.output != null ? common.output : outerOutput;
    return inner.quietly();
  }
}
