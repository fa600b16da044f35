package dev.sojourn.numerics.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.law.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each law's density, tail, moments and sampler, against each other by independent integration. */
class DistributionsTest {
  static Stream<Distribution> laws() {
    Mixture stages =
        new Mixture(
            List.of(
                new Mixture.Branch(1, new Stages(7, 9, 1.5)),
                new Mixture.Branch(2, Stages.erlang(3, 0.5))));
    return Stream.of(
        Mixture.exponential(2),
        Mixture.erlang(5, 2),
        stages,
        new PhaseLaw(stages.phaseType().orElseThrow()),
        new Lognormal(0.3, 0.9),
        new BoundedPareto(0.5, 40, 1),
        new BoundedPareto(0.5, 40, 2));
  }

  private static double simpson(DoubleUnaryOperator function, double from, double to) {
    double step = (to - from) / 2000;
    return IntStream.rangeClosed(0, 2000)
            .mapToDouble(
                i ->
                    (i % 2000 == 0 ? 1 : 2 + 2 * (i % 2)) * function.applyAsDouble(from + i * step))
            .sum()
        * step
        / 3;
  }

  @ParameterizedTest
  @MethodSource("laws")
  void partialMomentsAndTheTailIntegrateTheDensity(Distribution law) {
    for (int k : new int[] {-1, 0, 1, 2, 3}) {
      double expected = simpson(x -> Math.pow(x, k) * Math.exp(law.logDensity(x)), 0.7, 6);
      assertEquals(expected, law.partialMoment(k, 0.7, 6), 1e-8 * expected, "order " + k);
    }
    assertEquals(law.partialMoment(0, 0.7, 6), law.survival(0.7) - law.survival(6), 1e-10);
  }

  @ParameterizedTest
  @MethodSource("laws")
  void drawsFollowTheTail(Distribution law) {
    SplittableRandom random = new SplittableRandom(1);
    assertEquals(
        law.survival(2),
        DoubleStream.generate(() -> law.sample(random)).limit(100_000).filter(x -> x > 2).count()
            / 1e5,
        0.006);
  }

  @Test
  void aLargeTallyKeepsItsMeanAndNearlyItsVariance() {
    double[] values = new SplittableRandom(2).doubles(300_000).map(u -> Math.exp(20 * u)).toArray();
    Sample sample = Tally.sampleOf(values);
    assertThat(sample.size()).isLessThanOrEqualTo(1 << 15);
    assertEquals(1, Arrays.stream(values).average().orElseThrow() / sample.mean(), 1e-12);
    assertEquals(
        1,
        Arrays.stream(values).map(x -> x * x).average().orElseThrow() / sample.average(x -> x * x),
        1e-6);
  }
}
