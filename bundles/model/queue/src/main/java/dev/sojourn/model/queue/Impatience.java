package dev.sojourn.model.queue;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.Words;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.result.Result;
import dev.sojourn.numerics.law.Roots;
import dev.sojourn.numerics.queue.ResponseTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.special.Gamma;

/**
 * M/M/c with any patience τ, of which Erlang A is the exponential case. The offered wait is what a
 * request of endless patience would wait. Above 0 its density is in proportion to exp(λ·H(x) −
 * c·μ·x), with H(x) = E[min(τ, x)] (Baccelli and Hébuterne 1981). Term n of the series of exp(λ·H)
 * belongs to the requests that find n others waiting, so a capacity cuts that series short
 * (Movaghar 1998). All weights are kept relative to the largest, so that none overflows.
 */
final class Impatience {
  /** Of the balance between the requests served and the servers' work. */
  private static final double TOLERANCE = 1e-8;

  private final QueueModel model;
  private final Distribution patience;
  private final double rate;
  private final double serviceRate;
  private final double drainRate;
  private final double[] landmarks;
  private final Map<Double, Double> cappedMeans = new HashMap<>();
  private final Map<Double, Double> survivals = new HashMap<>();
  private final Density offered;

  /** The share of accepted requests that find a free server. */
  private final double unhindered;

  /** Turns an integral of {@link #offered} into a share of the accepted requests. */
  private final double scale;

  /** The logarithm of the weight of all accepted requests. */
  private final double logAccepted;

  private Impatience(QueueModel model) {
    this.model = model;
    patience = model.patience().orElseThrow();
    rate = model.traffic().rate();
    serviceRate = 1 / model.service().mean();
    drainRate = model.servers() * serviceRate;
    landmarks = Integral.landmarks(patience);
    offered = new Density(x -> logSeries(rate * cappedMean(x)) - drainRate * x, !model.isBounded());
    // The weight of finding a free server is 1, and the first busy state has λ·B(c − 1)/(c·μ).
    double logHindered = logEntryRate() + offered.logPeak;
    double mass = offered.integral(x -> 1, 0, Double.POSITIVE_INFINITY);
    double logOdds = logHindered + Math.log(mass);
    unhindered = 1 / (1 + Math.exp(logOdds));
    scale = 1 / (1 + Math.exp(-logOdds)) / mass;
    logAccepted = Math.max(0, logOdds) + Math.log1p(Math.exp(-Math.abs(logOdds)));
  }

  static boolean applies(QueueModel model) {
    return model.patience().isPresent()
        && !model.hasClasses()
        && model.traffic().isPoisson()
        && model.classes().get(0).isExponential();
  }

  static Result solve(QueueModel model) {
    return new Impatience(model).describe();
  }

  private ErlangLoss oneServerFewer() {
    return ErlangLoss.of(model.servers() - 1, model.offeredLoad());
  }

  private double logEntryRate() {
    return Math.log(rate) + Math.log(oneServerFewer().lost());
  }

  /** The integrals share most of their points, and a law's functions are dear. */
  private double survival(double x) {
    return survivals.computeIfAbsent(x, patience::survival);
  }

  /** H(x). */
  private double cappedMean(double x) {
    return cappedMeans.computeIfAbsent(
        x, at -> patience.partialMoment(1, 0, at) + at * survival(at));
  }

  private double logTerm(int n, double y) {
    return n == 0 ? 0 : n * Math.log(y) - Gamma.logGamma(n + 1.0);
  }

  /** The logarithm of Σ yⁿ/n! over the places in the waiting room. */
  private double logSeries(double y) {
    int room = model.capacity() - model.servers();
    if (!model.isBounded() || y == 0) {
      return y;
    }
    if (y < room) {
      return y + Math.log(Gamma.regularizedGammaQ(room, y));
    }
    double sum = 0;
    double term = 1;
    for (int n = room - 1; n >= 0 && term > 1e-18; n--) {
      sum += term;
      term *= n / y;
    }
    return logTerm(room - 1, y) + Math.log(sum);
  }

  /** The mean over accepted requests of a value that is 0 for those who find a free server. */
  private double overWaiting(DoubleUnaryOperator value, double from, double to) {
    return scale * offered.integral(value, from, to);
  }

  private double overWaiting(DoubleUnaryOperator value) {
    return overWaiting(value, 0, Double.POSITIVE_INFINITY);
  }

  /** The requests that find the room full, for each one that is accepted. */
  private double lostOdds() {
    if (!model.isBounded()) {
      return 0;
    }
    int room = model.capacity() - model.servers();
    Density full = new Density(x -> logTerm(room, rate * cappedMean(x)) - drainRate * x, false);
    return Math.exp(logEntryRate() + full.logPeak - logAccepted)
        * full.integral(x -> 1, 0, Double.POSITIVE_INFINITY);
  }

