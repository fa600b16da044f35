package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every {@code ./sojourn} line of the manual's {@code sh} blocks, and keeps the embedding
 * example in step.
 */
class DocsIT {
  private static final Pattern BLOCK = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  @TempDir Path scratch;

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md"), Path.of("examples/papers/README.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  @TestFactory
  List<DynamicTest> commandsSucceed() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      BLOCK
          .matcher(Files.readString(page))
          .results()
          .flatMap(block -> block.group(1).replace("\\\n", " ").lines())
          .filter(line -> line.startsWith("./sojourn "))
          .forEach(line -> tests.add(dynamicTest(line, () -> run(line))));
    }
    assertThat(tests).hasSizeGreaterThan(30);
    return tests;
  }

  private void run(String line) {
    List<String> words =
        new ArrayList<>(
            WORD.matcher(line)
                .results()
                .map(word -> Objects.requireNonNullElse(word.group(1), word.group(2)))
                .skip(1)
                .takeWhile(word -> !word.equals("#"))
                .toList());
    int output = words.indexOf("--output") + 1;
    if (output > 0) {
      words.set(output, scratch.resolve(words.get(output)).toString());
    }
    Answer answer =
        words.get(0).equals("shell")
            ? Product.process(
                new ProcessBuilder(
                    Stream.concat(Stream.of(Product.HOME + "/bin/sojourn"), words.stream())
                        .toList()),
                "")
            : Product.run(words.get(0), words.stream().skip(1).toArray());
    assertThat(output > 0 ? Path.of(words.get(output)).toFile().length() : answer.out().length())
        .as(line + answer.err())
        .isPositive();
    assertThat(answer.ok().err()).doesNotContain("nothing that ran");
  }

  @Test
  void theReadmeShowsTheRealRanking() throws IOException {
    String readme = Files.readString(Path.of("README.md"));
    assertThat(
            Product.run("plan --servers 4", Product.LOG)
                .ok()
                .out()
                .lines()
                .filter(line -> line.startsWith("Use ") || line.startsWith("  least-work  "))
                .limit(2))
        .hasSize(2)
        .allMatch(readme::contains);
  }

  @Test
  void theEmbeddingSnippetIsTheProgramThatIsTested() throws IOException {
    String snippet =
        Files.readString(Path.of("docs/plugins.md"))
            .split("## Embedding", -1)[1]
            .split("```(java)?\n", -1)[1];
    assertThat(Files.readString(Path.of("examples/src/main/java/dev/sojourn/examples/Embed.java")))
        .containsIgnoringWhitespaces(snippet);
  }

  @Test
  void linksLeadSomewhere() throws IOException {
    for (Path page : pages()) {
      Pattern.compile("\\]\\(([^)#:]+)[)#]")
          .matcher(Files.readString(page))
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }
}
