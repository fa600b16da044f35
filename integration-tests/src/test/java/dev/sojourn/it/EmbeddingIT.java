package dev.sojourn.it;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Matrix;
import dev.sojourn.api.command.Command;
import dev.sojourn.api.command.Invocation;
import dev.sojourn.api.command.Outcome;
import dev.sojourn.api.result.Report;
import dev.sojourn.api.result.Result;
import dev.sojourn.it.felix.Fixtures;
import dev.sojourn.it.felix.PluginJar;
import dev.sojourn.launcher.Sojourn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** A host program with the lean feature: typed calls, its own plugins, and plugin folders. */
@Timeout(300)
class EmbeddingIT {
  private static final Map<String, Object> MM1 =
      Map.of(
          "kind",
          "queue",
          "arrivals",
          Map.of("rate", 0.75),
          "service",
          Map.of("type", "exponential", "mean", 1));

  private static Sojourn sojourn;

  @TempDir Path folder;
  private final Phaser gate = new Phaser(2);

  @BeforeAll
  static void start() throws IOException {
    sojourn = Sojourn.start(Product.HOME, "solvers");
  }

  @AfterAll
  static void stop() throws IOException {
    sojourn.close();
  }

  private static Answer run(Object... words) {
    return Answer.of(
        (out, err) ->
            sojourn.run(out, err, Stream.of(words).map(String::valueOf).toArray(String[]::new)));
  }

  /** Starts the folder's command "mine", which then waits for one more arrival at the gate. */
  private CompletableFuture<Answer> startAndHold() throws InterruptedException {
    System.getProperties().put(Fixtures.Patient.GATE, gate);
    CompletableFuture<Answer> slow =
        CompletableFuture.supplyAsync(() -> run("mine", "--plugins", folder));
    gate.awaitAdvanceInterruptibly(gate.arrive());
    return slow;
  }

  private static List<String> bundles(BundleContext context) {
    return Stream.of(context.getBundles()).map(Bundle::getSymbolicName).toList();
  }

