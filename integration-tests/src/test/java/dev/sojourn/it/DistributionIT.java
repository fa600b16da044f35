package dev.sojourn.it;

import static dev.sojourn.testkit.Closeness.assertClose;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.it.felix.Fixtures;
import dev.sojourn.it.felix.PluginJar;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The archive, unpacked outside the checkout in a read-only folder with a blank in its name, and
 * run through a symbolic link.
 */
class DistributionIT {
  @TempDir static Path scratch;
  private static Path home;

  @BeforeAll
  static void unpack() throws IOException {
    Path folder = Files.createDirectory(scratch.resolve("my tools + é"));
    Product.process(
            new ProcessBuilder(
                "tar",
                "-xzf",
                "launcher/target/sojourn-" + Product.VERSION + ".tar.gz",
                "-C",
                folder.toString()),
            "")
        .ok();
    home = folder.resolve("sojourn-" + Product.VERSION);
    Files.createSymbolicLink(scratch.resolve("sojourn"), home.resolve("bin/sojourn"));
    Files.copy(home.resolve("examples/qbd.yaml"), scratch.resolve("qbd.yaml"));
    Files.copy(home.resolve("examples/access.log.gz"), scratch.resolve("log.gz"));
    Product.process(new ProcessBuilder("chmod", "-R", "a-w", home.toString()), "").ok();
  }

  @AfterAll
  static void unlock() {
    Product.process(new ProcessBuilder("chmod", "-R", "u+w", home.toString()), "").ok();
  }

  private static Answer sh(String command, String input) {
    ProcessBuilder bash = new ProcessBuilder("bash", "-o", "pipefail", "-c", command);
    // The installation is read-only, so its cache would go to the home of whoever runs the tests.
    bash.environment().put("SOJOURN_CACHE", "off");
    return Product.process(bash.directory(scratch.toFile()), input);
  }

  private static Answer sh(String command) {
    return sh(command, "");
  }

  @Test
  void everyKindOfGeneratedPluginBuildsAndServes() throws IOException {
    List<String> kinds =
        List.of(
            "solver",
            "policy",
            "fitter",
            "reader",
            "model",
            "report",
            "command",
            "exporter",
            "calibrator",
            "estimator",
            "cause",
            "lever",
            "model-reader",
            "kernels");
    sh(
            "./sojourn shell",
            kinds.stream()
                .map(kind -> "new-plugin " + kind + " my-" + kind + "\n")
                .collect(Collectors.joining()))
        .ok();
    Files.writeString(
        scratch.resolve("pom.xml"),
        "<project><modelVersion>4.0.0</modelVersion><groupId>x</groupId><artifactId>x</artifactId><version>1</version><packaging>pom</packaging><modules>"
            + kinds.stream()
                .map(kind -> "<module>my-" + kind + "</module>")
                .collect(Collectors.joining())
            + "</modules></project>");
    // One JVM for the tests of them all. DocsIT builds a plugin with the plain command.
    sh("mvn -B -q -DforkCount=0 package && mkdir jars && cp my-*/target/*.jar jars").ok();
    Files.writeString(
        scratch.resolve("mine.log"), "at=2024-03-12T10:00:01Z bytes=512 ms=12 path=/a\n");
    Files.writeString(scratch.resolve("queue.txt"), "M/M/1 0.75 1\n");
    String script =
        "solve queue.txt --format my-report\n"
            + "plugins my-policy\n"
            + "solve my-model/example.yaml --format my-report\n"
            + "inspect mine.log --format my-report\n"
            + "fit log.gz --fitter my-fitter\n"
            + "plan log.gz --policies my-policy\n"
            + "my-command --rate 8 --seconds 2\n"
            + "export log.gz --policy round-robin --to my-exporter\n"
            + "plugins --format csv\n";
    assertThat(sh("./sojourn shell --plugins jars", script).ok().out())
        .contains("lossProbability = 0.2", "bytes = 512", "\"exponential\"", "my-policy")
        .contains(
            "16 requests are in flight", "lbmethod=byrequests", "utilization = 0.75", "random-ties")
        .contains(kinds.stream().map(kind -> kind + ",my-" + kind + ",").toList());
    assertThat(sh("./sojourn my-command --help --plugins jars").ok().out())
        .contains("--rate", "--output");
    Path jars = scratch.resolve("jars");
    assertClose(
        Product.json("solve examples/qbd.yaml --solver spectral").measure("meanLevel"),
        Product.json("solve examples/qbd.yaml --solver my-solver --plugins", jars)
            .measure("meanLevel"),
        1e-10);
    assertThat(Product.json("calibrate --plugins", jars, OneWorkerLog.writeIn(scratch)).ok().out())
        .contains("my-calibrator");
    assertThat(
            Product.json("replay examples/incident.log.gz --lever my-lever=0.2 --plugins", jars)
                .ok()
                .out())
        .contains("0.2 of the work")
        .doesNotContain("left out");
    assertThat(scratch.resolve("my-command/lib").toFile().list())
        .contains(
            "sojourn-api-sources.jar", "sojourn-api-javadoc.jar", "sojourn-testkit-sources.jar");
    Product.run("new-plugin solver", scratch.resolve("my-solver")).failed(2, "not empty");
  }

