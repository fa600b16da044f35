package dev.sojourn.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Real HAProxy and nginx, on loopback, with the exported files. Skipped where they are not
 * installed.
 */
class ProxyIT {
  /** Sizes and paths. Each of the three ranges has the same work, and some paths are hostile. */
  private static final Map<String, Integer> SIZES =
      Map.of(
          "/small", 100, "/a';$x", 100, "/Medium", 1000, "/large%20one", 10_000, "/medium", 10_000);

  @TempDir Path scratch;
  private final List<HttpServer> backends = new ArrayList<>();
  private final List<Process> proxies = new ArrayList<>();
  private Path log;
  private int port;

  @BeforeEach
  void startBackends() throws IOException {
    for (int i = 0; i < 3; i++) {
      int status = 210 + i;
      HttpServer backend =
          HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      backend.createContext(
          "/",
          exchange -> {
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
          });
      backend.start();
      backends.add(backend);
    }
    StringBuilder text = new StringBuilder("time\tpath\tbytes\n");
    SIZES.forEach(
        (path, size) ->
            IntStream.range(0, size == 100 ? 100 : size == 1000 ? 20 : 1)
                .forEach(
                    i ->
                        text.append(i + 0.5)
                            .append('\t')
                            .append(path)
                            .append("?q=1\t")
                            .append(size)
                            .append('\n')));
    log =
        Files.writeString(
            scratch.resolve("log.tsv"), text + "0.5\t/x\\\"; include /etc/passwd;\t0\n");
  }

  @AfterEach
  void stop() throws InterruptedException {
    for (Process proxy : proxies) {
      proxy.destroy();
      proxy.waitFor();
    }
    backends.forEach(backend -> backend.stop(0));
  }

  private void start(String proxy, String policy) throws IOException, InterruptedException {
    Optional<Path> binary =
        Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
            .map(folder -> Path.of(folder, proxy))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(binary.isPresent(), proxy + " is not installed");
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Path file = scratch.resolve("proxy.conf");
    String addresses =
        backends.stream()
            .map(backend -> "127.0.0.1:" + backend.getAddress().getPort())
            .collect(Collectors.joining(","));
    Product.run(
            "export --overhead 0 --policy " + policy,
            log,
            "--to",
            proxy,
            "--backends",
            addresses,
            "--listen",
            "127.0.0.1:" + port,
            "--output",
            file)
        .ok();
    if (proxy.equals("nginx")) {
      // Only nginx's own files move, so that it runs without root.
      Files.writeString(
          file,
          Files.readString(file)
              .replace(
                  "http {",
                  "http { access_log off;"
                      + Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
                          .map(kind -> kind + "_temp_path temp;")
                          .collect(Collectors.joining())));
    }
    List<String> command =
        proxy.equals("haproxy")
            ? List.of(binary.get().toString(), "-db", "-f", file.toString())
            : List.of(
                binary.get().toString(),
                "-p",
                scratch.toString(),
                "-e",
                "stderr",
                "-c",
                file.toString(),
                "-g",
                "daemon off; master_process off; pid nginx.pid;");
    proxies.add(
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(scratch.resolve("proxy.out").toFile())
            .start());
    for (int tries = 0; tries < 200 && proxies.get(0).isAlive(); tries++) {
      try {
        new Socket(InetAddress.getLoopbackAddress(), port).close();
        return;
      } catch (IOException notYet) {
        Thread.sleep(50);
      }
    }
    throw new AssertionError(Files.readString(scratch.resolve("proxy.out")));
  }

  /** The backend that answers, from 0. */
  private int backendFor(String path) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket
          .getOutputStream()
          .write(
              ("GET " + path + " HTTP/1.1\r\nHost: example\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      return Integer.parseInt(
              new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9))
          - 210;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "haproxy, equiload",
    "nginx, equiload",
    "haproxy, 'sita --cutoffs 500,5000'",
    "nginx, 'sita --cutoffs 500,5000'"
  })
  void pathsReachTheBackendOfTheirSize(String proxy, String policy)
      throws IOException, InterruptedException {
    start(proxy, policy);
    for (int round = 0; round < 3; round++) {
      SIZES.forEach(
          (path, size) ->
              assertEquals((int) Math.log10(size) - 2, backendFor(path + "?other=2"), path));
    }
    assertThat(backendFor("/unknown")).isBetween(0, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"haproxy", "nginx"})
  void turnsFollowTheWeights(String proxy) throws IOException, InterruptedException {
    start(proxy, "weighted-round-robin --speeds 2,1,1");
    assertEquals(
        Map.of(0, 20L, 1, 10L, 2, 10L),
        IntStream.range(0, 40)
            .mapToObj(i -> backendFor("/"))
            .collect(Collectors.groupingBy(backend -> backend, Collectors.counting())));
  }

  @ParameterizedTest
  @CsvSource({
    "haproxy, random",
    "nginx, random",
    "haproxy, round-robin",
    "nginx, round-robin",
    "haproxy, shortest-queue",
    "nginx, shortest-queue",
    "haproxy, power-of-d",
    "nginx, power-of-d",
    "haproxy, url-hash",
    "nginx, url-hash"
  })
  void everyBackendGetsRequests(String proxy, String policy)
      throws IOException, InterruptedException {
    start(proxy, policy);
    assertEquals(
        Set.of(0, 1, 2),
        IntStream.range(0, 90).mapToObj(i -> backendFor("/file" + i)).collect(Collectors.toSet()));
    if (policy.equals("url-hash")) {
      assertEquals(1, IntStream.range(0, 20).map(i -> backendFor("/same?" + i)).distinct().count());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"least-work", "join-idle-queue", "lard", "equiload-adaptive"})
  void otherPoliciesAreRefusedByName(String policy) {
    Product.run("export --to nginx --policy " + policy, log).failed(2, "cannot express", policy);
  }
}
