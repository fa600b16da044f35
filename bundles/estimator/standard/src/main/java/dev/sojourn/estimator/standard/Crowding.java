package dev.sojourn.estimator.standard;

import dev.sojourn.api.calibrate.Stays;
import dev.sojourn.api.cluster.ClusterEvidence;
import dev.sojourn.api.cluster.ClusterModel;
import dev.sojourn.api.cluster.Percentiles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a log shows of how many requests were present at once, and whether that slowed them. */
final class Crowding {
  /** A mismatch whose squares average less than this could be chance. */
  private static final double CHANCE = 1.6;

  /** Standard errors. A test at this level only spares a search; the reruns decide. */
  private static final double CERTAINTY = 3;

  /** Lower, since real databases were seen to show by only about 3, and to miss it is far worse. */
  private static final double CERTAINTY_OF_OTHERS = 2;

  private Crowding() {}

  /** The most requests that one server surely held. */
  static int mostAtOneServer(ClusterEvidence evidence, ClusterModel model) {
    Stays stays = evidence.inService();
    // Coarse stamps pile requests up by accident, so the extreme is not believed.
    return quantile(stays, stays::found, evidence.exact() ? 1 : 0.95)
            / (stays.backends() == 1 ? model.servers() : 1)
        + 1;
  }

  /** A quantile of some count, over the usable requests. */
  static int quantile(Stays stays, IntUnaryOperator count, double share) {
    return (int)
        Percentiles.of(
                IntStream.range(0, stays.count())
                    .filter(stays::usable)
                    .mapToDouble(count::applyAsInt))
            .at(share);
  }

  /** Whether a model leaves more of the log unexplained than chance does. */
  static boolean isUnexplained(ClusterEvidence evidence, ClusterModel model) {
    ClusterEvidence.Fit fit = evidence.judge(model);
    return fit.mismatch() > CHANCE * fit.terms();
  }

  /** Whether the crowd at a request's own backend slowed it more than it does in a model. */
  static boolean ownMatters(ClusterEvidence evidence, ClusterModel model) {
    Effect logged = effect(evidence.inService(), evidence.resolution(), true);
    Effect rerun = effect(evidence.rerun(model, 1), evidence.resolution(), true);
    return logged.exceeds(rerun, CERTAINTY);
  }

  /** The same for the crowd at the other backends. */
  static boolean othersMatter(ClusterEvidence evidence, ClusterModel model) {
    Effect logged = effect(evidence.inService(), evidence.resolution(), false);
    Effect rerun = effect(evidence.rerun(model, 1), evidence.resolution(), false);
    return logged.exceeds(rerun, CERTAINTY_OF_OTHERS);
  }

  /** A regression's slope, and its variance by White's (1980) estimator. */
  private record Effect(double slope, double variance) {
    boolean exceeds(Effect other, double errors) {

      return slope - Math.max(0, other.slope) > errors * Math.sqrt(variance);
    }
  }

  /**
   * Of one crowd on the log of the duration, among requests of one route. For the others' crowd,
   * their own is held equal too.
   */
  private static Effect effect(Stays stays, double resolution, boolean own) {
    // Requests with one stamp are in the order of their durations, so they must not count each
    // other.
    int[] inCluster = new int[stays.count()];
    Arrays.setAll(
        inCluster,
        i ->
            i > 0 && stays.arrival(i) == stays.arrival(i - 1)
                ? inCluster[i - 1]
                : stays.foundInCluster(i));
    IntToDoubleFunction crowd = i -> own ? stays.found(i) : inCluster[i] - stays.found(i);
    IntToDoubleFunction length = i -> Math.log(stays.duration(i) + resolution);
    Map<Long, List<Integer>> alike =
        IntStream.range(0, stays.count())
            .filter(stays::usable)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i ->
                        (long) (own ? stays.backend(i) : stays.found(i)) * stays.routes()
                            + stays.route(i)));
    double products = 0;
    double squares = 0;
    double spread = 1e-9;
    for (List<Integer> requests : alike.values()) {
      double usualCrowd =
          requests.stream().collect(Collectors.averagingDouble(crowd::applyAsDouble));
      double usualLength =
          requests.stream().collect(Collectors.averagingDouble(length::applyAsDouble));
      for (int i : requests) {
        double more = crowd.applyAsDouble(i) - usualCrowd;
        double product = more * (length.applyAsDouble(i) - usualLength);
        products += product;
        squares += product * product;
        spread += more * more;
      }
    }
    return new Effect(products / spread, squares / (spread * spread));
  }
}
