package dev.sojourn.logs;

import dev.sojourn.api.trace.Timing;
import dev.sojourn.logs.store.Records;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * A hash of the requests as they were read. It is the same for a file and its compressed copy, and
 * differs with any option that changes a request. It guards against accidents, not forgery.
 */
final class Digest {
  private long one = 1;
  private long other = 2;

  void add(long[] records, int at) {
    for (int field = at; field < at + Records.STRIDE; field++) {
      one = Long.rotateLeft((one ^ records[field]) * 0x9E3779B97F4A7C15L, 29);
      other = Long.rotateLeft((other + records[field]) * 0xff51afd7ed558ccdL, 31);
    }
  }

  /** Adds what the numbers in the records stand for. */
  String finish(Census census) {
    StringBuilder names = new StringBuilder();
    census
        .backends()
        .forEach(
            backend ->
                names
                    .append(backend.name())
                    .append('\0')
                    .append(backend.address())
                    .append('\0')
                    .append(backend.pool()));
    census.pools().forEach(pool -> names.append(pool.name()).append('\0'));
    census.templates.forEach(template -> names.append(template.name()).append('\0'));
    Timing timing = census.timing();
    return of(
        one + " " + other,
        names,
        census.proxy(),
        timing.site(),
        timing.start(),
        timing.stop(),
        census.balancers().origin(),
        Arrays.toString(census.reading.writers.balancerOfWriter()),
        census.zone(),
        census.timesInvented(),
        census.fromZero);
  }

  /** 32 hexadecimal digits for some values' texts. */
  static String of(Object... values) {
    Digest digest = new Digest();
    long[] record = new long[Records.STRIDE];
    for (Object value : values) {
      for (char letter : (value + "\0").toCharArray()) {
        record[0] = letter;
        digest.add(record, 0);
      }
    }
    return HexFormat.of().toHexDigits(digest.one) + HexFormat.of().toHexDigits(digest.other);
  }
}
