package dev.sojourn.logs.store;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds files that hold the same run of requests, in bounded memory. Runs are sampled by their own
 * hash, so every file samples the same ones.
 */
public final class Overlaps {
  private static final int MOST_RUNS = 1 << 13;

  /** Each request shifts the hash by so much that it depends on the last 16 alone. */
  private static final int SHIFT = 4;

  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private final Map<Long, String> sampled = new HashMap<>();
  private final Set<List<String>> pairs = new LinkedHashSet<>();
  private final Map<List<Number>, String> byTotals = new HashMap<>();
  private final Set<List<String>> copies = new LinkedHashSet<>();
  private int leadingZeros;

  /** Follows the requests of one file. */
  public final class Reading {
    private final String file;
    private long run;
    private long count;

    public Reading(String file) {
      this.file = file;
    }

    public void add(long stamp, double size, double duration) {
      long hash =
          ((stamp * MIXER + Double.hashCode(size)) * MIXER + Double.hashCode(duration)) * MIXER;
      run = (run << SHIFT) + (hash ^ hash >>> 32);
      if (++count >= Long.SIZE / SHIFT && Long.numberOfLeadingZeros(run) >= leadingZeros) {
        note(run, file);
      }
    }
  }

  private void note(long run, String file) {
    String earlier = sampled.putIfAbsent(run, file);
    if (earlier != null && !earlier.equals(file)) {
      pairs.add(List.of(earlier, file));
    }
    while (sampled.size() > MOST_RUNS) {
      leadingZeros++;
      sampled.keySet().removeIf(kept -> Long.numberOfLeadingZeros(kept) < leadingZeros);
    }
  }

  /** Files with the same totals are likely copies, however short they are. */
  public void noteTotals(String file, long requests, double bytes) {
    String twin = bytes > 0 ? byTotals.putIfAbsent(List.of(requests, bytes), file) : null;
    if (twin != null) {
      copies.add(List.of(twin, file));
    }
  }

  /** One for each pair of files. */
  public List<String> warnings() {
    return Stream.concat(
            copies.stream()
                .map(
                    pair ->
                        pair.get(1)
                            + " has as many requests and bytes as "
                            + pair.get(0)
                            + ". If it is a copy, its traffic counts twice."),
            pairs.stream()
                .filter(pair -> !copies.contains(pair))
                .map(
                    pair ->
                        pair.get(1)
                            + " and "
                            + pair.get(0)
                            + " hold the same run of times and sizes. If one repeats part of the"
                            + " other, that traffic counts twice."))
        .toList();
  }
}
