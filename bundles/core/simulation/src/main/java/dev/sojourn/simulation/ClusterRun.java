package dev.sojourn.simulation;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.cluster.ClusterModel;
import dev.sojourn.api.cluster.Front;
import dev.sojourn.api.cluster.Route;
import dev.sojourn.api.cluster.Timeline;
import dev.sojourn.numerics.simulation.Balancers;
import dev.sojourn.numerics.simulation.EventSimulator;
import dev.sojourn.numerics.simulation.JobHeap;
import dev.sojourn.numerics.simulation.Simulator;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One day of a cluster: clients, balancers with their limits, and backends that come and go. For
 * one thread.
 */
public final class ClusterRun implements EventSimulator.Listener {
  private static final long ROUTING_SALT = 0x5bd1e995L;

  /**
   * Is told what became of each try, as the balancer would log it. A client's repeat is a try of
   * its own.
   */
  public interface Observer {
    /** A backend answered, after so many seconds of the request's own. */
    void answered(
        int request, int backend, double arrived, double sent, double finished, double own);

    /** The balancer gave up or refused. The backend is −1 if the request never reached one. */
    void gaveUp(int request, int backend, double arrived, double sent, double now);
  }

  private final ClusterModel model;
  private final Day day;
  private final Steering steering;
  private final Observer observer;
  private final Front.Limits limits;
  private final Timeline timeline;
  private final double[] changes;
  private final RandomGenerator random;
  private final Servers servers;
  private final EventSimulator simulator;
  private final Tries tries;
  private final ArrivalClock clock;
  private final Map<Long, Integer> backendOfVisitor = new HashMap<>();
  private final BitSet serving = new BitSet();

  /** Tries by when their time runs out, or by its complement if that is their time in the queue. */
  private final JobHeap deadlines = new JobHeap();

  /** Tries whose clients are about to repeat them. */
  private final ArrayDeque<Integer> repeats = new ArrayDeque<>();

  private int nextChange;

  private ClusterRun(
      ClusterModel model, Day day, Steering steering, Observer observer, @Nullable Servers given) {
    this.model = model;
    this.day = day;
    this.steering = steering;
    this.observer = observer;
    limits =
        model.theory().isPresent() ? model.front().limits().withRetries(0) : model.front().limits();
    timeline = onClock(model.timeline(), day);
    changes = timeline.changes();
    random = new SplittableRandom(day.seed() ^ ROUTING_SALT);
    Tries all = new Tries(day.count());
    tries = all;
    servers =
        given != null
            ? given
            : model
                .theory()
                .<Servers>map(theory -> new TheoryServers(model, theory, day))
                .orElseGet(
                    () ->
                        new PartServers(model, onClock(model.timeline(), day), day, all::request));
    clock = new ArrivalClock(day, model.clients());
    simulator =
        EventSimulator.withoutPools(
            steering.policy(),
            model.backends().size(),
            steering.conditions(),
            new Balancers(model.front().balancers(), steering.balancing()),
            random,
            servers,
            this);
  }

  /**
   * Runs the day to its last answer.
   *
   * @throws Backlog if the queues outgrow the memory
   */
  public static Usage run(ClusterModel model, Day day, Steering steering, Observer observer) {
    return new ClusterRun(model, day, steering, observer, null).run();
  }

  /**
   * Deals the day's requests out, each staying as long as it was logged to. That shows a policy's
   * marks.
   */
  public static void deal(ClusterModel model, Day day, Steering steering, Observer observer) {
    new ClusterRun(model, day, steering, observer, new LoggedStays(day, model.backends().size()))
        .run();
  }

  private static Timeline onClock(Timeline logged, Day day) {
    return new Timeline(
        logged.absences().stream()
            .map(
                each ->
                    new Timeline.Absence(
                        each.backend(), day.clock(each.from()), day.clock(each.to())))
            .toList(),
        logged.slowdowns().stream()
            .map(each -> each.during(day.clock(each.from()), day.clock(each.to())))
            .toList(),
        logged.stalls().stream()
            .map(
                each ->
                    new Timeline.Stall(
                        each.backend(), day.clock(each.from()), day.clock(each.to())))
            .toList(),
        List.of());
  }

