package dev.sojourn.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.api.trace.Lines;
import dev.sojourn.logs.io.Parts;
import dev.sojourn.logs.parse.Redaction;
import dev.sojourn.logs.store.Records;
import dev.sojourn.logs.store.SortedRecords;
import dev.sojourn.logs.store.TraceWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The steps between a file and a reader, and after it. */
class ReadingTest {
  @ParameterizedTest
  @ValueSource(ints = {4, 12, 19})
  void sortsInMemoryAndOnDiskAndKeepsTiesInOrder(int runBits) {
    long[] arrivals =
        new SplittableRandom(1)
            .longs(20_000, 0, 5000)
            .map(i -> i == 0 ? 0 : 1_700_000_000_000_000_000L + i * 1000)
            .toArray();
    List<Long> order = new ArrayList<>();
    try (TraceWriter writer = new TraceWriter(runBits)) {
      IntStream.range(0, arrivals.length)
          .forEach(i -> writer.add(new long[] {arrivals[i], 0, 0, i, 0, 0, 0}, 0));
      SortedRecords sorted = writer.finish();
      long[] one = new long[Records.STRIDE];
      for (long i = 0; i < sorted.count(); i++) {
        sorted.blocks().read(i, one, 1);
        order.add(one[Records.ROUTE]);
      }
    }
    assertEquals(
        IntStream.range(0, arrivals.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> arrivals[i]))
            .map(Long::valueOf)
            .toList(),
        order);
  }

  @Test
  void linesSurviveHolesBlanksAndOneThatIsTooLong() throws IOException {
    String text = "\0".repeat(3 << 20) + "a\r\n\n" + "x".repeat(3 << 20) + "\nb";
    List<String> seen = new ArrayList<>();
    for (Lines lines =
            new Parts(
                    new ByteArrayInputStream(text.getBytes(UTF_8)),
                    '\n',
                    () -> false,
                    (buffer, start, end) -> false,
                    Parts.USUAL_BYTES)
                .lines(line -> seen.add(line + " too long"));
        lines.next(); ) {
      seen.add(lines.number() + " " + lines.text());
    }
    assertEquals(List.of("1 a", "3 too long", "4 b"), seen);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "203.0.113.9",
        "2001:db8::7",
        "::ffff:203.0.113.9",
        "client.example.org",
        "intranet"
      })
  void anExcerptHidesClientsAndQueries(String client) {
    assertEquals(
        "(address) - - [12/Mar/2024:10:00:01 +0000] \"GET /a.png?...",
        Redaction.excerpt(client + " - - [12/Mar/2024:10:00:01 +0000] \"GET /a.png?token=secret"));
  }
}
