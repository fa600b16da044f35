package dev.sojourn.it;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Domain;
import aQute.bnd.osgi.Jar;
import dev.sojourn.it.felix.Fixtures;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.jar.Manifest;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Built-in bundles change while a shell runs. */
@Timeout(400)
class LifecycleIT {
  private static final String SOLVE = "solve " + Path.of("examples/queue.yaml").toAbsolutePath();
  private static final int COMMANDS = Integer.getInteger("lifecycle", 60);

  @TempDir Path folder;

  private Path newerEtaqa() throws Exception {
    Path newer = folder.resolve("newer.jar");
    try (Jar jar =
        new Jar(
            Product.HOME
                .resolve("bundles/sojourn-solver-etaqa-" + Product.VERSION + ".jar")
                .toFile())) {
      Manifest manifest = jar.getManifest();
      manifest.getMainAttributes().putValue("Bundle-Version", "9.0.0");
      jar.setManifest(manifest);
      jar.write(newer.toFile());
    }
    return newer;
  }

  @Test
  void aSolverIsReplacedDuringASweep() throws Exception {
    try (TypedShell shell = new TypedShell(folder)) {
      Path gate = folder.resolve("gate");
      shell.drop("gate", Fixtures.Gate.class, gate.toString());
      shell.type(
          SOLVE
              + " --solver etaqa --sweep arrivals.rate=0.25,0.5,0.75 --measures meanWait -o"
              + " sweep.json &\r");
      shell.await(() -> Files.exists(gate));
      shell.press("update dev.sojourn.solver.etaqa " + newerEtaqa().toUri() + "\r");
      shell.awaitText("waiting for the work in hand");
      Files.createFile(gate.resolve("open"));
      shell.press("wait; echo all 'done'\r");
      shell.awaitText("all done");
      List<Json> rows = Json.parse(Files.readString(folder.resolve("sweep.json"))).table("sweep");
      assertThat(rows)
          .extracting(row -> row.get("solvedBy").text())
          .containsExactly("etaqa " + Product.VERSION, "etaqa 9.0.0", "etaqa 9.0.0");
      for (Json row : rows) {
        assertClose(
            Product.json(
                    SOLVE
                        + " --solver spectral --set arrivals.rate="
                        + row.get("arrivals.rate").number())
                .measure("meanWait"),
            row.get("meanWait").number(),
            1e-10);
      }
      shell.await(
          () -> {
            shell.jcmd("GC.run");
            return shell
                    .jcmd("VM.class_hierarchy")
                    .lines()
                    .filter(line -> line.contains("solver.etaqa.Etaqa/"))
                    .count()
                == 1;
          });
    }
  }

  @Test
  void theShellRewiresOrRefusesWhateverIsDoneToItsBundles() throws Exception {
    Map<String, File> jars = new TreeMap<>();
    for (File jar : Product.HOME.resolve("bundles").toFile().listFiles()) {
      jars.put(Domain.domain(jar).getBundleSymbolicName().getKey(), jar);
    }
    List<String> names = List.copyOf(jars.keySet());
    RandomGenerator random = new SplittableRandom(COMMANDS);
    try (TypedShell shell = new TypedShell(folder)) {
      StringBuilder seen =
          new StringBuilder(shell.type("refresh dev.sojourn.numerics\r"))
              .append(shell.holdCtrlC(20));
      for (int step = 0; step < COMMANDS; step++) {
        String name = names.get(random.nextInt(names.size()));
        String verb = List.of("stop", "update", "refresh", "uninstall").get(random.nextInt(4));
        String line = (random.nextInt(3) == 0 ? SOLVE + " ; " : "") + verb + " " + name + "\r";
        if (random.nextInt(4) == 0) {
          shell.press(line);
          seen.append(shell.holdCtrlC(random.nextInt(1, 6)));
        } else {
          seen.append(shell.type(line));
        }
        if (verb.equals("uninstall")
            && shell.type("start " + name + "\r").contains("there is no bundle")) {
          seen.append(shell.type("install " + jars.get(name).toURI() + "\r"));
        }
        seen.append(shell.type("start " + name + "\r"));
        assertThat(seen + shell.type(SOLVE + "\r"))
            .as("after %s", line)
            .contains("5.66667")
            .doesNotContain("Invalid BundleContext", "not a command", "Exception");
        seen.setLength(0);
      }
      assertThat(shell.type("lb\r")).contains("|Active").doesNotContain("|Installed");
    }
  }
}
