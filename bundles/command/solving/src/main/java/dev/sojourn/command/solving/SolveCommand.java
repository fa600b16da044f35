package dev.sojourn.command.solving;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.command.Command;
import dev.sojourn.api.command.Invocation;
import dev.sojourn.api.command.Outcome;
import dev.sojourn.api.result.Result;
import dev.sojourn.logs.Log;
import dev.sojourn.logs.LogFiles;
import dev.sojourn.logs.Logs;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.Service;
import dev.sojourn.solving.Comparison;
import dev.sojourn.solving.Evaluator;
import dev.sojourn.solving.LogLaws;
import dev.sojourn.solving.Model;
import dev.sojourn.solving.Search;
import dev.sojourn.solving.Showing;
import dev.sojourn.solving.Sweep;
import dev.sojourn.solving.WarmUp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The command {@code solve}. */
@Component
@Plugin(name = "solve", about = "Solve model files")
public final class SolveCommand implements Command<SolveCommand.Options> {
  static final class Options {
    @CommandLine.Parameters(
        paramLabel = "MODEL",
        arity = "1..*",
        description = "YAML, JSON, PRISM or JMVA files; - is standard input.")
    List<Path> files = new ArrayList<>();

    @Option(
        names = "--solver",
        order = 1,
        paramLabel = "NAME",
        description = "auto (default), a solver, or all to compare them.")
    @Nullable String solver;

    @Option(
        names = "--set",
        order = 2,
        paramLabel = "KEY=VALUE",
        description = "Override a key, as in arrivals.rate=2.")
    List<String> assignments = new ArrayList<>();

    @Option(
        names = "--const",
        order = 2,
        split = ",",
        paramLabel = "NAME=VALUE",
        description = "Values for the constants of a model written as rules.")
    List<String> constants = new ArrayList<>();

    @Option(
        names = "--property",
        order = 2,
        paramLabel = "QUERY",
        description = "A query about such a model, as in 'P=? [ F<=10 n>5 ]'. May repeat.")
    List<String> queries = new ArrayList<>();

    @Option(
        names = "--sweep",
        order = 3,
        paramLabel = "KEY=FROM:TO:STEPS",
        description =
            "Solve at STEPS even values, or at KEY=A,B,C. A second sweep gives the charts more"
                + " lines.")
    List<String> sweeps = new ArrayList<>();

    @Option(
        names = "--measures",
        order = 4,
        split = ",",
        paramLabel = "NAME",
        description = "The measures that a sweep shows (default all).")
    List<String> measures = new ArrayList<>();

    @Option(
        names = "--find",
        order = 5,
        paramLabel = "KEY=FROM:TO",
        description = "Search for the smallest or largest value that meets --where.")
    @Nullable String find;

    @Option(
        names = "--where",
        order = 6,
        paramLabel = "MEASURE<=VALUE",
        description = "The bound for --find.")
    @Nullable String where;

    @Option(
        names = "--matrices",
        order = 7,
        paramLabel = "DIR",
        description = "Write the chain's generator, its states, and R and G, for NumPy and Octave.")
    @Nullable Path matrices;

    @Option(
        names = "--raw",
        order = 8,
        description = "Show a solver's own answer and error, even where a better one is known.")
    boolean raw;
  }

  @Override
  public Options options() {
    return new Options();
  }

  @Override
  public String example() {
    return "model.yaml";
  }

  @Override
  public Outcome run(Options options, Invocation call) {
    if ((options.find == null) != (options.where == null)) {
      throw new InputException(
          "--find and --where go together, as in --find servers=1:50 --where 'meanWait<=0.1'.");
    }
    if (!options.measures.isEmpty() && options.sweeps.isEmpty()) {
      throw new InputException("--measures chooses the columns of a sweep. Add --sweep.");
    }
    call.reads(options.files);
    String name = Catalog.of(call).choice(Service.SOLVER, options.solver);
    if (options.matrices != null
        && (options.files.size() > 1 || !options.sweeps.isEmpty() || name.equals("all"))) {
      throw new InputException(
          "--matrices writes those of one solution. Give one model, with no --sweep and no"
              + " --solver all.");
    }
    Parameters forSolvers = call.options(Map.of());
    List<Result> results = new ArrayList<>();
    for (Path file : options.files) {
      try {
        results.add(solve(options, call, file, name, forSolvers));
      } catch (InputException e) {
        throw String.valueOf(e.getMessage()).startsWith("cannot read " + file)
            ? e
            : new InputException(LogFiles.name(file) + ": " + e.getMessage(), e);
      } catch (ComputationException e) {
        throw new ComputationException(LogFiles.name(file) + ": " + e.getMessage(), e);
      }
    }
    return Outcome.of(results);
  }

  private static Result solve(
      Options options, Invocation call, Path file, String name, Parameters forSolvers) {
    Search search =
        options.find == null || options.where == null
            ? null
            : new Search(options.find, options.where);
    Sweep sweep = options.sweeps.isEmpty() ? null : new Sweep(options.sweeps);
    List<String> leftOut = new ArrayList<>();
    Model model =
        call.model(file)
            .map(keys -> new Model(file.toString(), keys))
            .orElseGet(
                () ->
                    WarmUp.during(
                        file,
                        Catalog.of(call),
                        () -> Model.read(file, Catalog.of(call), leftOut::add)));

    for (String constant : options.constants) {
      model = model.setConstant(constant);
    }
    if (!options.queries.isEmpty()) {
      model = model.ask(options.queries, Catalog.of(call));
    }
    for (String assignment : options.assignments) {
      model = model.set(assignment);
    }
    LogLaws logLaws =
        new LogLaws(
            Catalog.of(call),
            file,
            (log, reading) ->
                Logs.read(
                    call,
                    List.of(log),
                    reading,
                    "gaps".equals(reading.get("of")) ? Log.Depth.REQUESTS : Log.Depth.COUNTS));
    Evaluator evaluator =
        new Evaluator(
            Catalog.of(call),
            logLaws,
            forSolvers,
            call.seed(),
            call::note,
            new Showing(options.raw, Optional.ofNullable(options.matrices)));
    Function<Model, Result> once =
        varied ->
            name.equals("all")
                ? Comparison.of(evaluator, varied)
                : evaluator.evaluate(varied, name);
    Function<Model, Result> each = search == null ? once : varied -> search.run(varied, once);
    Result.Builder result =
        (sweep == null
                ? each.apply(model)
                : sweep.run(model, withFreshPlugins(each, Catalog.of(call)), options.measures))
            .toBuilder();
    leftOut.forEach(result::warn);
    return result.build();
  }

  /** A sweep may be long, so each of its points takes the solvers and policies of its moment. */
  private static Function<Model, Result> withFreshPlugins(
      Function<Model, Result> solve, Catalog catalog) {
    List<Service<?>> swappable = List.of(Service.SOLVER, Service.POLICY);
    return model -> {
      catalog.renew(swappable);
      Result answer = solve.apply(model);
      List<String> solvers =
          List.of(String.valueOf(answer.attributes().get("solver")).split("\\+"));
      return answer.toBuilder()
          .attribute(
              Sweep.SOLVED_BY,
              Stream.concat(
                      catalog.called(Service.SOLVER).stream()
                          .filter(solver -> solvers.contains(solver.name())),
                      catalog.called(Service.POLICY).stream())
                  .map(plugin -> plugin.name() + " " + plugin.version())
                  .collect(Collectors.joining(", ")))
          .build();
    };
  }
}
