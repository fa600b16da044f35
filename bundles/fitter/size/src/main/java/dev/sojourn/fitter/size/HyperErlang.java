package dev.sojourn.fitter.size;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.law.Fitter;
import dev.sojourn.api.law.Law;
import dev.sojourn.api.law.Sample;
import dev.sojourn.numerics.law.Mixture;
import dev.sojourn.numerics.law.Stages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * The most likely mixture of Erlangs with {@code phases} (8) in all. Every ordered way to share the
 * phases among branches starts a race, or a seeded choice of ways when there are too many. The
 * worse half drops out after each heat.
 */
@Component
@Plugin(
    name = "hyper-erlang",
    about = "A mixture of Erlangs by EM, searching the branch structure for --phases")
public final class HyperErlang implements Fitter {
  private static final int MOST_STRUCTURES = 256;
  private static final int FINALISTS = 3;

  @Override
  public Law fit(Sample sample, Parameters options) {
    int phases = options.integer("phases", 1, 256, 8);
    Bins coarse = Bins.of(sample, 160);
    List<ErlangEm> field = new ArrayList<>();
    for (List<Integer> orders : structures(phases)) {
      field.add(start(orders, place -> sample.quantile(place)));
      field.add(start(orders, place -> spread(sample, 0.02, place)));
      field.add(start(orders, place -> spread(sample, 0.3, place)));
    }
    Comparator<ErlangEm> bestFirst = Comparator.comparingDouble(ErlangEm::logLikelihood).reversed();
    for (int steps = 16; field.size() > FINALISTS; steps += steps / 2) {
      for (ErlangEm runner : field) {
        runner.improve(coarse, steps);
      }
      field.sort(bestFirst);
      field = new ArrayList<>(field.subList(0, Math.max(FINALISTS, field.size() / 2)));
    }
    Bins fine = Bins.of(sample, 2048);
    return field.stream()
        .map(runner -> runner.improve(fine, 300))
        .min(bestFirst)
        .orElseThrow()
        .law();
  }

  /** A size between a low quantile and the largest, evenly in the logarithm. */
  private static double spread(Sample sample, double from, double place) {
    double low = sample.quantile(from);
    return low * Math.pow(sample.value(sample.size() - 1) / low, place);
  }

  private static ErlangEm start(List<Integer> orders, DoubleUnaryOperator meanAt) {
    int count = orders.size();
    return new ErlangEm(
        IntStream.range(0, count)
            .mapToObj(
                m ->
                    new Mixture.Branch(
                        1.0 / count,
                        Stages.erlang(
                            orders.get(m),
                            orders.get(m) / meanAt.applyAsDouble((m + 0.5) / count))))
            .toList());
  }

  /** Orders of the branches from the smallest sizes to the largest. */
  private static Set<List<Integer>> structures(int phases) {
    Set<List<Integer>> structures = new LinkedHashSet<>();
    SplittableRandom random = new SplittableRandom(phases);
    boolean all = phases <= 1 + Integer.numberOfTrailingZeros(MOST_STRUCTURES);
    for (int pattern = 0; pattern < (all ? 1 << phases - 1 : MOST_STRUCTURES); pattern++) {
      double chance = pattern % 12 / (phases - 1.0);
      List<Integer> orders = new ArrayList<>(List.of(1));
      for (int i = 1; i < phases; i++) {
        if (all ? (pattern >> i - 1 & 1) == 1 : random.nextDouble() < chance) {
          orders.add(1);
        } else {
          orders.set(orders.size() - 1, orders.get(orders.size() - 1) + 1);
        }
      }
      structures.add(orders);
    }
    return structures;
  }
}
