package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Seeded damage to valid files gives an answer or a plain refusal. The timeout only catches a hang.
 */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class FuzzIT {
  private static final List<String> PIECES =
      List.of(
          "\"",
          "[",
          "]",
          "{",
          "}",
          ",",
          ":",
          "-",
          "\n",
          " ",
          "\0",
          "\\",
          "0",
          "-1",
          "1e308",
          "1e-308",
          "99999999999999999999",
          ".",
          "*a",
          "&a ",
          "null",
          "\u001b[",
          "é");

  @TempDir Path scratch;

  private void fuzz(Path folder, String suffix, String command, int rounds) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(each -> each.toString().endsWith(suffix)).sorted().toList()) {
        SplittableRandom random = new SplittableRandom(file.getFileName().toString().hashCode());
        for (int round = 0; round < rounds; round++) {
          StringBuilder text =
              new StringBuilder(Files.readString(file).replaceAll("(?m)^# .*\n", ""));
          for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(4), PIECES.get(random.nextInt(PIECES.size())));
          }
          Answer answer =
              Product.json(
                  command,
                  Files.writeString(scratch.resolve(file.getFileName() + "." + round), text));
          assertThat(answer.err())
              .as("%s", text)
              .doesNotContain("Exception", "internal fault", "(bundle ", "\u001b");
          assertThat(answer.out()).as("%s", text).doesNotContain("(bundle ", "NaN");
        }
      }
    }
  }

  @Test
  void logs() throws IOException {
    fuzz(Product.RESOURCES.resolve("logs"), ".log", "replay --no-cache --policy equiload", 60);
  }

  @Test
  void models() throws IOException {
    fuzz(Path.of("examples"), ".yaml", "solve --option requests=1", 120);
  }
}
