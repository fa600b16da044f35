package dev.sojourn.api.cluster;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * How a cluster differs from its model at times. Times are seconds from the log's first request,
 * and may be infinite. Backends and routes go by their place in the {@link ClusterModel}.
 */
public record Timeline(
    List<Absence> absences, List<Slowdown> slowdowns, List<Stall> stalls, List<Surge> surges) {
  /** Nothing ever changes. */
  public static final Timeline STEADY = new Timeline(List.of(), List.of(), List.of(), List.of());

  /** A backend gets no requests. */
  public record Absence(int backend, double from, double to) {}

  /**
   * Requests that start then need a multiple of their own time. No backend or no route means all.
   *
   * @param elsewhere whether the extra time is a wait for something behind the backends, which
   *     takes none of their cores
   */
  public record Slowdown(
      OptionalInt backend,
      OptionalInt route,
      double from,
      double to,
      double factor,
      boolean elsewhere) {
    /** One in which every step takes longer. */
    public Slowdown(OptionalInt backend, OptionalInt route, double from, double to, double factor) {
      this(backend, route, from, to, factor, false);
    }

    /** The same in another period. */
    public Slowdown during(double start, double end) {
      return new Slowdown(backend, route, start, end, factor, elsewhere);
    }

    /** The one that cancels it. */
    public Slowdown inverse() {
      return new Slowdown(backend, route, from, to, 1 / factor, elsewhere);
    }

    /** Whether it holds for a request. */
    public boolean covers(int atBackend, int ofRoute, double time) {
      return time >= from
          && time < to
          && backend.orElse(atBackend) == atBackend
          && route.orElse(ofRoute) == ofRoute;
    }
  }

  /** A backend stands still. */
  public record Stall(int backend, double from, double to) {}

  /** The log has a multiple of a route's usual requests. No route means all. */
  public record Surge(OptionalInt route, double from, double to, double factor) {
    /** Whether a request is among them. */
    public boolean covers(int ofRoute, double time) {
      return time >= from && time < to && route.orElse(ofRoute) == ofRoute;
    }
  }

  /** Copies the lists. */
  public Timeline {
    absences = List.copyOf(absences);
    slowdowns = List.copyOf(slowdowns);
    stalls = List.copyOf(stalls);
    surges = List.copyOf(surges);
  }

  /** Only backends that come and go. */
  public static Timeline ofAbsences(List<Absence> absences) {
    return new Timeline(absences, List.of(), List.of(), List.of());
  }

  /** Only changes of work. */
  public static Timeline ofSlowdowns(List<Slowdown> slowdowns) {
    return new Timeline(List.of(), slowdowns, List.of(), List.of());
  }

  /** With what another has, once. */
  public Timeline plus(Timeline other) {
    return new Timeline(
        union(absences, other.absences),
        union(slowdowns, other.slowdowns),
        union(stalls, other.stalls),
        union(surges, other.surges));
  }

  /** Without what another has. */
  public Timeline minus(Timeline other) {
    return new Timeline(
        less(absences, other.absences),
        less(slowdowns, other.slowdowns),
        less(stalls, other.stalls),
        less(surges, other.surges));
  }

  private static <T> List<T> union(List<T> one, List<T> other) {
    return Stream.concat(one.stream(), other.stream()).distinct().toList();
  }

  private static <T> List<T> less(List<T> all, List<T> some) {
    return all.stream().filter(each -> !some.contains(each)).toList();
  }

  /** The multiple of its usual work that a request needs. */
  public double factor(int backend, int route, double time) {
    return factor(backend, route, time, false);
  }

  /** The part of that multiple which is spent behind the backends. */
  public double factorElsewhere(int backend, int route, double time) {
    return factor(backend, route, time, true);
  }

  private double factor(int backend, int route, double time, boolean onlyElsewhere) {
    double factor = 1;
    for (int i = 0; i < slowdowns.size(); i++) {
      Slowdown each = slowdowns.get(i);
      factor *=
          (each.elsewhere || !onlyElsewhere) && each.covers(backend, route, time) ? each.factor : 1;
    }
    return factor;
  }

  /** Of so many backends, those in service at a time, rising. */
  public int[] serving(int backends, double time) {
    BitSet serving = new BitSet();
    serving.set(0, backends);
    absences.stream()
        .filter(away -> away.from <= time && time < away.to)
        .forEach(away -> serving.clear(away.backend));
    return serving.stream().toArray();
  }

  /** The times at which a backend comes or goes, rising. */
  public double[] changes() {
    return absences.stream()
        .flatMapToDouble(away -> DoubleStream.of(away.from, away.to))
        .filter(Double::isFinite)
        .sorted()
        .distinct()
        .toArray();
  }
}
