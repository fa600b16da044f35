package dev.sojourn.model.network;

import dev.sojourn.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The machine repair model: one station, whose jobs each need a unit of work after a delay. */
record FiniteSource(SpeedCurve curve, double delay) {
  ClosedNetwork network(int jobs) {
    return new ClosedNetwork(
        List.of(curve), new double[][] {{1}}, new double[] {delay}, new int[] {jobs});
  }

  double meanQueue(int jobs) {
    double[] logWeights = new double[jobs + 1];
    for (int n = 1; n <= jobs; n++) {
      logWeights[n] = logWeights[n - 1] + Math.log((jobs - n + 1) / delay / curve.speed(n));
    }
    double peak = Arrays.stream(logWeights).max().orElseThrow();
    double[] weights = Arrays.stream(logWeights).map(each -> Math.exp(each - peak)).toArray();
    return IntStream.rangeClosed(0, jobs).mapToDouble(n -> n * weights[n]).sum()
        / Vectors.sum(weights);
  }
}
