package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.it.felix.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One shell on a pseudo-terminal, typed into by turns. */
@Timeout(300)
class ShellIT {

  @TempDir static Path folder;
  private static TypedShell shell;

  @BeforeAll
  static void open() throws IOException, InterruptedException {

    Files.copy(
        Path.of("examples/queue.yaml"),
        Files.createDirectory(folder.resolve("models")).resolve("queue.yaml"));
    shell = new TypedShell(folder);
  }

  @AfterAll
  static void close() throws IOException {
    shell.close();
  }

  private static String interrupt(String name, Class<?> type, String line)
      throws IOException, InterruptedException {
    Path entered = folder.resolve(name + ".entered");
    shell.drop(name, type, entered.toString());
    shell.press(line + "\r");
    shell.await(() -> Files.exists(entered));
    return shell.type("\u0003");
  }

  @Test
  void ctrlCGivesThePromptBackFromAnEndlessSolverAndNamesItsBundle() throws Exception {
    String solve = "solve " + folder.resolve("models/queue.yaml");
    assertThat(interrupt("spin", Fixtures.EndlessSolver.class, solve))
        .contains("bundle test.spin did not react");
    // It bids lowest, so the next solve would hang again if it still served.
    assertThat(shell.type(solve + "\r")).contains("5.66667");
  }

  @Test
  void soItDoesFromAnEndlessPolicyOnOtherThreads() throws Exception {
    String plan = "plan " + Path.of(Product.LOG).toAbsolutePath() + " --policies random,loop";
    assertThat(interrupt("loop", Fixtures.EndlessPolicy.class, plan))
        .contains("bundle test.loop did not react");
    assertThat(shell.type("plugins\r")).containsPattern("test.loop +stopped");
  }

  @Test
  void aCommandFromAFolderComesAndGoesAndGogoCanUpdateIt() throws Exception {
    shell.drop("greet", Fixtures.Patient.class, "first-version");
    assertThat(shell.type("greet\r")).contains("first-version");
    assertThat(shell.type("help\r")).contains("  greet ");
    assertThat(shell.type("update test.greet; greet\r"))
        .contains("first-version")
        .doesNotContain("sojourn:");
    shell.drop("greet", Fixtures.Patient.class, "other-version");
    assertThat(shell.type("update test.greet; greet\r")).contains("other-version");
    Files.delete(folder.resolve("my plugins/greet.jar"));
    assertThat(shell.type("greet\r")).contains("'greet' is not a command");
  }

  @Test
  void afterCdFilesAreReadWrittenAndCompletedThere() throws Exception {
    shell.type("cd mod\t\r");
    assertThat(shell.type("sol\tqu\t --solv\tspec\t -o out.json\r")).contains("Wrote");
    assertThat(folder.resolve("models/out.json")).content().contains("\"solver\":\"spectral\"");
    assertThat(shell.type("cd -; pwd\r")).contains(folder + "\r");
  }

  @Test
  void helpKnowsEveryKindOfCommand() throws Exception {
    assertThat(shell.type("help solve\r")).contains("--sweep");
    assertThat(shell.type("help cd\r")).contains("Change the folder");
    assertThat(shell.type("help update\r")).contains("jar again").doesNotContain("No methods");
    assertThat(shell.type("help headers\r")).contains("manifest", "scope: felix");
    assertThat(shell.type("help slove\r")).contains("Did you mean 'solve'?");
  }

  @Test
  void grepFiltersAPipe() throws Exception {
    assertThat(shell.type("plugins | grep -i SPECTRAL\r"))
        .contains("eigenvalues")
        .doesNotContain("round-robin");
  }
}
