package dev.sojourn.planning.sizing;

import dev.sojourn.logs.Trace;
import dev.sojourn.numerics.simulation.Parallel;
import dev.sojourn.planning.prediction.Replay;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The servers that each hour of a log needs to meet the targets by itself.
 *
 * @param inFlightPerServer the most requests in flight for each server that gives every hour its
 *     servers, with half a server to spare
 */
public record Hours(List<Hour> list, double inFlightPerServer) {
  /** Only the last week of a longer log is sized. */
  public static final int MOST = 7 * 24;

  private static final int SECONDS = 3600;

  /** An hour with more requests is judged by its busiest stretch of this many. */
  private static final int MOST_REQUESTS = 6000;

  /** An hour whose own work is too slow for a target need only come this near to no waiting. */
  private static final double NEAR_FLOOR = 1.1;

  /**
   * One hour.
   *
   * @param start in seconds since 1970
   * @param inFlight the mean number of requests in the cluster, on those servers
   */
  public record Hour(long start, long requests, int servers, double inFlight) {}

  /**
   * Takes the replay on the fewest servers for the whole log. A log under two hours is one row. An
   * hour without a request has none, since its file may be missing.
   */
  public static Hours of(Replay whole, Targets targets, Trace trace) {
    long last = (long) Math.floor((trace.origin() + trace.span()) / SECONDS);
    long first = Math.max(last - MOST + 1, (long) Math.floor(trace.origin() / SECONDS));
    List<Hour> hours =
        trace.span() < 2 * SECONDS
            ? List.of(
                new Hour(
                    first * SECONDS, trace.count(), whole.scenario().servers(), whole.inFlight()))
            : Parallel.map(
                    LongStream.rangeClosed(first, last).boxed().toList(),
                    hour -> size(whole, targets, trace, hour * SECONDS))
                .stream()
                .filter(hour -> hour.requests > 0)
                .toList();
    int fewest = hours.stream().mapToInt(Hour::servers).min().orElseThrow();
    double inFlight =
        hours.stream()
            .filter(hour -> hour.servers > fewest)
            .mapToDouble(hour -> hour.inFlight / (hour.servers - 0.5))
            .min()
            .orElseGet(() -> whole.inFlight() / whole.scenario().servers());
    return new Hours(
        hours,
        new BigDecimal(Math.max(0.001, inFlight))
            .round(new MathContext(2, RoundingMode.DOWN))
            .doubleValue());
  }

  private static Hour size(Replay whole, Targets targets, Trace trace, long start) {
    long from = trace.indexAt((double) start - trace.origin());
    long to = trace.indexAt((double) start + SECONDS - trace.origin());
    return whole
        .scenario()
        .workload()
        .busiestPart(from, to, MOST_REQUESTS)
        .map(
            part -> {
              Replay given = whole.roughly(whole.scenario().with(part));
              Replay sized =
                  Sizing.searchFewest(
                          given, new Floor(given.scenario()).noStricterThan(NEAR_FLOOR, targets))
                      .orElse(given);
              return new Hour(start, to - from, sized.scenario().servers(), sized.inFlight());
            })
        .orElse(new Hour(start, to - from, 1, 0));
  }
}
