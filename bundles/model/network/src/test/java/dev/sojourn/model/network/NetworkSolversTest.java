package dev.sojourn.model.network;

import static dev.sojourn.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.api.solve.Offer;
import dev.sojourn.api.solve.Solver;
import dev.sojourn.numerics.linear.Vectors;
import dev.sojourn.testkit.TestContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The solvers against each other, on random networks. */
class NetworkSolversTest {
  private static final int NETWORKS = Integer.getInteger("networks", 24);

  private static double spread(SplittableRandom random, double most) {
    return Math.exp(random.nextDouble() * Math.log(most));
  }

  /** Think times put it between half and twice the load at which a station saturates. */
  private static ClosedNetwork draw(
      SplittableRandom random, int classes, double jobs, int servers) {
    int stations = random.nextInt(2, 9);
    int[] counts =
        IntStream.range(0, stations).map(k -> (int) spread(random, servers + 1)).toArray();
    int[] population =
        IntStream.range(0, classes).map(r -> (int) spread(random, jobs)).sorted().toArray();
    double[][] demands = new double[classes][stations];
    double[] delays = new double[classes];
    for (int r = 0; r < classes; r++) {
      double slowest = 0;
      for (int k = 0; k < stations; k++) {
        demands[r][k] = k > 0 && random.nextInt(5) == 0 ? 0 : counts[k] * spread(random, 10);
        slowest = Math.max(slowest, demands[r][k] / counts[k]);
      }
      delays[r] = random.nextInt(4) == 0 ? 0 : population[r] * slowest * spread(random, 4) / 2;
    }
    return new ClosedNetwork(
        Arrays.stream(counts).mapToObj(SpeedCurve::ofServers).toList(),
        demands,
        delays,
        population);
  }

  private static ClosedNetwork.Solution solve(
      Solver<ClosedNetwork, ClosedNetwork.Solution> solver, ClosedNetwork network) {
    ClosedNetwork.Solution solution = solver.solve(network, new TestContext());
    network.check(solution);
    return solution;
  }

  @Test
  void theExactSolversAgree() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < NETWORKS; i++) {
      int classes = 1 + i % 4;
      ClosedNetwork network = draw(random, classes, Math.pow(1e5, 1.0 / classes), 1);
      ClosedNetwork.Solution one = solve(new Mva(), network);
      ClosedNetwork.Solution other = solve(new Convolution(), network);
      for (int k = 0; k < network.curves().size(); k++) {
        assertClose(one.outsiderStretches()[k], other.outsiderStretches()[k], 1e-9);
        assertClose(one.stretches()[0][k], other.stretches()[0][k], 1e-9);
      }
    }
  }

  /** The warning on an approximate result, and the manual, quote these errors. */
  @Test
  void theApproximationIsAsNearAsItsWarningSays() {
    SplittableRandom random = new SplittableRandom(2);
    double[] throughputErrors = new double[NETWORKS];
    double[] responseErrors = new double[NETWORKS];
    for (int i = 0; i < NETWORKS; i++) {
      int classes = 1 + i % 5;
      ClosedNetwork network =
          draw(random, classes, Math.min(5000, Math.pow(2e5, 1.0 / classes)), i % 2 == 0 ? 1 : 32);
      ClosedNetwork.Solution exact = solve(new Convolution(), network);
      ClosedNetwork.Solution near = solve(new Linearizer(), network);
      for (int r = 0; r < classes; r++) {
        double ratio =
            Vectors.dot(network.demands()[r], near.stretches()[r])
                / Vectors.dot(network.demands()[r], exact.stretches()[r]);
        responseErrors[i] = Math.max(responseErrors[i], Math.abs(ratio - 1));
        throughputErrors[i] =
            Math.max(
                throughputErrors[i], Math.abs(near.throughputs()[r] / exact.throughputs()[r] - 1));
      }
    }
    double throughputError = usual("throughput", throughputErrors);
    assertThat(usual("response", responseErrors)).isLessThan(0.03);
    assertThat(throughputError).isLessThan(0.03);
  }

  /** Like classes together are one class, which convolution solves exactly. */
  @ParameterizedTest
  @CsvSource({"1, 0.97", "1, 1", "2, 0.98", "2, 1.02", "16, 1"})
  void theApproximationHoldsWhereManyJobsJustSaturateAStation(int servers, double load) {
    List<SpeedCurve> station = List.of(SpeedCurve.ofServers(servers));
    double delay = 3200 / load;
    ClosedNetwork merged =
        new ClosedNetwork(
            station, new double[][] {{servers}}, new double[] {delay}, new int[] {3200});
    ClosedNetwork eight =
        new ClosedNetwork(
            station,
            Collections.nCopies(8, new double[] {servers}).toArray(double[][]::new),
            Vectors.filled(8, delay),
            IntStream.range(0, 8).map(r -> 400).toArray());
    assertClose(
        solve(new Convolution(), merged).stretches()[0][0],
        solve(new Linearizer(), eight).stretches()[0][0],
        0.01);
  }

  private static double usual(String measure, double[] errors) {
    Arrays.sort(errors);
    double usual = errors[errors.length * 95 / 100];
    System.out.printf(
        Locale.ROOT,
        "%s error: median %.4f, 95%% %.4f, worst %.4f%n",
        measure,
        errors[errors.length / 2],
        usual,
        errors[errors.length - 1]);
    return usual;
  }

  @Test
  void theApproximationConvergesAtAnySize() {
    SplittableRandom random = new SplittableRandom(3);
    for (int i = 0; i < NETWORKS; i++) {
      ClosedNetwork network =
          draw(random, 1 + i % 12, Math.pow(10, 1 + i % 9), i % 2 == 0 ? 1 : 200);
      assertThat(network.check(new Linearizer().solve(network, new TestContext())))
          .isLessThan(1e-8);
    }
  }

  private static Offer offerToApproximate(SpeedCurve curve) {
    return new Linearizer()
        .offer(
            new ClosedNetwork(
                List.of(curve), new double[][] {{1}}, new double[] {350}, new int[] {180}));
  }

  @Test
  void theApproximationDeclinesSpeedsThatFall() {
    for (SpeedCurve curve : List.of(new SpeedCurve(1, 0.9, 0.5), new SpeedCurve(2, 1, 3))) {
      assertThat(offerToApproximate(curve).accepted()).isFalse();
      assertThat(offerToApproximate(curve).reason()).contains("'speeds' fall", "convolution");
    }
    // Servers beside an open load never slow down, though their speeds are rounded.
    for (double load : new double[] {0, 1e-9, 700, 1999.999}) {
      assertThat(offerToApproximate(SpeedCurve.ofServers(2000).beside(load, 2000)).accepted())
          .isTrue();
    }
  }
}
