package dev.sojourn.planning.sizing;

import static java.util.Objects.requireNonNull;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Limit;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.planning.prediction.Replay;
import dev.sojourn.planning.scenario.ClusterScenario;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What targets ask of one policy. */
public final class Sizing {
  public static final Sizing NONE =
      new Sizing(Optional.empty(), Obstacle.NONE, false, OptionalDouble::empty);

  /** So many times the clients would outnumber the logged requests, and nothing would change. */
  private static final double MOST_CLIENTS = 1024;

  private static final double FINEST_STEP = 1.005;

  /** New visitors bring chance, which a finer step than this would only chase. */
  private static final double MODELLED_STEP = 1.03;

  private static final double LEAST_HEADROOM = 1.0 / 1024;
  private static final int SMALL = 4;

  /** What keeps the search from an answer. */
  public enum Obstacle {
    NONE,
    /** No number of servers would do under any policy. */
    FLOOR,
    /** The most servers that are tried do not do under this one. */
    POLICY,
    /** The policy's options fix the number of servers. */
    FIXED_COUNT
  }

  private final Optional<Replay> fewest;
  private final Obstacle obstacle;
  private final boolean metAsGiven;
  private final Supplier<OptionalDouble> headroomSearch;
  private @Nullable OptionalDouble headroom;

  private Sizing(
      Optional<Replay> fewest,
      Obstacle obstacle,
      boolean metAsGiven,
      Supplier<OptionalDouble> headroomSearch) {
    this.fewest = fewest;
    this.obstacle = obstacle;
    this.metAsGiven = metAsGiven;
    this.headroomSearch = headroomSearch;
  }

  /** Searches for the fewest servers, unless a barrier makes that pointless. */
  public static Sizing of(Replay given, Targets targets, Optional<Floor.Barrier> barrier) {
    if (barrier.filter(found -> found.reason() != Floor.Reason.SHARED).isPresent()) {
      return new Sizing(Optional.empty(), Obstacle.FLOOR, false, OptionalDouble::empty);
    }
    boolean met = targets.metBy(given);
    Supplier<OptionalDouble> headroom = () -> searchHeadroom(given, targets);
    if (barrier.isPresent()) {
      return new Sizing(Optional.empty(), Obstacle.FLOOR, met, headroom);
    }
    try {
      Optional<Replay> fewest = searchFewest(given, targets);
      return new Sizing(fewest, fewest.isEmpty() ? Obstacle.POLICY : Obstacle.NONE, met, headroom);
    } catch (InputException fixedCount) {
      return new Sizing(
          Optional.of(given).filter(unused -> met), Obstacle.FIXED_COUNT, met, headroom);
    }
  }

  /** The replay on the fewest servers that meet the targets. */
  public Optional<Replay> fewest() {
    return fewest;
  }

  public Obstacle obstacle() {
    return obstacle;
  }

  /** Whether the given servers meet them, so that the headroom is at least 1. */
  public boolean isMetAsGiven() {
    return metAsGiven;
  }

  /**
   * The largest multiple of this traffic that meets them on the given servers. It is searched for
   * when first asked.
   */
  public synchronized OptionalDouble headroom() {
    if (headroom == null) {
      headroom = headroomSearch.get();
    }
    return headroom;
  }

  /** The fewest servers; infinite if there are none. */
  public double servers() {
    return fewest
        .map(replay -> (double) replay.scenario().servers())
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Far past what the peak load needs, a policy that still fails is keeping some requests together.
   */
  public static int most(ClusterScenario scenario) {
    double atPeak = scenario.span() > 0 ? scenario.peakLoad() * scenario.servers() : 0;
    // A real cluster is known, and nobody would grow it many times over for the sake of a policy.
    return (int)
        Math.min(
            Limit.SERVERS.most(),
            scenario.subject().isReal()
                ? 8 + 4 * Math.max(atPeak, scenario.servers())
                : Math.max(1024, 16 * atPeak));
  }

  /**
   * Starts from square-root staffing at the peak (Halfin and Whitt, 1981). Policies that hash or
   * split by size do not improve steadily, so the next few below are tried as well.
   */
  static Optional<Replay> searchFewest(Replay given, Targets targets) {
    ClusterScenario scenario = given.scenario();
    Map<Integer, Replay> tried =
        new HashMap<>(
            scenario.model().timeline().absences().isEmpty()
                ? Map.of(scenario.servers(), given)
                : Map.of());
    IntPredicate enough =
        count ->
            targets.metBy(
                tried.computeIfAbsent(
                    count, unknown -> targets.tried(given, scenario.withServers(count))));
    boolean allWorkIsDone =
        scenario.conditions().cacheSize() == 0
            && scenario.farm().uniform()
            && scenario.span() > 0
            && !scenario.isLoadTest()
            && targets.list().stream().noneMatch(Target::isOfErrors);
    int setApart =
        (int) scenario.model().backends().stream().filter(each -> each.pool() > 0).count();
    int least =
        1
            + Math.max(
                setApart,
                allWorkIsDone
                    ? (int) Math.min(most(scenario), scenario.meanLoad() * scenario.servers())
                    : 0);
    double busy = allWorkIsDone ? scenario.peakLoad() * scenario.servers() : scenario.servers();
    // The fastest of a small mixed cluster may do alone what they cannot do beside the slow ones.
    int guess =
        !scenario.farm().uniform() && scenario.servers() <= SMALL
            ? least
            : (int) Math.ceil(busy + Math.sqrt(busy / scenario.farm().workers()));
    OptionalInt found = ServerSearch.fewest(least, guess, most(scenario), enough);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    int high = found.getAsInt();
    boolean steady =
        Collections.disjoint(given.policy().needs(), Set.of(Knowledge.SIZE, Knowledge.PATH));
    for (int count = high - 2; !steady && count >= least && count >= high - 3; count--) {
      high = enough.test(count) ? count : high;
    }
    return Optional.of(requireNonNull(tried.get(high)));
  }

  /** Bisects, below the traffic at which the work alone fills the servers. */
  public static OptionalDouble searchHeadroom(Replay given, Targets targets) {
    ClusterScenario scenario = given.scenario();
    DoublePredicate meets =
        multiple ->
            targets.metBy(
                targets.tried(given, scenario.withTraffic(scenario.traffic() * multiple)));
    boolean rising = targets.metBy(given);
    if (!(scenario.span() > 0) || (rising && scenario.isLoadTest() && meets.test(MOST_CLIENTS))) {
      return rising ? OptionalDouble.of(Double.POSITIVE_INFINITY) : OptionalDouble.empty();
    }
    double full =
        scenario.subject().isReal()
                && !scenario.isLoadTest()
                && scenario.conditions().cacheSize() == 0
                && scenario.meanLoad() > 0
            ? 1.05 / scenario.meanLoad()
            : Double.POSITIVE_INFINITY;
    double low = rising ? 1 : Math.min(1, full) / 2;
    double high = rising ? Math.max(1, Math.min(4, full)) : 2 * low;
    while (rising ? high < full && meets.test(high) : !meets.test(low)) {
      double next = rising ? Math.min(full, 4 * high) : low / 4;
      high = rising ? high : low;
      low = rising ? high : next;
      high = rising ? next : high;
      if (low < LEAST_HEADROOM || Double.isInfinite(high)) {
        return rising ? OptionalDouble.of(high) : OptionalDouble.empty();
      }
    }
    while (high > low * (scenario.subject().isReal() ? MODELLED_STEP : FINEST_STEP)) {
      double middle = Math.sqrt(low * high);
      if (meets.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return OptionalDouble.of(low);
  }
}
