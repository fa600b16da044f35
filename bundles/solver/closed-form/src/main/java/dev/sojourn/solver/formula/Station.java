package dev.sojourn.solver.formula;

import dev.sojourn.api.policy.Cut;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.api.solve.Cluster;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One M/G/1 server of a cluster.
 *
 * @param share of all requests
 * @param rate of its arrivals
 * @param inverse E[1/S] of its service time S
 * @param mean E[S]
 * @param second E[S²]
 * @param third E[S³]
 */
record Station(
    double share, double rate, double inverse, double mean, double second, double third) {
  static Station of(Cluster cluster, @Nullable Routing routing, int server) {
    Setup setup = cluster.setup();
    double chance = routing instanceof Routing.Shares split ? split.shares().get(server) : 1;
    Cut from = routing instanceof Routing.SizeRanges ranges ? ranges.from(server) : Cut.BOTTOM;
    Cut to = routing instanceof Routing.SizeRanges ranges ? ranges.to(server) : Cut.TOP;
    double mass = setup.sizes().moment(0, from, to);
    IntToDoubleFunction moment =
        k ->
            mass == 0
                ? 0
                : setup.sizes().moment(k, from, to)
                    / mass
                    / Math.pow(setup.farm().speeds().get(server), k);
    return new Station(
        chance * mass,
        setup.arrivalRate() * chance * mass,
        moment.applyAsDouble(-1),
        moment.applyAsDouble(1),
        moment.applyAsDouble(2),
        moment.applyAsDouble(3));
  }

  double load() {
    return rate * mean;
  }

  /** Theorem 1, the Pollaczek–Khinchine formula. */
  double meanWait() {
    return rate * second / (2 * (1 - load()));
  }

  /** E[W²], from the variance in Theorem 1. */
  double waitSquared() {
    return 2 * meanWait() * meanWait() + rate * third / (3 * (1 - load()));
  }
}
