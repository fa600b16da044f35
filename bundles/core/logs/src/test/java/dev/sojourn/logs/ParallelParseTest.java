package dev.sojourn.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.api.trace.LineParser;
import dev.sojourn.api.trace.RequestSink.Label;
import dev.sojourn.logs.io.Parts;
import dev.sojourn.logs.parse.ParallelParse;
import dev.sojourn.logs.parse.UnwrappedLines.Wrapping;
import dev.sojourn.logs.parse.Wrapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parts and threads change nothing. */
class ParallelParseTest {
  private static final int REQUESTS = 5000;
  private static final LineParser NUMBERS =
      (line, sink) -> {
        if (line.text().equals("noise")) {
          sink.skip(line.number(), line.text(), "no number");
          return;
        }
        int number = Integer.parseInt(line.text());
        sink.label(Label.BACKEND, "s" + number * 31 % 97);
        sink.path("/p" + number % 7 + "/" + number);
        sink.request(number / 10 * 1_000_000_000L, true, number, number % 13 / 100.0);
      };

  /** Kubernetes splits each line after its first digit, and line 4001 is noise. */
  private static byte[] text() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < REQUESTS; i++) {
      text.append(i == 2000 ? "2025-03-14T09:00:00Z stderr F noise\n" : "")
          .append("2025-03-14T09:00:00Z stdout P 1\n2025-03-14T09:00:00Z stdout F ")
          .append(10_000 + i)
          .append('\n');
    }
    return text.toString().getBytes(UTF_8);
  }

  private static Log read(LineParser parser, int threads, int partBytes) throws IOException {
    Wrapping wrapping = new Wrapping(List.of(Wrapper.CRI), false, false, false);
    try (Collected collected = new Collected(Log.Depth.REQUESTS, Map.of(), new Progress(null))) {
      Intake intake = new Intake("a.log", collected, null, new SplittableRandom(1));
      Parts parts =
          new Parts(
              new ByteArrayInputStream(text()), '\n', () -> false, wrapping::continues, partBytes);
      new ParallelParse(parts, wrapping::open, () -> parser, intake, threads, () -> false).run();
      intake.finish();
      return collected.finish();
    }
  }

  private static List<Object> facts(Log log) {
    List<Object> facts =
        new ArrayList<>(List.of(log.census().seconds(), log.census().backends(), log.templates()));
    log.trace()
        .forEachRequest(
            request ->
                facts.add(
                    List.of(
                        request.time(),
                        request.size(),
                        request.line(),
                        request.backend(),
                        request.template())));
    return facts;
  }

  @ParameterizedTest
  @CsvSource({"1, 50", "2, 700", "7, 100", "7, 5000"})
  void theTraceIsThatOfOnePartOnOneThread(int threads, int partBytes) throws IOException {
    Log log = read(NUMBERS, threads, partBytes);
    assertEquals(REQUESTS * (110_000 + (REQUESTS - 1) / 2.0), log.census().bytes());
    assertEquals(
        List.of(new Census.Skip("a.log", 4001, "no number", "noise")), log.census().skips());
    assertEquals(facts(read(NUMBERS, 1, 1 << 20)), facts(log));
  }

  @Test
  void aFailureOnAnyThreadReachesTheCaller() {
    LineParser failing =
        (line, sink) -> {
          if (line.text().equals("113000")) {
            throw new IllegalStateException("broken");
          }
          NUMBERS.parse(line, sink);
        };
    assertThatThrownBy(() -> read(failing, 4, 300)).hasMessage("broken");
  }

  @Test
  void cancellingEndsTheRead() {
    Thread caller = Thread.currentThread();
    LineParser cancelling =
        (line, sink) -> {
          if (line.text().equals("110500")) {
            caller.interrupt();
          }
          NUMBERS.parse(line, sink);
        };
    try {
      assertThatThrownBy(() -> read(cancelling, 1, 300)).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
