package dev.sojourn.logs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.logs.store.RepeatedRows;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RepeatedRowsTest {
  private static long repeats(RepeatedRows rows, long from, long to) {
    return LongStream.range(from, to).filter(i -> rows.isRepeat(i * 0x9E3779B97F4A7C15L)).count();
  }

  @Test
  void theLatestHalfMillionAreKnownAndNoNewOneIsTakenForARepeat() {
    RepeatedRows rows = new RepeatedRows();
    assertEquals(0, repeats(rows, 1, 1_700_000));
    assertEquals(500_000, repeats(rows, 1_200_000, 1_700_000));
  }
}
