package dev.sojourn.model.cluster;

import dev.sojourn.api.Limit;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.law.Arrivals;
import dev.sojourn.api.law.Distribution;
import dev.sojourn.api.policy.Balancing;
import dev.sojourn.api.policy.Cut;
import dev.sojourn.api.policy.Discipline;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Objective;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Routing;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.api.policy.Sizes;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.solve.Cluster;
import dev.sojourn.api.solve.Formulation;
import dev.sojourn.api.solve.LevelChain;
import dev.sojourn.api.solve.ModelKind;
import dev.sojourn.api.solve.Workbench;
import dev.sojourn.numerics.law.ArrivalStream;
import dev.sojourn.numerics.law.LawSizes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * Servers behind a balancer. It offers an exact chain where the policy has one, beside the cluster
 * itself for formulas and simulation.
 */
@Component
@Plugin(name = "cluster", about = "Servers behind a load balancer, under any policy")
public final class ClusterKind implements ModelKind {
  @Override
  public Result evaluate(Parameters keys, Workbench workbench) {
    keys.allow(
        "servers",
        "size",
        "policy",
        "load",
        "arrivalRate",
        "arrivals",
        "discipline",
        "capacity",
        "objective",
        "workers",
        "speeds",
        "stale",
        "cutoffs",
        "choices",
        "window",
        "options");
    Distribution size = workbench.distribution(keys.section("size"));
    Farm farm = farm(keys);
    Arrivals arrivals = arrivals(keys, workbench, farm.power() / size.mean());
    Policy policy = workbench.policy(keys.has("policy") ? keys.text("policy") : "auto");
    if (policy.needs().contains(Knowledge.PATH) || policy.needs().contains(Knowledge.CACHES)) {
      throw keys.error(
          "policy",
          "needs the paths of requests, which only a log has. Use it with replay or plan.");
    }
    Objective objective =
        switch (keys.choice(
            "objective", "meanWait", "meanResponse", "meanSlowdown", "mean", "slowdown", "p99")) {
          case "meanSlowdown", "slowdown" -> Objective.SLOWDOWN;
          case "p99" -> Objective.P99;
          default -> Objective.MEAN;
        };
    Setup setup =
        new Setup(
            farm,
            new LawSizes(size),
            ArrivalStream.rate(arrivals),
            objective,
            workbench.options(policyOptions(keys)));
    Optional<Routing> routing = policy.routing(setup);
    Cluster cluster =
        new Cluster(
            arrivals, size, new Settled(policy, routing), setup, keys.nonNegative("stale", 0));
    cluster.requireStable();
    List<Formulation<?, Result>> ways = new ArrayList<>();
    ways.add(new Formulation<>(cluster, solution -> solution));
    routing
        .flatMap(rule -> ExactChains.of(cluster, rule))
        .ifPresentOrElse(
            ways::add,
            () ->
                workbench.explainMissing(
                    LevelChain.class, ExactChains.obstacle(cluster, routing.orElse(null))));
    Result.Builder result = workbench.solveAny(ways).toBuilder();
    if (routing.orElse(null) instanceof Routing.SizeRanges ranges) {
      result.measure("cutoffs", ranges.cuts().stream().map(Cut::size).toList());
      result.measure(
          "serverScv",
          IntStream.range(0, farm.servers())
              .mapToObj(i -> scv(setup.sizes(), ranges.from(i), ranges.to(i)))
              .toList());
    } else if (!policy.needs().contains(Knowledge.SIZE)) {
      result.measure("sizeScv", size.scv());
    }
    return result.build();
  }

  /** The squared coefficient of variation of the sizes that one server gets. */
  private static double scv(Sizes sizes, Cut from, Cut to) {
    double work = sizes.moment(1, from, to);
    return work == 0
        ? 0
        : Math.max(0, sizes.moment(2, from, to) / work * sizes.moment(0, from, to) / work - 1);
  }

  /**
   * Keeps a policy's rule, since a search for cutoffs is too dear to repeat for each solver that
   * asks.
   */
  private record Settled(Policy policy, Optional<Routing> rule) implements Policy {
    @Override
    public Set<Knowledge> needs() {
      return policy.needs();
    }

    @Override
    public Dispatcher start(Setup setup, RandomGenerator random) {
      return policy.start(setup, random);
    }

    @Override
    public Dispatcher start(Setup setup, RandomGenerator random, Balancing balancing) {
      return policy.start(setup, random, balancing);
    }

    @Override
    public int mostInFlight(Setup setup) {
      return policy.mostInFlight(setup);
    }

    @Override
    public boolean suits(Setup setup) {
      return policy.suits(setup);
    }

    @Override
    public Optional<Routing> routing(Setup setup) {
      return rule;
    }
  }

  private static Farm farm(Parameters keys) {
    int servers = keys.integer("servers", 1, Limit.SERVERS.most());
    int workers = keys.integer("workers", 1, Limit.SERVERS.most(), 1);
    List<Double> speeds =
        keys.has("speeds")
            ? Arrays.stream(keys.numbers("speeds")).boxed().toList()
            : Farm.of(servers).speeds();
    if (speeds.size() != servers || speeds.contains(0.0)) {
      throw keys.error(
          "speeds", "must have a number above 0 for each of the " + servers + " servers.");
    }
    return new Farm(
        speeds,
        workers,
        Discipline.from(keys),
        keys.integer("capacity", workers, Limit.STATES.most(), Farm.UNBOUNDED));
  }

  private static Arrivals arrivals(Parameters keys, Workbench workbench, double fullRate) {
    if (Stream.of("load", "arrivalRate", "arrivals").filter(keys::has).count() != 1) {
      throw keys.error(
          "load", "or 'arrivalRate' or 'arrivals' sets the traffic. Give exactly one of them.");
    }
    return keys.has("arrivals")
        ? workbench.arrivals(keys.section("arrivals"))
        : Arrivals.poisson(
            keys.has("load") ? keys.positive("load") * fullRate : keys.positive("arrivalRate"));
  }

  private static Map<String, Object> policyOptions(Parameters keys) {
    Map<String, Object> options = new HashMap<>();
    if (keys.has("options")) {
      keys.section("options")
          .keys()
          .forEach(key -> options.put(key, keys.section("options").value(key)));
    }
    Stream.of("cutoffs", "choices", "window")
        .filter(keys::has)
        .forEach(key -> options.put(key, keys.value(key)));
    return options;
  }
}