  @Test
  void aCommandsFirstRunRecordsItsClassesAndTheNextUsesThem() {
    // Java 17 records no class from a jar with a blank in its path.
    sh("cp -R '" + home + "' plain && chmod -R u+w plain").ok();
    String solve = "SOJOURN_CACHE=$PWD/first plain/bin/sojourn solve qbd.yaml --format csv";
    String answer = sh(solve).ok().out();
    assertEquals(
        answer, sh("SOJOURN_JAVA_OPTS=-Xlog:class+load:file=loaded.txt " + solve).ok().out());
    assertThat(scratch.resolve("loaded.txt"))
        .content()
        .contains("SAXParserFactoryImpl source: shared objects file (top)")
        .containsPattern("solving\\.Solving\\$\\$Lambda\\S+ source: shared objects file")
        .doesNotContain("LogbackServiceProvider");
  }

  @Test
  void aPluginSeesOnlyWhatItImportsAndItsWarningsAreShown() throws IOException {
    Files.write(
        Files.createDirectory(scratch.resolve("peek")).resolve("peek.jar"),
        PluginJar.of("peek", Fixtures.Peeking.class, "dev.sojourn.cli.Front", ",org.slf4j"));
    assertEquals(
        "WARN peeking: no dev.sojourn.cli.Front here\n",
        sh("./sojourn peek --plugins peek").ok().err());
  }

  @Test
  void nativeCodeLoadsFromTheClassPath() throws IOException {
    try (OutputStream packed =
        new ZstdCompressorOutputStream(Files.newOutputStream(scratch.resolve("sizes.zst")))) {
      packed.write("100\n200\n".getBytes(UTF_8));
    }
    assertEquals(300, sh("./sojourn inspect sizes.zst --format json").measure("bytes"));
  }

  @Test
  void bashCompletesCommandsOptionsAndPlugins() {
    String source = "source '" + home + "/completion/sojourn.";
    String tab = "; COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); COMP_LINE=\"${COMP_WORDS[*]}\"; ";
    String show = " 2>/dev/null; echo \"${COMPREPLY[@]}\"; ";
    assertThat(
            sh(source
                    + "bash'; COMP_WORDS=(./sojourn pla)"
                    + tab
                    + "_sojourn_load"
                    + show
                    + "COMP_WORDS=(./sojourn solve --solver spec)"
                    + tab
                    + "_complete_sojourn"
                    + show)
                .ok()
                .out()
                .lines())
        .containsExactly("plan", "spectral");
  }

  @Test
  void manyRunAtOnceOnEveryInstalledJdkAndLeaveNothingBehind() throws IOException {
    String script =
        "mkdir temp; for jdk in $(ls -d /usr/lib/jvm/*-{17,21,25}-*/bin/java 2>/dev/null | xargs -r"
            + " realpath | sort -u | sed s,/bin/java,,) \"$JAVA_HOME\"; do (TMPDIR=$PWD/temp"
            + " JAVA_HOME=$jdk ./sojourn plan log.gz --policies equiload --format json || echo"
            + " failed) & done; wait";
    Answer answer = sh(script).ok();
    assertEquals("", answer.err());
    assertThat(answer.out().lines())
        .isNotEmpty()
        .allMatch(line -> line.contains("\"bestPolicy\":\"equiload\""));
    assertThat(scratch.resolve("temp")).isEmptyDirectory();
    assertThat(home.resolve("bin/sojourn.cmd")).exists();
  }

  @Test
  void theLicencesNameEveryLibrary() throws IOException {
    String notices = Files.readString(home.resolve("licenses/THIRD-PARTY.md"));
    for (String folder : List.of("lib", "bundles")) {
      for (String jar :
          home.resolve(folder)
              .toFile()
              .list((parent, name) -> name.endsWith(".jar") && !name.startsWith("sojourn"))) {
        assertThat(notices).contains(jar.replaceAll("(-\\d.*)?\\.jar", ""));
      }
    }
  }

  @Test
  void theBillOfMaterialsNamesTheLibraries() {
    assertThat(home.resolve("bom.cdx.json"))
        .content()
        .contains(
            "CycloneDX",
            "pkg:maven/org.jline/",
            "pkg:maven/org.apache.felix/org.apache.felix.framework");
  }

  @Test
  void aMissingTemporaryFolderIsNamed() {
    sh("TMPDIR=gone ./sojourn solve qbd.yaml").failed(1, "gone", "TMPDIR");
  }

