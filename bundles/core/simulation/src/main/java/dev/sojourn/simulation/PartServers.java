package dev.sojourn.simulation;

import static java.util.Objects.requireNonNull;

import dev.sojourn.api.cluster.ClusterModel;
import dev.sojourn.api.cluster.Count;
import dev.sojourn.api.cluster.Machine;
import dev.sojourn.api.cluster.Route;
import dev.sojourn.api.cluster.Timeline;
import dev.sojourn.api.policy.Farm;
import dev.sojourn.api.simulate.Completions;
import dev.sojourn.numerics.simulation.JobHeap;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Backends made of parts. A request queues for a worker, computes, waits, and holds the shared
 * limit.
 */
final class PartServers implements Servers {
  /** A request's own share of a step lies this far to either side of its route's, at most. */
  private static final double SHARE_SPREAD = 0.8;

  private enum Stage {
    COMPUTING,
    WAITING,
    FINISHING,
    RETURNING
  }

  /** One try at a backend. */
  private static final class Job {
    int number;
    int server;
    int process;
    Stage stage = Stage.COMPUTING;
    double compute;
    double wait;
    double hold;
    double began;

    /** Its neighbours among the tries in service at its backend. */
    @Nullable Job previous;

    @Nullable Job next;
  }

  /** Workers with their own queue. */
  private static final class Process {
    final int workers;
    final ArrayDeque<Job> queue = new ArrayDeque<>(4);

    /**
     * In an event loop, those whose answer goes out as soon as a loop is between two pieces of
     * work.
     */
    final ArrayDeque<Job> ready = new ArrayDeque<>(4);

    int busy;

    Process(int workers) {
      this.workers = workers;
    }
  }

  private final ClusterModel model;
  private final Day day;
  private final IntUnaryOperator requestOf;
  private final Timeline timeline;
  private final Process[][] processes;
  private final PauseClock[] pauses;
  private final @Nullable CoreMeter[] meters;
  private final boolean[] loops;
  private final double[] owed;
  private final @Nullable Job[] inService;
  private final WorkerSchedule shared;
  private final Usage usage;

  /**
   * Tries by their number, and the next end at each backend's cores by the complement of its place.
   */
  private final JobHeap agenda = new JobHeap();

  /** An entry of the agenda that no longer equals this is out of date. */
  private final double[] nextEnd;

  private Job[] jobs;

  /** The timeline is on the day's clock. */
  PartServers(ClusterModel model, Timeline timeline, Day day, IntUnaryOperator requestOf) {
    this.model = model;
    this.day = day;
    this.requestOf = requestOf;
    this.timeline = timeline;
    int count = model.backends().size();
    processes = new Process[count][];
    pauses = new PauseClock[count];
    meters = new CoreMeter[count];
    loops = new boolean[count];
    for (int i = 0; i < count; i++) {
      int server = i;
      Machine machine = model.backends().get(i).machine();
      int workers = machine.workers().map(Count::value).orElse(Farm.UNBOUNDED);
      int queues = Math.min(workers, machine.processes().count());
      processes[i] = new Process[queues];
      Arrays.setAll(
          processes[i], each -> new Process(workers / queues + (each < workers % queues ? 1 : 0)));
      pauses[i] =
          new PauseClock(
              machine.pauses(),
              timeline.stalls().stream().filter(stall -> stall.backend() == server).toList(),
              day.seed() * 8191 + i);
      meters[i] =
          machine.cores().map(cores -> new CoreMeter(cores.value(), pauses[server])).orElse(null);
      loops[i] = machine.scheduling() == Machine.Scheduling.EVENT_LOOP;
    }
    owed = new double[count];
    inService = new Job[count];
    nextEnd = new double[count];
    shared = new WorkerSchedule(model.shared().map(Count::value).orElse(Farm.UNBOUNDED));
    usage = new Usage(count);
    jobs = new Job[day.count()];
  }

  @Override
  public void admit(int server, int attempt, double now) {
    int request = requestOf.applyAsInt(attempt);
    Arrival arrival = day.arrival(request);
    Route route = model.routes().get(arrival.route());
    Job job = new Job();
    job.number = attempt;
    job.server = server;
    if (attempt >= jobs.length) {
      jobs = Arrays.copyOf(jobs, 2 * attempt);
    }
    jobs[attempt] = job;
    boolean served = arrival.logged().fate() == Arrival.Fate.SERVED;
    double own =
        served
            ? route.work().at(day.rank(request)) * timeline.factor(server, arrival.route(), now)
            : arrival.logged().stay();
    if (!route.steps().needsWorker()) {
      job.wait = own;
      schedule(job, Stage.RETURNING, now + own);
      return;
    }
    double elsewhere =
        served ? own * (1 - 1 / timeline.factorElsewhere(server, arrival.route(), now)) : 0;
    divide(job, own - elsewhere, route.steps(), day.chance(request));
    job.wait += elsewhere;
    job.compute /= served ? model.backends().get(server).speed() : 1;
    owed[server] += job.compute + job.wait + job.hold;
    Process process = processes[server][job.process];
    if (process.busy < process.workers) {
      process.busy++;
      begin(job, now);
    } else {
      process.queue.addLast(job);
    }
  }

