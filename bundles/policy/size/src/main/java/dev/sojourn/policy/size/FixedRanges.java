package dev.sojourn.policy.size;

import dev.sojourn.api.policy.Cut;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;

/** A policy whose cutoffs are chosen before the run. */
abstract class FixedRanges implements Policy {
  abstract List<Cut> cuts(Setup setup);

  @Override
  public final Set<Knowledge> needs() {
    return Set.of(Knowledge.SIZE);
  }

  @Override
  public final Dispatcher start(Setup setup, RandomGenerator random) {
    Routing.SizeRanges ranges = new Routing.SizeRanges(cuts(setup));
    return now -> ranges.server(now.size(), random.nextDouble());
  }

  @Override
  public final Optional<Routing> routing(Setup setup) {
    return Optional.of(new Routing.SizeRanges(cuts(setup)));
  }

  /** The share of all work below each cutoff that loads every server alike. */
  static double[] equalLoadShares(Farm farm) {
    double[] shares =
        farm.shares().stream().limit(farm.servers() - 1L).mapToDouble(share -> share).toArray();
    Arrays.parallelPrefix(shares, Double::sum);
    return shares;
  }
}
