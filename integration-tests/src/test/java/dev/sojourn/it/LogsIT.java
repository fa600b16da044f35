package dev.sojourn.it;

import static dev.sojourn.testkit.Closeness.assertClose;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One log in many forms gives one answer. */
class LogsIT {
  private static final List<String> LINES =
      IntStream.range(0, 40)
          .mapToObj(
              i ->
                  "192.0.2.1 - - [12/Mar/2024:10:00:"
                      + (10 + i)
                      + " +0000] \"GET /"
                      + i
                      + "?key=secret HTTP/1.1\" 200 "
                      + (i + 1)
                      + " \"-\" \"agent\" 0.250")
          .toList();

  @TempDir Path scratch;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(scratch.resolve(name), text);
  }

  private static void assertWhole(Object... arguments) {
    Answer answer = Product.json("inspect", arguments);
    assertEquals(
        List.of(40.0, 820.0, 10.0),
        Stream.of("requests", "bytes", "seconds").map(answer::measure).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "web-1  | %s",
        "\u001b[36mweb_1 |\u001b[0m %s",
        "[pod/web-abc/nginx] %s",
        "2024-03-12T10:00:01.1Z %s",
        "<134>1 2024-03-12T10:00:01Z host nginx 1 - - %s",
        "Mar 12 10:00:01 host nginx[3]: www.example.com:443 %s",
        "%s new=field \"and another\""
      })
  void throughAnyWrapper(String wrapper) throws IOException {
    assertWhole(
        write(
            "a.log",
            LINES.stream()
                .map(line -> wrapper.replace("%s", line) + "\n")
                .collect(Collectors.joining("starting worker\n"))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252", "UTF-8"})
  void inAnyEncoding(String charset) throws IOException {
    assertWhole(
        Files.write(
            scratch.resolve("a.log"),
            String.join("\r\n", LINES).replace("Mar", "Mär").getBytes(charset)));
  }

  private byte[] compressed(String method) throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    for (List<String> half : List.of(LINES.subList(0, 20), LINES.subList(20, 40))) {
      try (OutputStream out =
          new CompressorStreamFactory().createCompressorOutputStream(method, members)) {
        out.write((String.join("\n", half) + "\n").getBytes(UTF_8));
      }
    }
    return members.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
  void inAnyArchiveOfSeveralMembersAndWithAWarningIfItIsCutOff(String method) throws IOException {
    byte[] archive = compressed(method);
    assertWhole(Files.write(scratch.resolve("whole"), archive));
    Answer cut =
        Product.json(
            "inspect",
            Files.write(scratch.resolve("cut"), Arrays.copyOf(archive, archive.length * 3 / 4)));
    assertThat(cut.measure("requests")).isBetween(19.0, 39.0);
    assertThat(cut.out()).contains("cut-off");
  }

  @Test
  void inAGzipFileThatStoresItsName() throws IOException {
    Product.process(
            new ProcessBuilder("gzip", write("a.log", String.join("\n", LINES)).toString()), "")
        .ok();
    assertWhole(scratch.resolve("a.log.gz"));
  }

  @Test
  void aLastLineCutInItsSizeIsSkippedAndTwoLinesOnOneAreBothRead() throws IOException {
    String glued = LINES.get(0).replace(" 0.250", "") + LINES.get(1) + "\n";
    Answer answer =
        Product.json(
            "inspect",
            write(
                "a.log",
                glued
                    + String.join("\n", LINES.subList(2, 40))
                    + "\n"
                    + LINES.get(39).replaceAll("0 \"-\".*", "")));
    assertEquals(
        List.of(40.0, 820.0, 1.0),
        Stream.of("requests", "bytes", "skipped").map(answer::measure).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          h - - [12/Mar/2024:10:00:01 +0000] "GET / HTTP/1.1" 200 5 "-" "a"%s | ` 250000`
          h - - [12/Mar/2024:10:00:01 +0000] "GET / HTTP/1.1" 200 5 "-" "a"%s | ` rt=0.250 urt="0.2"`
          {"time":"[12/Mar/2024:10:00:01 +0000]","status":000,"bytes":5%s}    | ,"request_time":0.25
          """)
  void durationsThatStartMidwayAreRead(String line, String duration) throws IOException {
    assertEquals(
        300,
        Product.json(
                "inspect",
                write(
                    "a.log",
                    (line.formatted("") + "\n").repeat(1200)
                        + (line.formatted(duration) + "\n").repeat(1200)))
            .measure("seconds"));
  }

  @Test
  void aSecondHeaderReordersTheColumns() throws IOException {
    Answer answer =
        Product.json(
            "inspect",
            write(
                "a.csv", "time,bytes,duration_s\n1,100,0.5\nduration_s,time,bytes\n0.25,2,200\n"));
    assertEquals(
        List.of(300.0, 0.75, 0.0),
        Stream.of("bytes", "seconds", "skipped").map(answer::measure).toList());
  }

  @Test
  void inAFolderOfRotatedFilesBesideAnErrorLog() throws IOException {
    write("access.log", String.join("\n", LINES.subList(25, 40)));
    write("access.log.1", String.join("\n", LINES.subList(0, 25)));
    write("nginx.pid", "1234\n");
    write("app.json", "{\"name\": \"app\"}\n");
    write("error.log", "2024/03/12 10:00:02 [notice] 1#1: reloading\n");
    assertWhole(scratch, scratch.resolve("access.log"));
  }

  @Test
  void arrivalsAreStampsLessDurationsAndMergeAcrossFiles() throws IOException {
    // Arrivals at 0.5 and 1.5, so the second waits 2 s for the first.
    Path first = write("b.json", "{\"ts\":1710000003.5,\"duration_s\":3}");
    Path second = write("a.json", "{\"ts\":1710000002.5,\"duration_s\":1}");
    assertClose(
        1,
        Product.json("replay --servers 1 --policy random", second, first).measure("meanWait"),
        1e-9);
  }

  @Test
  void badLinesAreCountedAndShownWithoutAddressesOrQueries() throws IOException {
    Answer answer =
        Product.json(
            "inspect",
            write("a.log", String.join("\n", LINES) + "\n" + LINES.get(0).substring(0, 62) + "\n"));
    assertEquals(1, answer.measure("skipped"));
    assertEquals(41, answer.json().table("skipped").get(0).get("line").number());
    assertThat(answer.out()).doesNotContain("192.0.2.1", "secret");
  }

  @Test
  void aFileWithNoRequestsSaysWhatWasExpected() throws IOException {
    Product.run("inspect", write("empty.log", "")).failed(2, "empty.log", "Expected an access log");
    Product.run("plan", write("notes.txt", "dear diary\n")).failed(2, "no requests");
    Product.run("plan", scratch.resolve("missing.log")).failed(2, "no such file");
    Product.run("plan", write("a.csv", "time,tokens\n1.5,4\n2.5,5\n"))
        .failed(2, "--size-column", "tokens");
  }

  @Test
  void aKeptLogIsReadAgainOnceItChanges() throws IOException {
    assertWhole(write("a.log", String.join("\n", LINES)));
    assertEquals(
        2,
        Product.json("inspect", write("a.log", String.join("\n", LINES.subList(0, 2))))
            .measure("requests"));
  }

  @Test
  void worldCupRecordsAreReadOnRequest() throws IOException {
    ByteBuffer records =
        ByteBuffer.allocate(40)
            .putInt(893_971_817)
            .putInt(1)
            .putInt(2)
            .putInt(700)
            .putInt(0)
            .putInt(893_971_818)
            .putInt(1)
            .putInt(3)
            .putInt(-1)
            .putInt(0);
    Answer answer =
        Product.json(
            "inspect --log-format worldcup", Files.write(scratch.resolve("wc"), records.array()));
    assertEquals(List.of(2.0, 700.0), Stream.of("requests", "bytes").map(answer::measure).toList());
  }

  @Test
  void allFittersKeepAFiniteLikelihoodOnAMillionParetoSizes() throws IOException {
    double[] values =
        new SplittableRandom(1).doubles(1_000_000).map(u -> Math.pow(1 - u, -1 / 1.1)).toArray();
    Path sizes =
        write(
            "sizes",
            Arrays.stream(values).mapToObj(value -> value + "\n").collect(Collectors.joining()));
    Json fit = Product.json("fit --fitter all", sizes).json();
    assertThat(fit.table("fitters"))
        .hasSize(6)
        .allMatch(row -> Double.isFinite(row.get("logLikelihood").number()));
    // The likelihood of the true law on the same values, which only the Pareto fitter can reach.
    assertClose(
        Math.log(1.1) - 2.1 * Arrays.stream(values).map(Math::log).average().orElseThrow(),
        fit.row("fitters", "bounded-pareto").get("logLikelihood").number(),
        1e-4);
  }

  @Test
  void thePeakRateSeesABurstAtTheVeryEnd() throws IOException {
    // Twenty slices of 50 s, with 100 requests in the last.
    Path log =
        Files.writeString(
            scratch.resolve("burst.csv"), "arrival,bytes\n0,1\n" + "999,1\n".repeat(100));
    assertEquals(2, Product.json("inspect", log).measure("peakRate"), 1e-12);
  }

  @Test
  void aFitThatOverloadsAQueueHasNoErrorInTheWait() throws IOException {
    Path sizes = Files.writeString(scratch.resolve("sizes"), "0.001\n100\n" + "1\n".repeat(998));
    assertEquals(
        Double.NaN,
        Product.json("fit --fitter all", sizes)
            .json()
            .row("fitters", "bounded-pareto")
            .get("waitError")
            .number());
  }
}
