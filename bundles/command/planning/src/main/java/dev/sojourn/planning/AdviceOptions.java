package dev.sojourn.planning;

import dev.sojourn.api.Words;
import dev.sojourn.api.cluster.Count;
import dev.sojourn.api.command.Invocation;
import dev.sojourn.api.command.OptionValues;
import dev.sojourn.command.planning.text.CommandWords;
import dev.sojourn.command.planning.text.PlanReport;
import dev.sojourn.planning.advice.Question;
import dev.sojourn.planning.scaling.Autoscaler;
import dev.sojourn.planning.scaling.Manifests;
import dev.sojourn.planning.scaling.UserManifest;
import dev.sojourn.planning.scenario.ClusterScenario;
import dev.sojourn.planning.sizing.Targets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * What {@link PlanRequest} lacks: outages, money and autoscaling. They are apart, so that a command
 * with options of the same names can still mix that in.
 */
public final class AdviceOptions {
  private static final int MOST_ZONES = 100;

  @Option(
      names = "--allow-unsure",
      order = 3,
      description = "With --fail-on-miss, pass where the verdict is unsure.")
  boolean allowUnsure;

  @Option(
      names = "--zones",
      order = 4,
      paramLabel = "N",
      description = "Size for the loss of one of N zones, and not of one server.")
  @Nullable String zones;

  @Option(
      names = "--server-cost",
      order = 4,
      paramLabel = "X",
      description = "A server's monthly price.")
  @Nullable String serverCost;

  @Option(
      names = "--drop-affinity",
      order = 4,
      description = "Let the advice give up sticky sessions, or a hash of paths.")
  boolean dropAffinity;

  @Option(
      names = "--startup",
      order = 75,
      paramLabel = "TIME",
      description = "How long a new pod takes to serve (default 60s).")
  @Nullable String startup;

  @Option(
      names = "--autoscaler",
      order = 76,
      paramLabel = "FILE",
      description = "Judge your own HorizontalPodAutoscaler or ScaledObject.")
  @Nullable Path autoscaler;

  @Option(
      names = "--deployment",
      order = 77,
      paramLabel = "NAME",
      description = "The Deployment that an autoscaler's manifest is to scale.")
  @Nullable String deployment;

  @Option(names = "--namespace", order = 78, paramLabel = "NAME", description = "Its namespace.")
  @Nullable String namespace;

  /** Checks the options too. */
  Question question(List<String> policies, Targets targets, Question.Scope scope) {
    return new Question(
        policies,
        targets,
        zones == null
            ? OptionalInt.empty()
            : OptionalInt.of(OptionValues.one("--zones", zones).integer("--zones", 2, MOST_ZONES)),
        !dropAffinity,
        startup == null ? Question.USUAL_STARTUP : Quantities.seconds("--startup", startup),
        Optional.empty(),
        scope);
  }

  PlanReport.Wishes wishes(Invocation call) {
    return new PlanReport.Wishes(
        new CommandWords(call.words()),
        serverCost == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(
                OptionValues.positive("--server-cost", serverCost.replaceFirst("^\\p{Sc}", ""))),
        new Manifests(Optional.ofNullable(deployment), Optional.ofNullable(namespace)));
  }

  /** The user's own autoscaler. What cannot be simulated of it gets a warning. */
  Optional<Autoscaler> autoscaler(
      Invocation call, ClusterScenario scenario, Consumer<String> warn) {
    return Optional.ofNullable(autoscaler)
        .map(
            file -> {
              call.reads(List.of(file));
              UserManifest manifest =
                  UserManifest.read(
                      file,
                      scenario.model().backends().get(0).machine().cores().stream()
                          .mapToDouble(Count::value)
                          .findFirst());
              if (!manifest.ignored().isEmpty()) {
                warn.accept(
                    "The model has no figures for the metrics "
                        + String.join(", ", manifest.ignored())
                        + ", so they are left out. They can only add pods.");
              }
              manifest
                  .assumedRequest()
                  .ifPresent(
                      cores ->
                          warn.accept(
                              "The file does not say how much CPU a pod requests, so that is taken"
                                  + " as "
                                  + Words.number(cores)
                                  + ". Add the Deployment to the file to settle it."));
              if (manifest.scalesToZero()) {
                warn.accept("The autoscaler may run no pod at all, which is simulated as one.");
              }
              return manifest.autoscaler();
            });
  }
}
