package dev.sojourn.it.felix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sojourn.it.Answer;
import dev.sojourn.it.Json;
import dev.sojourn.runtime.PluginHost;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.ops4j.pax.exam.util.Filter;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.BundleWiring;

/** Runs inside Felix, by Pax Exam: the main job, live swaps, and broken plugins. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class HotSwapIT {
  /** Of examples/queue.yaml, by the Pollaczek–Khinchine formula. */
  private static final double MEAN_WAIT = 3.4 / 0.6;

  private static final String REPLAY = "replay examples/access.log.gz --policy mine";

  @Inject BundleContext context;
  @Inject PluginHost host;

  @Inject
  @Filter("(name=sojourn)")
  ToolProvider commands;

  private Path folder;

  /** The bundles of the built product. */
  @Configuration
  public Option[] bundles() {
    File[] jars =
        new File(
                "launcher/target/home/sojourn-"
                    + System.getProperty("sojourn.version")
                    + "/bundles")
            .listFiles((parent, name) -> !name.matches(".*(gogo|jline|shell).*"));
    return Stream.concat(
            Stream.of(jars).sorted().map(jar -> CoreOptions.bundle(jar.toURI().toString())),
            Stream.of(
                bundleOf(ObjectMapper.class),
                bundleOf(JsonProperty.class),
                CoreOptions.junitBundles(),
                CoreOptions.systemPackages("org.slf4j;version=1.7.36", "org.slf4j;version=2.0.20"),
                CoreOptions.frameworkProperty("ds.log.enabled").value("false")))
        .toArray(Option[]::new);
  }

  private static Option bundleOf(Class<?> library) {
    return CoreOptions.bundle(
        library.getProtectionDomain().getCodeSource().getLocation().toString());
  }

  /** Each test has its own plugins folder. */
  @Before
  public void makeFolder() throws IOException {
    folder = Files.createTempDirectory("plugins");
    host.watch(folder);
  }

  /** Leaves the framework as it was. */
  @After
  public void restore() throws IOException, BundleException {
    for (File jar : folder.toFile().listFiles()) {
      Files.delete(jar.toPath());
    }
    bundle("dev.sojourn.solver.etaqa").start();
    run("use solver auto").ok();
    Files.delete(folder);
  }

  private Answer run(String line) {
    return Answer.of((out, err) -> commands.run(out, err, (line + " --format json").split(" ")));
  }

  private Bundle bundle(String name) {
    return Stream.of(context.getBundles())
        .filter(bundle -> name.equals(bundle.getSymbolicName()))
        .findFirst()
        .orElseThrow();
  }

  private void drop(String name, byte[] jar) throws IOException {
    Files.move(
        Files.write(folder.resolve("draft"), jar),
        folder.resolve(name + ".jar"),
        StandardCopyOption.ATOMIC_MOVE);
  }

  private String solverOfRightAnswer(Answer answer) {
    assertEquals(MEAN_WAIT, answer.measure("meanWait"), 1e-10);
    return answer.json().get("solver").text();
  }

  @Test
  public void planRunsInsideFelix() {
    Json plan = run("plan examples/access.log.gz --servers 4").json();
    Json best = plan.row("policies", plan.get("measures").get("bestPolicy").text());
    assertTrue(
        best.get("meanResponse").number()
            < plan.row("policies", "round-robin").get("meanResponse").number() / 2);
    assertEquals("etaqa", plan.get("solver").text());
    assertEquals(
        1,
        plan.row("policies", "equiload").get("predictedResponse").number()
            / plan.row("policies", "equiload").get("meanResponse").number(),
        0.15);
  }

  @Test
  public void solversAreSwappedLiveWithEqualAnswers() throws BundleException {
    for (String solver : List.of("spectral", "matrix-geometric", "etaqa")) {
      run("use solver " + solver).ok();
      assertEquals(solver, solverOfRightAnswer(run("solve examples/queue.yaml")));
    }
    bundle("dev.sojourn.solver.etaqa").stop();
    run("solve examples/queue.yaml").failed(2, "no solver 'etaqa'", "use solver auto");
    run("use solver auto").ok();
    assertEquals("matrix-geometric", solverOfRightAnswer(run("solve examples/queue.yaml")));
  }

  @Test
  public void aPolicyIsInstalledReplacedAndRemovedLive() throws IOException {
    for (String server : List.of("0", "2")) {
      drop("mine", PluginJar.of("mine", Fixtures.Pinned.class, server));
      assertEquals(
          1,
          run(REPLAY).json().table("servers").get(Integer.parseInt(server)).get("share").number(),
          0);
    }
    Files.delete(folder.resolve("mine.jar"));
    run(REPLAY).failed(2, "no policy 'mine'");
  }

  @Test
  public void swapsDuringConcurrentCommandsGiveNoWrongAnswer() throws Exception {
    drop("mine", PluginJar.of("mine", Fixtures.Pinned.class, "0"));
    AtomicBoolean swapping = new AtomicBoolean(true);
    Set<String> seen = ConcurrentHashMap.newKeySet();
    ExecutorService users = Executors.newFixedThreadPool(3);
    List<Future<?>> running = new ArrayList<>();
    for (int user = 0; user < 3; user++) {
      running.add(
          users.submit(
              () -> {
                while (swapping.get()) {
                  seen.add(solverOfRightAnswer(run("solve examples/queue.yaml")));
                  Answer replay = run(REPLAY);
                  // One version or the other took every request.
                  assertTrue(
                      replay.json().table("servers").stream()
                          .anyMatch(row -> row.get("share").number() == 1));
                }
              }));
    }
    Bundle etaqa = bundle("dev.sojourn.solver.etaqa");
    for (int round = 0; round < 60 || (seen.size() < 2 && round < 2000); round++) {
      if (round % 2 == 0) {
        etaqa.stop();
      } else {
        etaqa.update();
        etaqa.start();
      }
      drop("mine", PluginJar.of("mine", Fixtures.Pinned.class, String.valueOf(round % 4)));
      run("plugins").ok();
    }
    swapping.set(false);
    users.shutdown();
    for (Future<?> user : running) {
      user.get();
    }
    assertEquals(Set.of("etaqa", "matrix-geometric"), seen);
  }

  @Test
  public void twoHundredInstallsLeaveNoClassLoaderBehind()
      throws IOException, InterruptedException {
    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
    for (int round = 0; round < 200; round++) {
      drop("mine", PluginJar.of("mine", Fixtures.Pinned.class, "1"));
      run(REPLAY).ok();
      loaders.add(
          new WeakReference<>(bundle("test.mine").adapt(BundleWiring.class).getClassLoader()));
      Files.delete(folder.resolve("mine.jar"));
      run("use").ok();
    }
    for (int tries = 0;
        tries < 1200 && loaders.stream().anyMatch(loader -> loader.get() != null);
        tries++) {
      System.gc();
      Thread.sleep(100);
    }
    assertEquals(0, loaders.stream().filter(loader -> loader.get() != null).count());
  }

  @Test
  public void aSolverThatThrowsOrIsWrongIsNamedAndPassedOver() throws IOException {
    for (Map.Entry<String, String> fault :
        Map.of("throws", "boom", "nan", "NaN", "wrong", "balance").entrySet()) {
      drop("bad", PluginJar.of("bad", Fixtures.Faulty.class, fault.getKey()));
      run("solve examples/qbd.yaml --solver bad").failed(1, "solver 'bad'", fault.getValue());
      Answer auto = run("solve examples/queue.yaml");
      assertEquals("etaqa", solverOfRightAnswer(auto));
      assertTrue(auto.out().contains("solver 'bad'"));
    }
  }

  @Test
  public void aPolicyThatNamesNoServerIsNamedAndLeftOut() throws IOException {
    drop("mine", PluginJar.of("mine", Fixtures.Pinned.class, "4"));
    run(REPLAY).failed(1, "policy 'mine'", "server 4");
    Json plan = run("plan examples/access.log.gz").json();
    assertTrue(plan.get("warnings").toString().contains("policy 'mine'"));
    assertFalse(plan.table("policies").isEmpty());
  }

  @Test
  public void jarsThatCannotServeSayWhatTheyLack() throws IOException {
    drop("lonely", PluginJar.of("lonely", Fixtures.Pinned.class, "0", ",com.example.missing"));
    drop(
        "future",
        PluginJar.of(
            "future", Fixtures.Pinned.class, "0", ",dev.sojourn.api.law;version=\"[9,10)\""));
    drop("noise", "not a jar".getBytes(UTF_8));
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    new JarOutputStream(plain, new Manifest()).close();
    drop("plain", plain.toByteArray());
    Answer first = run("solve examples/queue.yaml");
    assertEquals("etaqa", solverOfRightAnswer(first));
    assertTrue(
        first.err(),
        Stream.of("lonely.jar", "future.jar", "noise.jar", "plain.jar")
            .allMatch(first.err()::contains));
    Json list = run("plugins").json();
    Map.of(
            "test.lonely",
            "com.example.missing",
            "test.future",
            "from version 9.0.0 to below 10.0.0, and this installation has version 1.",
            "noise.jar",
            "no readable jar",
            "plain.jar",
            "no OSGi bundle")
        .forEach(
            (bundle, lack) ->
                assertTrue(
                    list.row("plugins", bundle).toString(),
                    list.row("plugins", bundle).get("about").text().contains(lack)));
  }
}
