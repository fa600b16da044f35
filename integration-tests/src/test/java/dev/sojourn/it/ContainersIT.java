package dev.sojourn.it;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The bundles of the repository index in stock containers, each with its own class loader. */
@Timeout(120)
class ContainersIT {
  private static final Path STOCK = Path.of("integration-tests/target/containers").toAbsolutePath();
  private static final String JAVA = System.getProperty("java.home") + "/bin/java";

  @TempDir Path scratch;

  private static List<Path> bundles() throws IOException {
    Path index = Product.HOME.resolve("osgi/index.xml");
    Stream<Path> ours =
        Pattern.compile("name=\"url\" value=\"([^\"]+)\"")
            .matcher(Files.readString(index))
            .results()
            .map(url -> Path.of(index.toUri().resolve(url.group(1))));
    Stream<Path> gogo =
        Stream.of(
                Product.HOME
                    .resolve("bundles")
                    .toFile()
                    .listFiles((folder, name) -> name.contains("gogo")))
            .map(File::toPath);
    return Stream.of(ours, gogo, Stream.of(STOCK.resolve("org.apache.felix.gogo.shell.jar")))
        .flatMap(paths -> paths)
        .toList();
  }

  /** The console reads its script at once. */
  private static boolean startsLast(Path jar) {
    return jar.toString().contains("gogo.shell");
  }

  /** The wait is Pollaczek and Khinchine's. */
  private void solvesAndPlans(String... command) {
    Path examples = Path.of("examples").toAbsolutePath();
    String script =
        "sojourn:configure matrix-geometric method=logarithmic\nsojourn:solve '"
            + examples
            + "/queue.yaml' --solver matrix-geometric --format json\nsojourn:plan '"
            + examples
            + "/access.log.gz' --policies random,equiload --format json\nlb\nstop 0\n";
    Answer answer =
        Product.process(new ProcessBuilder(command).directory(scratch.toFile()), script);
    List<Json> results =
        answer
            .out()
            .lines()
            .filter(line -> line.contains("{\"title\""))
            .map(line -> Json.parse(line.substring(line.indexOf('{'))))
            .toList();
    assertThat(results).as("%s", answer).hasSize(2);
    assertClose(3.4 / 0.6, results.get(0).get("measures").get("meanWait").number(), 1e-12);
    assertThat(results.get(0).get("diagnostics").get("settings").text())
        .contains("method=logarithmic, from Configuration Admin");
    assertThat(results.get(1).get("measures").get("bestPolicy").text()).isEqualTo("equiload");
    assertThat(answer.out()).contains("|Active").doesNotContain("|Installed");
  }

  @Test
  void felix() throws IOException {
    Map<Boolean, String> jars =
        bundles().stream()
            .collect(
                Collectors.partitioningBy(
                    ContainersIT::startsLast,
                    Collectors.mapping(jar -> jar.toUri().toString(), Collectors.joining(" "))));
    solvesAndPlans(
        JAVA,
        "-Dfelix.auto.start.1=" + jars.get(false),
        "-Dfelix.auto.start.2=" + jars.get(true),
        "-Dorg.osgi.framework.startlevel.beginning=2",
        "-jar",
        STOCK + "/org.apache.felix.main.jar",
        "cache");
  }

  @Test
  void equinox() throws IOException {
    solvesAndPlans(
        JAVA,
        "-Declipse.ignoreApp=true",
        "-Dosgi.noShutdown=true",
        "-Dgosh.args=-q",
        "-Dosgi.bundles="
            + bundles().stream()
                .map(jar -> jar.toUri() + (startsLast(jar) ? "@4:start" : "@3:start"))
                .collect(Collectors.joining(",")),
        "-jar",
        STOCK + "/org.eclipse.osgi.jar",
        "-configuration",
        scratch.toString());
  }
}
