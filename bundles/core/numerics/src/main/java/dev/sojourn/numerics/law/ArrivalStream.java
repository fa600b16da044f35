package dev.sojourn.numerics.law;

import dev.sojourn.api.Matrix;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.numerics.linear.Gth;
import dev.sojourn.numerics.linear.Vectors;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Draws the gaps of an arrival process, starting in its steady state. For one thread. */
public final class ArrivalStream {
  private final Arrivals law;
  private final RandomGenerator random;
  private final double[] meanStays;
  private final double[] arrivalRates;
  private final double[] timeInPhases;
  private final boolean poisson;
  private int phase;

  /** Starts a stream. */
  public ArrivalStream(Arrivals law, RandomGenerator random) {
    this.law = law;
    this.random = random;
    this.meanStays =
        IntStream.range(0, law.phases()).mapToDouble(i -> -1 / law.d0().get(i, i)).toArray();
    this.arrivalRates = law.d1().rowSums();
    this.timeInPhases = new double[law.phases()];
    this.poisson = law.isPoisson();
    this.phase = Math.max(0, Draws.column(Matrix.of(phaseShares(law)), 0, random.nextDouble()));
  }

  /** The share of time in each phase. */
  public static double[] phaseShares(Arrivals law) {
    return new Gth(
            law.phases(),
            visitor -> {
              law.d0().forEach(visitor);
              law.d1().forEach(visitor);
            })
        .solve();
  }

  /** The mean number of requests in a unit of time. */
  public static double rate(Arrivals law) {
    return Vectors.dot(phaseShares(law), law.d1().rowSums()) / (1 - law.batch());
  }

  /** The time spent in each phase so far, if there are several. */
  public double[] timeInPhases() {
    return timeInPhases.clone();
  }

  /** The time to the next request; 0 within a batch. */
  public double nextGap() {
    if (poisson) {
      return random.nextExponential() * meanStays[0];
    }
    if (random.nextDouble() < law.batch()) {
      return 0;
    }
    double gap = 0;
    while (true) {
      double stay = random.nextExponential() * meanStays[phase];
      gap += stay;
      timeInPhases[phase] += stay;
      double draw = random.nextDouble() / meanStays[phase];
      boolean arrives = draw < arrivalRates[phase];
      int next =
          arrives
              ? Draws.column(law.d1(), phase, draw)
              : Draws.column(law.d0(), phase, draw - arrivalRates[phase]);
      phase = next < 0 ? phase : next;
      if (arrives) {
        return gap;
      }
    }
  }
}