  @Test
  void featuresChooseTheBundles() {
    sh("./sojourn solve qbd.yaml --feature solvers && ./sojourn --feature planner inspect log.gz")
        .ok();
    sh("./sojourn inspect log.gz --feature solvers").failed(2, "--feature");
    sh("./sojourn plugins --feature nothing").failed(2, "full, planner, solvers");
  }

  @Test
  void aScriptSwapsSolversAndStopsAtItsFirstFault() {
    String solve = "solve qbd.yaml --format json\n";
    Answer answer =
        sh(
            "./sojourn shell",
            "use solver spectral\n"
                + solve
                + "use solver auto\nstop dev.sojourn.solver.etaqa sojourn-solver-tridiagonal\n"
                + solve
                + "scr:list\nsolve missing.yaml\n"
                + solve);
    assertEquals(
        List.of("spectral", "matrix-geometric"),
        answer
            .out()
            .lines()
            .filter(line -> line.startsWith("{"))
            .map(line -> Json.parse(line).get("solver").text())
            .toList());
    assertThat(answer.out()).contains("dev.sojourn.solver.spectral.Spectral");
    assertThat(answer.err()).contains("missing.yaml", "stopped at line 7");
    assertEquals(2, answer.status());
  }

  @Test
  void standardInputIsReadAndAClosedPipeEndsQuietly() {
    assertEquals(12_000, sh("./sojourn inspect - --format json < log.gz").measure("requests"));
    assertEquals("", sh("./sojourn solve - --format html < qbd.yaml | head -c 1").ok().err());
  }

  @Test
  void theSeedAloneDecidesTheMeasures() {
    String model =
        "{kind: cluster, servers: 3, load: 0.5, policy: power-of-d, size: {type: exponential, mean:"
            + " 1}}";
    List<Json> measures =
        Stream.of(1, 4)
            .map(
                cores ->
                    sh(
                            "SOJOURN_JAVA_OPTS=-XX:ActiveProcessorCount="
                                + cores
                                + " ./sojourn solve - --format json",
                            model)
                        .json()
                        .get("measures"))
            .toList();
    assertEquals(measures.get(0), measures.get(1));
  }

  @Test
  void aLongLogFitsASmallHeapAndAHugeModelGetsAPlainMessage() {
    String log =
        "awk 'BEGIN { print \"time,path,bytes\"; for (i = 0; i < 3000000; i++) printf"
            + " \"%d.5,/%d,%d\\n"
            + "\", i, i, i % 9973 }'";
    String small = "SOJOURN_JAVA_OPTS='-Xmx96m -XX:NewSize=16m' ./sojourn ";
    assertEquals(
        0,
        sh(log + " | " + small + "replay - --policy url-hash --format json").measure("meanWait"));
    sh(
            small + "solve -",
            "{kind: dhcp, addresses: 1000000, arrivalRate: 1, leaseTime: 1, meanHoldingTime: 1,"
                + " retryRate: 1}")
        .failed(1, "out of memory", "-Xmx");
  }

  @Test
  void theEmbeddingExampleRuns() {
    Answer answer =
        sh(
            "java -cp '"
                + home
                + "/lib/*' '"
                + home
                + "/examples/src/main/java/dev/sojourn/examples/Embed.java' '"
                + home
                + "' '"
                + home
                + "/examples/queue.yaml'");
    // Pollaczek–Khinchine: E[S²] is 3.4, and the load 0.7.
    assertClose(3.4 / 0.6, answer.measure("meanWait"), 1e-12);
  }

  @Test
  void theTypedEmbeddingExampleRuns() {
    String program = "/examples/src/main/java/dev/sojourn/examples/TypedEmbed.java";
    List<Double> printed =
        sh("java -cp '" + home + "/lib/*' '" + home + program + "' '" + home + "' log.gz")
            .ok()
            .out()
            .lines()
            .map(Double::valueOf)
            .toList();
    // M/M/1 at load 0.75; and one server of four that takes everything is a cluster of one.
    assertClose(3, printed.get(0), 1e-12);
    assertClose(
        Product.json("replay --policy random --servers 1", Product.LOG).measure("meanResponse"),
        printed.get(1),
        1e-9);
  }

  @Test
  void completionOffersOptionsAndPluginsAndRunsNothing() {
    assertThat(Product.run("--complete plan some.log").ok().out().lines()).contains("--servers");
    assertThat(Product.run("--complete use solver").ok().out().lines())
        .contains("spectral", "auto");
  }

  @Test
  void anUnquotedBoundIsRefusedBeforeItRedirects() {
    sh("./sojourn shell", "solve m.yaml --find servers=1:9 --where meanWait>=2\n")
        .failed(2, "single quotes");
  }
}