  private Result describe() {
    double waiting = overWaiting(x -> 1);
    double served = unhindered + overWaiting(this::survival);
    double lostOdds = lostOdds();
    // Counting the busy servers state by state must give the same work as Little's law.
    double busy =
        unhindered * model.offeredLoad() * oneServerFewer().accepted()
            + model.servers() * (waiting + lostOdds);
    double imbalance = Math.abs(busy / (model.offeredLoad() * served) - 1);
    if (!(imbalance <= TOLERANCE)) {
      throw new ComputationException(
          "its integrals miss the balance of work by " + Words.number(imbalance, 2));
    }
    QueueMeans means =
        new QueueMeans(
            1 / (1 + lostOdds),
            lostOdds / (1 + lostOdds),
            overWaiting(this::cappedMean),
            served / serviceRate,
            waiting);
    Result.Builder result = means.describe(model);
    model.waitLimit().ifPresent(limit -> addServiceLevel(result, limit));
    result
        .measure(
            "abandonProbability", Math.min(1, overWaiting(x -> patience.partialMoment(0, 0, x))))
        .measure("meanWaitIfServed", overWaiting(x -> x * survival(x)) / served);
    new ResponseTime(this::staysLongerThan)
        .addPercentiles(result, means.meanWait() + means.meanService());
    return result.diagnostic("residual", imbalance).build();
  }

  private void addServiceLevel(Result.Builder result, double limit) {
    double goneByThen = patience.partialMoment(0, 0, Math.nextUp(limit));
    result
        .measure(
            "serviceLevel",
            Math.min(
                1,
                unhindered
                    + overWaiting(x -> 1, 0, limit)
                    + overWaiting(x -> goneByThen, limit, Double.POSITIVE_INFINITY)))
        .measure(
            "servedWithinLimit", Math.min(1, unhindered + overWaiting(this::survival, 0, limit)));
  }

  /** A request is still there if it has started and not finished, or is still willing to wait. */
  private double staysLongerThan(double time) {
    // A service that started before this has ended, to all the digits that a percentile needs.
    double longest = Math.min(time, 30 / serviceRate);
    return unhindered * Math.exp(-serviceRate * time)
        + scale
            * offered.integralBefore(
                time, longest, ago -> survival(time - ago) * Math.exp(-serviceRate * ago))
        + patience.survival(time) * overWaiting(x -> 1, time, Double.POSITIVE_INFINITY);
  }

  /** A function with a concave logarithm, scaled to a peak of 1. */
  private final class Density {
    /** Panels meet where the logarithm has fallen by these amounts. A double ends at the last. */
    private static final double[] FALLS = {0.5, 2, 5, 10, 20, 40, 70, 120, 200, 300, 450, 700};

    /** The terms of a larger logarithm cancel to less than the digits that the integrals need. */
    private static final double LARGE = 1e5;

    private final DoubleUnaryOperator logarithm;
    private final DoubleUnaryOperator belowPeak;
    private final double logPeak;
    private final double[] breaks;
    private final double end;

    /**
     * @param whole whether the logarithm is just λ·H(x) − c·μ·x
     */
    Density(DoubleUnaryOperator logarithm, boolean whole) {
      this.logarithm = logarithm;
      double peak = peak();
      logPeak = logarithm.applyAsDouble(peak);
      belowPeak =
          whole && drainRate * peak > LARGE
              ? x -> rise(peak, x)
              : x -> logarithm.applyAsDouble(x) - logPeak;
      DoubleStream.Builder points = DoubleStream.builder().add(peak);
      double last = peak;
      for (double fall : FALLS) {
        DoubleUnaryOperator below = x -> logPeak - fall - logarithm.applyAsDouble(x);
        last = peak + Roots.ofRising(gap -> below.applyAsDouble(peak + gap), fall / drainRate);
        points.add(last);
        if (peak > 0 && below.applyAsDouble(0) > 0) {
          points.add(Roots.ofRising(x -> -below.applyAsDouble(Math.min(x, peak)), peak));
        }
      }
      end = last;
      breaks =
          DoubleStream.concat(points.build(), Arrays.stream(landmarks))
              .sorted()
              .distinct()
              .toArray();
    }

    /** From the slope λ·S − c·μ, which leaves out all that the two ends share. */
    private double rise(double from, double to) {
      return Math.signum(to - from)
              * rate
              * Integral.of(patience::survival, Math.min(from, to), Math.max(from, to), landmarks)
          - drainRate * (to - from);
    }

    /** Over the time before a moment, whose own rounding would blur a short span. */
    double integralBefore(double time, double span, DoubleUnaryOperator factorAgo) {
      return Integral.of(
          ago -> factorAgo.applyAsDouble(ago) * Math.exp(belowPeak.applyAsDouble(time - ago)),
          Math.max(0, time - end),
          span,
          Arrays.stream(breaks).map(x -> time - x).sorted().toArray());
    }

    /** By trisection, which needs no derivative and so takes a kink. */
    private double peak() {
      double high = 1 / drainRate;
      while (logarithm.applyAsDouble(2 * high) > logarithm.applyAsDouble(high)) {
        high *= 2;
      }
      high *= 2;
      double low = 0;
      while (high - low > 1e-13 * high + 1e-6 / (rate + drainRate)) {
        double third = (high - low) / 3;
        if (logarithm.applyAsDouble(low + third) < logarithm.applyAsDouble(high - third)) {
          low += third;
        } else {
          high -= third;
        }
      }
      return low;
    }

    double integral(DoubleUnaryOperator factor, double from, double to) {
      return Integral.of(
          x -> factor.applyAsDouble(x) * Math.exp(belowPeak.applyAsDouble(x)),
          from,
          Math.min(to, end),
          breaks);
    }
  }
}