  private Usage run() {
    Cancellation.check();
    serve(0);
    while (true) {
      double event = simulator.nextEvent();
      double deadline = deadlines.size() == 0 ? Double.POSITIVE_INFINITY : deadlines.key(0);
      double now = Math.min(event, Math.min(deadline, clock.next()));
      if (now == Double.POSITIVE_INFINITY) {
        return servers.usage();
      }
      if (event == now) {
        simulator.advance(now);
      } else if (deadline == now) {
        int entry = deadlines.job(0);
        deadlines.removeFirst();
        expire(Math.max(entry, ~entry), entry < 0, now);
      } else {
        send(tries.first(clock.take(), now), now);
      }
      while (!repeats.isEmpty()) {
        send(tries.repeat(repeats.removeFirst(), now), now);
      }
    }
  }

  /**
   * Gives each pool the backends that serve now. A pool that would be left with none keeps what it
   * had.
   */
  private void serve(double now) {
    while (nextChange < changes.length && changes[nextChange] <= now) {
      nextChange++;
    }
    int[] present = timeline.serving(model.backends().size(), now);
    serving.clear();
    Arrays.stream(present).forEach(serving::set);
    for (int i = 0; i < model.pools(); i++) {
      int pool = i;
      IntPredicate belongs = backend -> model.backends().get(backend).pool() == pool;
      int[] members = Arrays.stream(present).filter(belongs).toArray();
      if (members.length == 0 && now == 0) {
        members = IntStream.range(0, model.backends().size()).filter(belongs).toArray();
      }
      if (members.length > 0) {
        simulator.serve(
            pool,
            members,
            steering
                .setups()
                .apply(Arrays.stream(members).mapToObj(model.backends()::get).toList()),
            now);
      }
    }
  }

  private void send(int attempt, double now) {
    if (nextChange < changes.length && changes[nextChange] <= now) {
      serve(now);
    }
    int request = tries.request(attempt);
    Arrival arrival = day.arrival(request);
    Route route = model.routes().get(arrival.route());
    int balancers = model.front().balancers();
    int balancer =
        balancers == 1
            ? 0
            : steering.loggedBalancers() && !day.isCopy(request)
                ? arrival.logged().balancer() % balancers
                : random.nextInt(balancers);
    int backend =
        simulator.arrive(
            attempt,
            now,
            new EventSimulator.Shown(
                arrival.path().size(),
                route.work().at(day.rank(request)),
                arrival.path().hash(),
                arrival.path().template()),
            route.pool(),
            balancer,
            boundTo(request, route));
    if (steering.choice() == Steering.Choice.FIRST_OF_VISIT && backend >= 0) {
      backendOfVisitor.put(day.visitor(request), backend);
    }
    if (limits.timeout().isPresent()) {
      deadlines.add(now + limits.timeout().getAsDouble(), attempt);
    }
    if (limits.queueTimeout().isPresent() && backend == Simulator.HELD) {
      deadlines.add(now + limits.queueTimeout().getAsDouble(), ~attempt);
    }
  }

  /** The backend that a request must go to, or −1 to ask the policy. */
  private int boundTo(int request, Route route) {
    return switch (steering.choice()) {
      case POLICY -> -1;
      case LOG -> day.isCopy(request) ? -1 : day.arrival(request).logged().backend();
      case FIRST_OF_VISIT -> {
        int before = backendOfVisitor.getOrDefault(day.visitor(request), -1);
        yield before >= 0
                && serving.get(before)
                && model.backends().get(before).pool() == route.pool()
            ? before
            : -1;
      }
    };
  }

  private void expire(int attempt, boolean onlyIfQueued, double now) {
    if (!tries.isOpen(attempt) || (onlyIfQueued && simulator.serverOf(attempt) != Simulator.HELD)) {
      return;
    }
    int backend = simulator.serverOf(attempt);
    double sent = backend == Simulator.HELD ? now : simulator.sentAt(attempt);
    simulator.abandon(attempt, now);
    fail(attempt, backend, sent, now);
  }

  private void fail(int attempt, int backend, double sent, double now) {
    tries.close(attempt);
    observer.gaveUp(tries.request(attempt), backend, tries.arrived(attempt), sent, now);
    if (tries.repeatsSoFar(attempt) < limits.retries()) {
      repeats.add(attempt);
    } else {
      clock.answered(now + day.arrival(tries.request(attempt)).outside());
    }
  }

  @Override
  public void finished(int attempt, int backend, double sent, double finished) {
    int request = tries.request(attempt);
    tries.close(attempt);
    observer.answered(
        request, backend, tries.arrived(attempt), sent, finished, servers.own(attempt));
    clock.answered(finished + day.arrival(request).outside());
  }

  @Override
  public void lost(int attempt, int backend) {
    fail(attempt, backend, tries.arrived(attempt), tries.arrived(attempt));
  }
}
