package dev.sojourn.model.network;

import dev.sojourn.api.ComputationException;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.SolveContext;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.linear.Algebra;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * Approximate mean value analysis. Schweitzer (1979) takes an arriving job to find the mean queue
 * less its own part of it. Linearizer (Chandy and Neuse 1982) corrects that by also solving the
 * populations with one job fewer.
 *
 * <p>With several servers the spread of that queue matters too, and {@link FoundQueue} estimates
 * it. The fixed point is reached through the {@link OpenTwin} with slightly smaller demands, since
 * plain substitution needs about as many steps as there are jobs.
 */
@Component
@Plugin(name = "linearizer", about = "Approximate mean value analysis, for any population")
public final class Linearizer implements Solver<ClosedNetwork, ClosedNetwork.Solution> {
  /** The name of the approximation when its corrections are made. */
  static final String CORRECTED = "Linearizer";

  /** Dearer than any exact method. */
  private static final double COST = 1e17;

  private static final int CORRECTIONS = 3;
  private static final int MOST_ITERATIONS = 2000;

  /** Corrections are differences of queues, which rounding swamps in a larger population. */
  private static final long MOST_JOBS_CORRECTED = 100_000;

  /** Of classes³ × stations, in proportion to which the corrections take time. */
  private static final double MOST_WORK_CORRECTED = 5e6;

  @Override
  public Class<ClosedNetwork> problemType() {
    return ClosedNetwork.class;
  }

  @Override
  public Offer offer(ClosedNetwork network) {
    if (network.jobs().length == 0) {
      return Offer.decline("no closed job waits here, which leaves it nothing to do");
    }
    return network.curves().stream().anyMatch(SpeedCurve::falls)
        ? Offer.decline(
            "a station's 'speeds' fall, so its queue can be either short or jammed, and an"
                + " estimate from the mean queue can be many times off; convolution is exact for"
                + " such a station, given few enough jobs or with similar classes merged into one")
        : new Offer(COST, "the population is too large for an exact method");
  }

  @Override
  public ClosedNetwork.Solution solve(ClosedNetwork network, SolveContext context) {
    Algebra algebra = new Algebra(context.kernels());
    double classes = network.jobs().length;
    if (network.totalJobs() > MOST_JOBS_CORRECTED
        || Math.pow(classes, 3) * (network.curves().size() + classes) > MOST_WORK_CORRECTED) {
      return correct(network, 0, algebra).estimate.solution("Schweitzer's method");
    }
    Corrected found = correct(network, CORRECTIONS, algebra);
    double[] elsewhere = found.estimate.twin.variancesElsewhere();
    for (int k = 0; k < elsewhere.length; k++) {
      double missed = missedAt(found.estimate, k, elsewhere[k], algebra);
      for (double[] ofClass : found.corrections) {
        ofClass[k] += missed;
      }
    }
    return found.estimate.settled(found.estimate.jobs, found.corrections).solution(CORRECTED);
  }

  /**
   * Where many jobs just saturate a station, Linearizer's queue is 11% short, however many they
   * are. The station alone with a like source has an exact solution, which shows what its
   * correction lacks.
   */
  private static double missedAt(
      Estimate estimate, int station, double elsewhere, Algebra algebra) {
    double queue = estimate.twin.occupancy(station).mean();
    if (queue < 1 || !(elsewhere >= 1 && elsewhere + queue <= MOST_JOBS_CORRECTED)) {
      return 0;
    }
    double load = 0;
    double tightness = 0;
    for (int r = 0; r < estimate.jobs.length; r++) {
      load += estimate.twin.rate(r) * estimate.network.demands()[r][station];
      tightness +=
          Math.pow(estimate.twin.share(r, station), 2)
              / Math.max(1e-9, estimate.jobs[r] * (1 - estimate.presence(r, station)));
    }
    int jobs = (int) Math.round(elsewhere + queue);
    FiniteSource alone =
        new FiniteSource(estimate.network.curves().get(station), (jobs - queue) / load);
    // Another long queue makes the jobs elsewhere vary more than a source's do.
    double likeness = Math.min(1, 1 / (tightness * elsewhere));
    double exact = alone.meanQueue(jobs - 1) - alone.meanQueue(jobs) * (jobs - 1) / jobs;
    return likeness
        * (exact - correct(alone.network(jobs), CORRECTIONS, algebra).corrections[0][0]);
  }

  /**
   * @param corrections by class and station, to the queue that an arrival finds
   */
  private record Corrected(Estimate estimate, double[][] corrections) {}