  private void divide(Job job, double own, Route.Steps steps, RandomGenerator random) {
    if (steps.computeShare() < 1) {
      job.hold = own * scattered(steps.holdShare(), random);
      double ofRest =
          steps.holdShare() < 1 ? Math.min(1, steps.waitShare() / (1 - steps.holdShare())) : 0;
      job.wait = (own - job.hold) * scattered(ofRest, random);
    }
    job.compute = Math.max(0, own - job.hold - job.wait);
    int count = processes[job.server].length;
    double draw = count == 1 ? 0 : random.nextDouble();
    double imbalance =
        count == 1 ? 0 : model.backends().get(job.server).machine().processes().imbalance();
    for (; job.process < count - 1; job.process++) {
      draw -= (1 + imbalance * (1 - 2.0 * job.process / (count - 1))) / count;
      if (draw < 0) {
        break;
      }
    }
  }

  private static double scattered(double share, RandomGenerator random) {
    return share + SHARE_SPREAD * Math.min(share, 1 - share) * (2 * random.nextDouble() - 1);
  }

  private void schedule(Job job, Stage stage, double time) {
    job.stage = stage;
    agenda.add(time, job.number);
  }

  private void begin(Job job, double now) {
    job.began = now;
    job.next = inService[job.server];
    if (job.next != null) {
      job.next.previous = job;
    }
    inService[job.server] = job;
    usage.coreSeconds[job.server] += job.compute;
    CoreMeter meter = meters[job.server];
    if (meter == null) {
      schedule(job, Stage.COMPUTING, pauses[job.server].after(now, job.compute));
    } else {
      meter.add(now, job.compute, job.number);
      reschedule(job.server, meter);
    }
  }

  private void reschedule(int server, CoreMeter meter) {
    nextEnd[server] = meter.nextEnd();
    if (Double.isFinite(nextEnd[server])) {
      agenda.add(nextEnd[server], ~server);
    }
  }

  @Override
  public double nextEvent() {
    while (agenda.size() > 0 && agenda.job(0) < 0 && agenda.key(0) != nextEnd[~agenda.job(0)]) {
      agenda.removeFirst();
    }
    return agenda.size() == 0 ? Double.POSITIVE_INFINITY : agenda.key(0);
  }

  @Override
  public void step(Completions done) {
    double now = nextEvent();
    int entry = agenda.job(0);
    agenda.removeFirst();
    if (entry < 0) {
      CoreMeter meter = requireNonNull(meters[~entry]);
      Job job = jobs[meter.finishFirst(now)];
      reschedule(~entry, meter);
      computed(job, now, done);
      return;
    }
    Job job = jobs[entry];
    switch (job.stage) {
      case COMPUTING -> computed(job, now, done);
      case WAITING -> waited(job, now, done);
      case FINISHING -> finish(job, now, done);
      case RETURNING -> done.completed(job.server, job.number, now);
    }
  }

  private void computed(Job job, double now, Completions done) {
    if (loops[job.server]) {
      Process process = processes[job.server][job.process];
      while (!process.ready.isEmpty()) {
        answer(process.ready.removeFirst(), now, done);
      }
      release(job, now);
    }
    if (job.wait > 0) {
      schedule(job, Stage.WAITING, now + job.wait);
    } else {
      waited(job, now, done);
    }
  }

  private void waited(Job job, double now, Completions done) {
    if (job.hold > 0) {
      double end = shared.serve(now, job.hold);
      usage.sharedSeconds += job.hold;
      usage.sharedWait += end - now - job.hold;
      schedule(job, Stage.FINISHING, end);
    } else {
      finish(job, now, done);
    }
  }

  private void finish(Job job, double now, Completions done) {
    double running = job.wait + job.hold > 0 ? pauses[job.server].after(now, 0) : now;
    Process process = processes[job.server][job.process];
    if (running > now) {
      schedule(job, Stage.FINISHING, running);
    } else if (!loops[job.server]) {
      release(job, now);
      answer(job, now, done);
    } else if (process.busy == process.workers && job.wait + job.hold > 0) {
      process.ready.addLast(job);
    } else {
      answer(job, now, done);
    }
  }

  private void release(Job job, double now) {
    usage.workerSeconds[job.server] += now - job.began;
    Process process = processes[job.server][job.process];
    if (process.queue.isEmpty()) {
      process.busy--;
    } else {
      begin(process.queue.removeFirst(), now);
    }
  }

  private void answer(Job job, double now, Completions done) {
    owed[job.server] -= job.compute + job.wait + job.hold;
    if (job.previous == null) {
      inService[job.server] = job.next;
    } else {
      job.previous.next = job.next;
    }
    if (job.next != null) {
      job.next.previous = job.previous;
    }
    if (model.transit() > 0) {
      schedule(job, Stage.RETURNING, now + model.transit());
    } else {
      done.completed(job.server, job.number, now);
    }
  }

  /**
   * What the requests in service have had already is taken off, as if none of them had been slowed.
   */
  @Override
  public double remainingWork(int server, double now) {
    double had = 0;
    for (Job job = inService[server]; job != null; job = job.next) {
      had += Math.min(now - job.began, job.compute + job.wait + job.hold);
    }
    return Math.max(0, owed[server] - had);
  }

  @Override
  public double own(int attempt) {
    return jobs[attempt].compute + jobs[attempt].wait + jobs[attempt].hold + model.transit();
  }

  @Override
  public Usage usage() {
    return usage;
  }
}
