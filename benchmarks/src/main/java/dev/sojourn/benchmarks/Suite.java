package dev.sojourn.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs groups of benchmarks and prints a line for each figure. Arguments: the installation, then
 * the groups.
 */
public final class Suite {
  private Suite() {}

  public static void main(String[] arguments)
      throws IOException, InterruptedException, RunnerException {
    List<String> groups =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of(
                "start",
                "qbd",
                "models",
                "networks",
                "rules",
                "fit",
                "reading",
                "calibrating",
                "explaining",
                "asking",
                "logs",
                "bounds",
                "kernels",
                "simulation");
    try (Rig rig = new Rig(Path.of(arguments[0]))) {
      for (String group : groups) {
        switch (group) {
          case "start" -> {
            StartToAnswer.run(rig);
            WholeCommands.example(rig);
          }
          case "networks" -> ClosedNetworks.run(rig);
          case "rules" -> MillionStates.run(rig);
          case "reading" -> LogReading.run(rig);
          case "calibrating" -> Calibrating.run(rig);
          case "explaining" -> Calibrating.explaining(rig);
          case "asking" -> Calibrating.asking(rig);
          case "qbd" -> WarmSolves.denseChains(rig);
          case "models" -> WarmSolves.models(rig);
          case "fit" -> WholeCommands.fit(rig);
          case "logs" -> WholeCommands.logs(rig);
          case "bounds" -> Calibrating.bounds(rig);
          case "kernels" -> jmh(DenseKernels.class);
          case "simulation" -> jmh(ShortestQueueJobs.class);
          default -> throw new IllegalArgumentException("there is no group " + group);
        }
      }
    }
  }

  private static void jmh(Class<?> benchmarks) throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options
        .include(benchmarks.getName())
        .forks(1)
        .warmupIterations(2)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(4)
        .measurementTime(TimeValue.seconds(1))
        .addProfiler(GCProfiler.class)
        .verbosity(VerboseMode.SILENT)
        .shouldFailOnError(true);
    for (RunResult run : new Runner(options.build()).run()) {
      String name =
          run.getPrimaryResult().getLabel()
              + run.getParams().getParamsKeys().stream()
                  .map(key -> " " + run.getParams().getParam(key))
                  .collect(Collectors.joining());
      Rig.print(
          name,
          run.getPrimaryResult().getScore(),
          run.getPrimaryResult().getScoreUnit()
              + String.format(
                  Locale.ROOT,
                  ", %.2f bytes allocated for each",
                  requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm")).getScore()));
    }
  }
}
