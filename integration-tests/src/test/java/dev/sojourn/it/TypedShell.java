package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.it.felix.PluginJar;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A shell on a pseudo-terminal, which util-linux's {@code script} provides. */
final class TypedShell implements AutoCloseable {
  private static final String PROMPT = "sojourn> ";

  private final StringBuilder screen = new StringBuilder();
  private final Path folder;
  private final Path plugins;
  private final Process shell;

  /** The folder is its home and its working folder, and gets one for plugins. */
  TypedShell(Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    plugins = Files.createDirectory(folder.resolve("my plugins"));
    // A build that was started in the background ignores SIGINT, and so would the shell.
    ProcessBuilder builder =
        new ProcessBuilder(
            "script",
            "-qefc",
            "stty cols 400 rows 50; exec env --default-signal=INT \"$SOJOURN\" shell --plugins 'my"
                + " plugins'",
            "/dev/null");
    builder
        .environment()
        .putAll(
            Map.of(
                "SOJOURN",
                Product.HOME + "/bin/sojourn",
                "HOME",
                folder.toString(),
                "TERM",
                "xterm",
                "SHELL",
                "/bin/sh",
                "SOJOURN_CACHE",
                "off"));
    shell = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    awaitText(PROMPT);
  }

  void await(BooleanSupplier condition) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (!condition.getAsBoolean()) {
      assertThat(shell.isAlive() && System.nanoTime() < deadline)
          .as("the screen: %s", screen)
          .isTrue();
      Thread.sleep(10);
      screen.append(
          new String(
              shell.getInputStream().readNBytes(shell.getInputStream().available()),
              StandardCharsets.UTF_8));
    }
  }

  void awaitText(String text) throws IOException, InterruptedException {
    await(() -> screen.indexOf(text) >= 0);
  }

  void press(String keys) throws IOException {
    shell.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
    shell.getOutputStream().flush();
  }

  /** What appears until the prompt is back on a new line. */
  String type(String keys) throws IOException, InterruptedException {
    screen.setLength(0);
    press(keys);
    await(() -> screen.indexOf("\n") >= 0 && screen.indexOf(PROMPT, screen.indexOf("\n")) >= 0);
    return screen.toString();
  }

  /**
   * Holds Ctrl-C as a keyboard repeats it, and returns all that appears until the shell answers
   * again.
   */
  String holdCtrlC(int repeats) throws IOException, InterruptedException {
    screen.setLength(0);
    for (int i = 0; i < repeats; i++) {
      press("\u0003");
      Thread.sleep(30);
    }
    // A late interrupt may still cancel a line.
    for (int tries = 0; screen.indexOf("it answers") < 0; tries++) {
      assertThat(tries).as("the screen: %s", screen).isLessThan(200);
      press("echo it 'answers'\r");
      long until = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(500);
      await(() -> screen.indexOf("it answers") >= 0 || System.nanoTime() > until);
    }
    press("echo the 'last'\r");
    await(
        () ->
            screen.indexOf("the last") >= 0
                && screen.indexOf(PROMPT, screen.indexOf("the last")) >= 0);
    return screen.toString();
  }

  Path drop(String name, Class<?> type, String setting) throws IOException {
    return Files.move(
        Files.write(folder.resolve("draft"), PluginJar.of(name, type, setting)),
        plugins.resolve(name + ".jar"),
        StandardCopyOption.ATOMIC_MOVE);
  }

  /** The output of the JDK's diagnostic tool for the shell's process. */
  String jcmd(String command) {
    long java =
        shell
            .descendants()
            .filter(each -> each.info().command().orElse("").endsWith("java"))
            .findFirst()
            .orElseThrow()
            .pid();
    return Product.process(
            new ProcessBuilder(
                System.getProperty("java.home") + "/bin/jcmd", String.valueOf(java), command),
            "")
        .ok()
        .out();
  }

  @Override
  public void close() throws IOException {
    try {
      press("exit\r");
      assertThat(shell.onExit())
          .succeedsWithin(Duration.ofMinutes(1))
          .matches(ended -> ended.exitValue() == 0);
    } finally {
      shell.descendants().forEach(ProcessHandle::destroyForcibly);
      shell.destroyForcibly();
    }
  }
}
