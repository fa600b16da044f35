package dev.sojourn.fitter.size;

import dev.sojourn.api.law.Sample;
import java.util.List;
import java.util.stream.Stream;

/**
 * A sample in bins of equal relative width. An Erlang's log-density is linear in x and log x, so a
 * bin keeps the mean of both.
 *
 * @param weights summing to 1
 * @param means of x
 * @param logs means of log x
 */
record Bins(double[] weights, double[] means, double[] logs) {
  static Bins of(Sample sample, int most) {
    double start = Math.log(sample.value(0));
    double width = (Math.log(sample.value(sample.size() - 1)) - start) / (most - 1);
    double[][] sums = new double[most][3];
    for (int i = 0; i < sample.size(); i++) {
      double log = Math.log(sample.value(i));
      double[] bin = sums[sample.size() <= most ? i : (int) ((log - start) / width)];
      bin[0] += sample.weight(i);
      bin[1] += sample.weight(i) * sample.value(i);
      bin[2] += sample.weight(i) * log;
    }
    List<double[]> used = Stream.of(sums).filter(bin -> bin[0] > 0).toList();
    return new Bins(
        used.stream().mapToDouble(bin -> bin[0] / sample.count()).toArray(),
        used.stream().mapToDouble(bin -> bin[1] / bin[0]).toArray(),
        used.stream().mapToDouble(bin -> bin[2] / bin[0]).toArray());
  }
}
