package dev.sojourn.planning.advice;

import dev.sojourn.numerics.simulation.Confidence;
import dev.sojourn.planning.analysis.AnalyticPrediction;
import dev.sojourn.planning.prediction.Ranges;
import dev.sojourn.planning.prediction.Replay;
import dev.sojourn.planning.sizing.Floor;
import dev.sojourn.planning.sizing.Sizing;
import dev.sojourn.planning.sizing.Targets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * All that a plan knows of one policy.
 *
 * @param given on the given servers
 * @param judged what ranks it: with targets, on the servers that it needs
 */
public record PolicyEvaluation(
    Ranges given, Ranges judged, AnalyticPrediction.Outcome analysis, Sizing sizing) {
  /**
   * Those that meet the targets on fewest servers first, then those that keep up and lose least,
   * then those that meet them on the given servers too, then by the objective.
   */
  static final Comparator<PolicyEvaluation> BEST_FIRST =
      Comparator.comparingDouble((PolicyEvaluation row) -> row.sizing.servers())
          .thenComparing(PolicyEvaluation::fallsBehind)
          .thenComparingLong(PolicyEvaluation::lossInThousandths)
          .thenComparing(row -> !row.sizing.isMetAsGiven())
          .thenComparingDouble(row -> row.judged.replay().score())
          .thenComparingInt(row -> row.replay().policy().needs().size())
          .thenComparing(PolicyEvaluation::name);

  /** No difference this small is worth acting on, however steady it is. */
  private static final double NEGLIGIBLE = 0.005;

  /** Nobody changes their proxy for a smaller gain than these: in the objective, or else in p99. */
  private static final double WORTH_A_MOVE = 0.05;

  private static final double WORTH_A_MOVE_IN_TAIL = 0.2;

  /**
   * One bad slice makes an interval wide, but a policy that is this much worse for it is no tie.
   */
  private static final double NEVER_A_TIE = 0.25;

  static PolicyEvaluation of(
      Replay replay,
      AnalyticPrediction.Outcome analysis,
      Targets targets,
      Optional<Floor.Barrier> barrier) {
    Ranges given = Ranges.of(replay);
    Sizing sizing = targets.isEmpty() ? Sizing.NONE : Sizing.of(replay, targets, barrier);
    return new PolicyEvaluation(
        given,
        sizing.fewest().filter(fewest -> !fewest.equals(replay)).map(Ranges::of).orElse(given),
        analysis,
        sizing);
  }

  /** Simulates now, beside the other rows, what would otherwise wait until it is asked for. */
  PolicyEvaluation simulatedInFull() {
    given.mean();
    sizing.headroom();
    return this;
  }

  /** On the given servers. */
  public Replay replay() {
    return given.replay();
  }

  public String name() {
    return replay().name();
  }

  /** With bounded queues the loss says how far, so it alone ranks. */
  private boolean fallsBehind() {
    return judged.replay().overloaded() && !replay().scenario().losesRequests();
  }

  private long lossInThousandths() {
    return Math.round(1000 * judged.replay().run().errorShare());
  }

  /** Whether only their times can set them apart. A few errors more or less are chance. */
  private boolean isLevelWith(PolicyEvaluation other) {
    return sizing.servers() == other.sizing.servers()
        && fallsBehind() == other.fallsBehind()
        && Math.abs(lossInThousandths() - other.lossInThousandths())
            <= (replay().scenario().losesRequests() ? 0 : 1);
  }

  /** Whether another gains enough, and surely enough, to be worth a move. */
  public boolean isBeatenBy(PolicyEvaluation other) {
    if (!isLevelWith(other)) {
      return BEST_FIRST.compare(this, other) > 0;
    }
    Replay own = judged.replay();
    Replay theirs = other.judged.replay();
    return (theirs.score() < (1 - WORTH_A_MOVE) * own.score() && !tiesWith(other))
        || (theirs.score() <= own.score()
            && theirs.quantile(0.99) < (1 - WORTH_A_MOVE_IN_TAIL) * own.quantile(0.99)
            && differs(other, true));
  }

  /** Whether the difference in the objective is within the noise. */
  public boolean tiesWith(PolicyEvaluation other) {
    if (!isLevelWith(other) || judged.replay().overloaded() || other.judged.replay().overloaded()) {
      return false;
    }
    double gap =
        Math.abs(judged.replay().score() - other.judged.replay().score())
            / Math.min(judged.replay().score(), other.judged.replay().score());
    return gap <= NEGLIGIBLE || (gap < NEVER_A_TIE && !differs(other, false));
  }

  /**
   * Both policies saw the same days or slices, so those pair up, and Student's interval is taken
   * over their differences.
   */
  private boolean differs(PolicyEvaluation other, boolean ofTail) {
    double[] own = judged.samples(ofTail);
    double[] theirs = other.judged.samples(ofTail);
    double[] differences =
        IntStream.range(0, Math.min(own.length, theirs.length))
            .mapToDouble(i -> own[i] - theirs[i])
            .filter(Double::isFinite)
            .toArray();
    return Math.abs(Arrays.stream(differences).average().orElse(0))
        > Confidence.halfWidth(differences);
  }
}
