package dev.sojourn.numerics.queue;

import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.law.PhaseType;
import dev.sojourn.api.result.Result;
import dev.sojourn.numerics.chain.Reduction;
import dev.sojourn.numerics.law.Decay;
import dev.sojourn.numerics.law.Roots;
import dev.sojourn.numerics.linear.Algebra;
import dev.sojourn.numerics.linear.Dense;
import dev.sojourn.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The distribution of a response time.
 *
 * @param survival P(response &gt; t)
 */
public record ResponseTime(DoubleUnaryOperator survival) {
  /** Dense exponentials of more phases than this take over some seconds. */
  static final int MOST_PHASES = 600;

  /** Sets {@code responseP50}, {@code responseP95} and {@code responseP99}. */
  public void addPercentiles(Result.Builder result, double mean) {
    for (int percent : new int[] {50, 95, 99}) {
      result.measure(
          "responseP" + percent,
          Roots.ofRising(t -> 1 - percent / 100.0 - survival.applyAsDouble(t), mean));
    }
  }

  /** For M/PH/1; empty if the service has too many phases. */
  public static Optional<ResponseTime> ofPoisson(double rate, PhaseType service, Algebra algebra) {
    return unbounded(Arrivals.poisson(rate), service, 1, new double[] {1}, 1, algebra);
  }

  /**
   * The work in a MAP/PH/1 queue is a fluid that rises through each arriving service and falls at
   * rate 1 (Ramaswami 1999). The density of rising at height x is c·exp(K·x), and a rise that ends
   * at x is a response time of x.
   *
   * @param starting in proportion to the rate of requests that find it empty, by arrival phase
   *     after them
   * @param waiting with several servers, the share of requests that wait; their own service then
   *     follows
   */
  static Optional<ResponseTime> unbounded(
      Arrivals arrivals,
      PhaseType service,
      int servers,
      double[] starting,
      double waiting,
      Algebra algebra) {
    int phases = service.phases();
    int size = arrivals.phases() * phases;
    if (size > MOST_PHASES) {
      return Optional.empty();
    }
    double[] exits = Vectors.scaled(service.exitRates(), servers);
    DMatrixRMaj restart = Dense.outer(exits, service.start());
    DMatrixRMaj rising =
        kron(
            CommonOps_DDRM.identity(arrivals.phases()),
            Dense.plus(
                Dense.scaled(Dense.of(service.generator()), servers),
                Dense.scaled(restart, arrivals.batch())));
    DMatrixRMaj ends =
        busyPeriodEnds(arrivals, rising, Dense.scaled(restart, 1 - arrivals.batch()), algebra);
    DMatrixRMaj growth =
        Dense.plus(
            rising,
            algebra.times(ends, kron(Dense.of(arrivals.d1()), Dense.of(service.initial()))));
    double[] finishing = IntStream.range(0, size).mapToDouble(i -> exits[i % phases]).toArray();
    double[] beyond = algebra.invert(Dense.scaled(growth, -1)).times(finishing);
    double[] start = Dense.outer(starting, service.start()).data;
    double total = Vectors.dot(start, beyond);
    if (servers == 1) {
      return Optional.of(of(Vectors.scaled(start, 1 / total), growth, beyond, algebra));
    }
    DMatrixRMaj thenService = new DMatrixRMaj(size + 1, size + 1);
    CommonOps_DDRM.insert(growth, thenService, 0, 0);
    CommonOps_DDRM.insert(DMatrixRMaj.wrap(size, 1, finishing), thenService, 0, size);
    thenService.set(size, size, service.generator().get(0, 0));
    return Optional.of(
        of(
            append(Vectors.scaled(start, total > 0 ? waiting / total : 0), 1 - waiting),
            thenService,
            append(beyond, 1),
            algebra));
  }

  /**
   * Ψ: the arrival phase at the end of the busy period that a rise starts, which is G summed over
   * service phases.
   */
  private static DMatrixRMaj busyPeriodEnds(
      Arrivals arrivals, DMatrixRMaj rising, DMatrixRMaj restart, Algebra algebra) {
    DMatrixRMaj identity = CommonOps_DDRM.identity(arrivals.phases());
    DMatrixRMaj sum =
        kron(identity, DMatrixRMaj.wrap(restart.numRows, 1, Vectors.filled(restart.numRows, 1)));
    if (arrivals.phases() == 1) {
      return sum;
    }
    DMatrixRMaj same = CommonOps_DDRM.identity(restart.numRows);
    List<DMatrixRMaj> blocks =
        List.of(
            kron(identity, restart),
            Dense.plus(rising, kron(Dense.of(arrivals.d0()), same)),
            kron(Dense.of(arrivals.d1()), same));
    return algebra.times(new Reduction(algebra, true).solve(blocks, Reduction.Method.CYCLIC), sum);
  }

  private static DMatrixRMaj kron(DMatrixRMaj left, DMatrixRMaj right) {
    return CommonOps_DDRM.kron(left, right, null);
  }

  private static double[] append(double[] vector, double last) {
    return DoubleStream.concat(Arrays.stream(vector), DoubleStream.of(last)).toArray();
  }

  static ResponseTime of(double[] start, DMatrixRMaj rates, double[] weights, Algebra algebra) {
    Decay decay = new Decay(rates, algebra);
    return new ResponseTime(t -> Vectors.dot(decay.after(start, t), weights));
  }
}
