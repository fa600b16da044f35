package dev.sojourn.benchmarks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;

/**
 * The peer: the same cluster as a plain SSJ event model, with its default event list and generator.
 * It keeps only the mean.
 */
final class SsjCluster {
  private final Simulator clock = new Simulator();
  private final RandomStream random = new MRG32k3a();
  private final List<Server> servers = new ArrayList<>();
  private double responseSum;
  private int done;

  double meanResponse() {
    clock.init();
    IntStream.range(0, ShortestQueueJobs.SERVERS).forEach(i -> servers.add(new Server()));
    new Arrival().schedule(0);
    clock.start();
    return responseSum / done;
  }

  private double exponential() {
    return -Math.log(random.nextDouble());
  }

  private final class Arrival extends Event {
    Arrival() {
      super(clock);
    }

    @Override
    public void actions() {
      schedule(exponential() / ShortestQueueJobs.RATE);
      Server shortest = servers.get(0);
      for (Server server : servers) {
        shortest = server.arrivals.size() < shortest.arrivals.size() ? server : shortest;
      }
      shortest.arrivals.addLast(clock.time());
      if (shortest.arrivals.size() == 1) {
        shortest.schedule(exponential());
      }
    }
  }

  private final class Server extends Event {
    final Deque<Double> arrivals = new ArrayDeque<>();

    Server() {
      super(clock);
    }

    @Override
    public void actions() {
      responseSum += clock.time() - arrivals.removeFirst();
      if (!arrivals.isEmpty()) {
        schedule(exponential());
      }
      if (++done == ShortestQueueJobs.JOBS) {
        clock.stop();
      }
    }
  }
}
