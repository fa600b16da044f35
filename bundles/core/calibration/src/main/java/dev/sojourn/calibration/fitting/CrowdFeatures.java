package dev.sojourn.calibration.fitting;

import dev.sojourn.api.calibrate.Stays;
import dev.sojourn.api.cluster.Percentiles;
import dev.sojourn.calibration.sample.RouteGroups;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Describes the crowd that each request met, in the ways that tell theories of a server apart: the
 * requests found at its own backend and at the others, which routes had just arrived before it, and
 * how many came just after it (which slow it only if they share its cores).
 */
final class CrowdFeatures {
  private static final double[] OWN_KNOTS = {0, 0.35, 0.6, 0.8, 0.93};
  private static final double[] OTHER_KNOTS = {0, 0.5, 0.85};

  /** An arrival is remembered for about this share of its group's mean duration. */
  private static final double MEMORY = 0.5;

  private final RouteGroups groups;
  private final int[] ownKnots;
  private final int[] otherKnots;
  private final double[] forgetting;
  private final boolean severalBackends;

  /** Sees one request. The array is used again for the next. */
  interface Visitor {
    void request(int request, double[] features);
  }

  CrowdFeatures(Stays logged, RouteGroups groups) {
    this.groups = groups;
    severalBackends = logged.backends() > 1;
    ownKnots = knots(logged, logged::found, OWN_KNOTS);
    otherKnots =
        severalBackends
            ? knots(logged, i -> logged.foundInCluster(i) - logged.found(i), OTHER_KNOTS)
            : new int[0];
    forgetting = new double[groups.count()];
    Arrays.setAll(forgetting, group -> 1 / (MEMORY * groups.meanDuration(group)));
  }

  private static int[] knots(Stays stays, IntUnaryOperator count, double[] shares) {
    Percentiles counts =
        Percentiles.of(IntStream.range(0, stays.count()).map(count).asDoubleStream());
    return Arrays.stream(shares).mapToInt(share -> (int) counts.at(share)).distinct().toArray();
  }

  int count() {
    return 2 + ownKnots.length + otherKnots.length + (severalBackends ? 2 : 1) * forgetting.length;
  }

  /** Visits the usable requests. The first feature is always 1. */
  void forEach(Stays stays, Visitor visitor) {
    double[] followers = followers(stays);
    // The last row stands for the whole cluster.
    double[][] recent = new double[stays.backends() + 1][forgetting.length];
    double[] clock = Vectors.filled(recent.length, stays.arrival(0));
    double[] cluster = recent[stays.backends()];
    double[] features = Vectors.filled(count(), 1);
    for (int i = 0; i < stays.count(); i++) {
      double[] own = recent[stays.backend(i)];
      forget(own, clock, stays.backend(i), stays.arrival(i));
      forget(cluster, clock, stays.backends(), stays.arrival(i));
      if (stays.usable(i)) {
        features[1] = followers[i];
        int at = ramps(stays.found(i), ownKnots, features, 2);
        at = ramps(stays.foundInCluster(i) - stays.found(i), otherKnots, features, at);
        for (int group = 0; group < own.length; group++) {
          features[at++] = own[group];
          if (severalBackends) {
            features[at++] = cluster[group];
          }
        }
        visitor.request(i, features);
      }
      own[groups.of(stays.route(i))]++;
      cluster[groups.of(stays.route(i))]++;
    }
  }

  private void forget(double[] recent, double[] clock, int row, double now) {
    for (int group = 0; group < recent.length; group++) {
      recent[group] *= fading((now - clock[row]) * forgetting[group]);
    }
    clock[row] = now;
  }

  /** Near enough to exp(−x) for a feature, and several times quicker. */
  private static double fading(double x) {
    return 1 / (1 + x * (1 + x * (0.5 + x / 6)));
  }

  private double[] followers(Stays stays) {
    double rate = forgetting[forgetting.length / 2];
    double[] followers = new double[stays.count()];
    int[] next = new int[stays.backends()];
    for (int i = stays.count() - 1; i >= 0; i--) {
      int later = next[stays.backend(i)];
      followers[i] =
          later == 0
              ? 0
              : (1 + followers[later]) * fading((stays.arrival(later) - stays.arrival(i)) * rate);
      next[stays.backend(i)] = i;
    }
    return followers;
  }

  /**
   * A broken line's pieces between the knots. The last flattens, so that a rare pile-up cannot
   * rule.
   */
  private static int ramps(int count, int[] knots, double[] features, int first) {
    for (int k = 0; k < knots.length; k++) {
      int past = Math.max(0, count - knots[k]);
      features[first + k] =
          k + 1 < knots.length ? Math.min(past, knots[k + 1] - knots[k]) : Math.sqrt(past);
    }
    return first + knots.length;
  }
}