  @Test
  void aModelGoesInAsObjectsAndItsResultComesOutSo() {
    assertClose(3, sojourn.solve(MM1).number("meanWait"), 1e-12);
    Map<String, Object> arrive = Map.of("local", new double[][] {{0}}, "up", Matrix.scalar(1));
    Map<String, Object> both = new HashMap<>(arrive);
    both.put("down", new int[][] {{2}});
    Result chain =
        sojourn.solve(
            Map.of("kind", "qbd", "levels", List.of(arrive, both)), "--solver", "spectral");
    assertClose(1, chain.number("meanLevel"), 1e-12);
    assertThat(chain.attributes()).containsEntry("solver", "spectral");
    assertThatThrownBy(() -> sojourn.solve(MM1, "--set", "arrivals.rate=2"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("unstable");
  }

  @Test
  void theHostsOwnObjectServesUntilItIsWithdrawn() {
    Report brief =
        (results, out) -> out.write("wait " + Math.round(results.get(0).number("meanWait")));
    Sojourn.Registration registration = sojourn.register(Report.class, "brief", brief);
    assertThat(run("solve", "examples/queue.yaml", "--format", "brief").ok().out())
        .isEqualTo("wait 6");
    registration.close();
    run("solve", "examples/queue.yaml", "--format", "brief").failed(2, "no report 'brief'");
  }

  @Test
  void solvingStartsNoBundleThatItDoesNotNeed() throws IOException {
    try (Sojourn fresh = Sojourn.start(Product.HOME, "full")) {
      fresh.solve(MM1);
      List<String> started = new ArrayList<>();
      // Sojourn.context() would start the rest, so a command of the host's looks from within.
      Command<Object> look =
          new Command<>() {
            @Override
            public Object options() {
              return new Object();
            }

            @Override
            public Outcome run(Object options, Invocation call) {
              started.addAll(bundles(FrameworkUtil.getBundle(call.getClass()).getBundleContext()));
              return Outcome.ofText("");
            }
          };
      fresh.register(Command.class, "look", look);
      fresh.call("look");
      assertThat(started)
          .contains("dev.sojourn.solver.etaqa")
          .noneMatch(
              name ->
                  name.matches(
                      ".*(planning|reader|fitter|policy|exporter|calibrator|html|shell|gogo|jline|configadmin).*"));
    }
    assertThat(bundles(sojourn.context()))
        .noneMatch(name -> name.matches(".*(planning|reader|exporter|shell|gogo|jline).*"));
  }

  @Test
  void aChoiceLastsWithoutConfigurationAdmin() {
    sojourn.call("use", "solver", "spectral");
    assertThat(sojourn.solve(MM1).attributes()).containsEntry("solver", "spectral");
    sojourn.call("use", "solver", "auto");
  }

  @Test
  void oneCallsPluginsAreGoneForTheNext() throws IOException {
    Files.write(folder.resolve("mine.jar"), PluginJar.of("mine", Fixtures.Patient.class, "one"));
    assertThat(run("--plugins", folder, "mine").ok().out()).isEqualTo("one");
    run("mine").failed(2, "'mine' is not a command");
    assertThat(bundles(sojourn.context())).doesNotContain("test.mine");
  }

  @Test
  void anotherFeatureIsNotIgnoredInSilence() {
    assertThat(run("solve", "examples/queue.yaml", "--feature", "full").ok().err())
        .contains("--feature full has no effect");
    assertThat(run("solve", "examples/queue.yaml", "--feature", "solvers").ok().err()).isEmpty();
  }

  @Test
  void aCommandFinishesOnItsOldCodeWhileOthersSeeTheNewOrNone(@TempDir Path other)
      throws Exception {
    Path jar =
        Files.write(
            folder.resolve("mine.jar"), PluginJar.of("mine", Fixtures.Patient.class, "old"));
    Files.write(other.resolve("mine.jar"), PluginJar.of("mine", Fixtures.Patient.class, "other"));
    CompletableFuture<Answer> slow = startAndHold();

    run("mine").failed(2, "'mine' is not a command");
    assertThat(run("mine", "--plugins", other).ok().out()).isEqualTo("other");
    Files.write(jar, PluginJar.of("mine", Fixtures.Patient.class, "newer"));
    assertThat(run("mine", "--plugins", folder).ok().out()).isEqualTo("newer");
    Files.delete(jar);
    run("mine", "--plugins", folder).failed(2, "'mine' is not a command");

    gate.arrive();
    assertThat(slow.get()).isEqualTo(new Answer(0, "old", ""));
    assertThat(bundles(sojourn.context())).doesNotContain("test.mine");
  }

  @Test
  void soItDoesWhenOnlyALibraryBesideItIsReplaced() throws Exception {
    Files.write(
        folder.resolve("mine.jar"),
        PluginJar.of("mine", Fixtures.Patient.class, "uses-", ",library"));
    Path library = Files.write(folder.resolve("library.jar"), PluginJar.library("library", "old"));
    CompletableFuture<Answer> slow = startAndHold();
    Files.write(library, PluginJar.library("library", "newer"));
    assertThat(run("mine", "--plugins", folder)).isEqualTo(new Answer(0, "uses-newer", ""));
    gate.arrive();
    assertThat(slow.get()).isEqualTo(new Answer(0, "uses-old", ""));
  }

  @Test
  void aClassWithoutComponentIsNamed() throws IOException {
    Files.write(
        folder.resolve("bare.jar"), PluginJar.withoutComponent("bare", Fixtures.Pinned.class));
    Answer answer = run("plugins", "--plugins", folder, "--format", "json");
    assertThat(answer.err())
        .contains("bare.jar", "Fixtures$Pinned implements Policy", "@Component");
    assertThat(answer.json().row("plugins", "test.bare").get("about").text())
        .contains("@Component");
  }
}