  private static Corrected correct(ClosedNetwork network, int rounds, Algebra algebra) {
    int classes = network.jobs().length;
    int stations = network.curves().size();
    double[] jobs = Arrays.stream(network.jobs()).asDoubleStream().toArray();
    double[][] corrections = new double[classes][stations];
    double[][] ones = new double[classes][];
    Arrays.setAll(ones, r -> Vectors.filled(stations, 1));
    Estimate whole =
        new Estimate(network, jobs, OpenTwin.of(network, algebra), ones).settled(jobs, corrections);
    double[][][] shifts = new double[rounds > 0 ? classes : 0][classes][stations];
    for (int round = 0; round < rounds; round++) {
      double[][] next = new double[classes][stations];
      double[][][] nextShifts = new double[classes][classes][stations];
      for (int gone = 0; gone < classes; gone++) {
        double[] fewer = jobs.clone();
        fewer[gone]--;
        double[][] theirs = new double[classes][];
        for (int r = 0; r < classes; r++) {
          theirs[r] = corrections[r].clone();
          Vectors.addScaled(theirs[r], -1, shifts[r][gone]);
        }
        Estimate smaller = whole.settled(fewer, theirs);
        for (int r = 0; r < classes; r++) {
          for (int k = 0; fewer[r] > 0 && k < stations; k++) {
            nextShifts[gone][r][k] = smaller.presence(r, k) - whole.presence(r, k);
          }
          Vectors.addScaled(next[gone], fewer[r], nextShifts[gone][r]);
        }
      }
      corrections = next;
      shifts = nextShifts;
      whole = whole.settled(jobs, corrections);
    }
    return new Corrected(whole, corrections);
  }

  /**
   * The means of one population.
   *
   * @param reliefs by class and station: the stretch of that class over the twin's, which is less
   *     because a job does not wait for itself
   */
  private record Estimate(ClosedNetwork network, double[] jobs, OpenTwin twin, double[][] reliefs) {
    /** The share of its time that a job of a class is at a station. */
    double presence(int jobClass, int station) {
      return jobs[jobClass] == 0
          ? 0
          : twin.share(jobClass, station) * twin.occupancy(station).mean() / jobs[jobClass];
    }

    /** The reliefs that this estimate's queues imply. */
    private double[][] impliedReliefs(double[][] corrections) {
      double[][] implied = new double[jobs.length][network.curves().size()];
      double[] elsewhere =
          network.curves().stream().allMatch(curve -> curve.length() == 1)
              ? new double[network.curves().size()]
              : twin.variancesElsewhere();
      double[] found = new double[jobs.length];
      for (int k = 0; k < elsewhere.length; k++) {
        double queue = twin.occupancy(k).mean();
        double typical = 0;
        for (int r = 0; r < jobs.length; r++) {
          found[r] = Math.max(0, queue - presence(r, k) + corrections[r][k]);
          typical += twin.share(r, k) * found[r];
        }
        FoundQueue others = FoundQueue.of(network.curves().get(k), typical, elsewhere[k]);
        double work = 0;
        for (int r = 0; r < jobs.length; r++) {
          work += twin.share(r, k) * queue / others.stretch(found[r]);
        }
        // The corrections must not have a station do more than it can.
        double overwork = Math.max(1, work / network.curves().get(k).topSpeed());
        for (int r = 0; r < jobs.length; r++) {
          implied[r][k] = overwork * others.stretch(found[r]) / twin.stretch(k);
        }
      }
      return implied;
    }

    /**
     * The fixed point for a population near this one.
     *
     * @param corrections by class and station, to the queue that an arrival finds
     */
    Estimate settled(double[] population, double[][] corrections) {
      double tolerance = 1e-7 / Math.pow(Math.min(1e3, 1 + Vectors.sum(population)), 2);
      Estimate estimate = this;
      double damping = 1;
      double lastChange = Double.POSITIVE_INFINITY;
      for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        double[][] moved = new double[jobs.length][network.curves().size()];
        double[][] demands = new double[jobs.length][network.curves().size()];
        double[][] implied = estimate.impliedReliefs(corrections);
        double change = 0;
        for (int r = 0; r < moved.length; r++) {
          for (int k = 0; k < moved[r].length; k++) {
            double step = implied[r][k] - estimate.reliefs[r][k];
            change = Math.max(change, Math.abs(step));
            moved[r][k] = estimate.reliefs[r][k] + damping * step;
            demands[r][k] = moved[r][k] * network.demands()[r][k];
          }
        }
        estimate =
            new Estimate(network, population, estimate.twin.changed(demands, population), moved);
        if (change < tolerance && iteration > 0) {
          return estimate;
        }
        damping = change > lastChange && iteration > 1 ? Math.max(0.1, damping / 2) : damping;
        lastChange = change;
      }
      throw new ComputationException("its fixed point did not converge");
    }

    ClosedNetwork.Solution solution(String method) {
      int stations = network.curves().size();
      double[][] stretches = new double[jobs.length][stations];
      double[] throughputs = new double[jobs.length];
      for (int r = 0; r < jobs.length; r++) {
        double[] own = reliefs[r];
        Arrays.setAll(stretches[r], k -> own[k] * twin.stretch(k));
        throughputs[r] = twin.rate(r);
        // The rates keep all their digits and long queues do not, so the queues give way.
        double queueing = Vectors.dot(network.demands()[r], stretches[r]);
        double left = jobs[r] / throughputs[r] - network.delays()[r];
        if (queueing > 1e-3 * network.delays()[r]) {
          stretches[r] = Vectors.scaled(stretches[r], left / queueing);
        }
      }
      return new ClosedNetwork.Solution(
          throughputs,
          stretches,
          IntStream.range(0, stations).mapToDouble(twin::stretch).toArray(),
          method);
    }
  }
}
