package dev.sojourn.cause.standard;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.cluster.Cause;
import dev.sojourn.api.cluster.Episode;
import dev.sojourn.api.cluster.Suspicion;
import dev.sojourn.api.cluster.Timeline;
import dev.sojourn.calibration.marks.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.osgi.service.component.annotations.Component;

/**
 * Something behind all backends got slow for a while: several routes took longer, on every backend
 * alike.
 */
@Component
@Plugin(name = "shared", about = "Something that all backends share got slow")
public final class SlowSharedResource implements Cause {
  /** Standard errors. */
  private static final double CERTAINTY = 3;

  /** A route or backend takes part if it slowed by this share of the logarithm that all did. */
  private static final double TAKING_PART = 0.33;

  @Override
  public Optional<Suspicion> find(Episode episode) {
    return Slowness.by(episode, request -> 0).values().stream()
        .findFirst()
        .flatMap(all -> Slowness.among(episode, all))
        .filter(period -> period.to().isPresent() && isOnEveryBackend(episode, period))
        .flatMap(period -> byRoute(episode, period));
  }

  private static boolean isOnEveryBackend(Episode episode, Interval period) {
    return Slowness.by(episode, episode.stays()::backend).values().stream()
        .flatMap(requests -> Slowness.Contrast.of(episode, requests, period).stream())
        .noneMatch(
            backend ->
                backend.difference() + CERTAINTY * backend.error()
                    < TAKING_PART * period.difference());
  }

  private static Optional<Suspicion> byRoute(Episode episode, Interval period) {
    Map<Integer, List<Integer>> routes = Slowness.by(episode, episode.stays()::route);
    List<Timeline.Slowdown> slowed = new ArrayList<>();
    double squares = 0;
    for (Map.Entry<Integer, List<Integer>> route : routes.entrySet()) {
      Optional<Slowness.Contrast> contrast =
          Slowness.Contrast.of(episode, route.getValue(), period)
              .filter(
                  each ->
                      each.difference()
                          > Math.max(CERTAINTY * each.error(), TAKING_PART * period.difference()));
      if (contrast.isPresent()) {
        slowed.add(
            new Timeline.Slowdown(
                OptionalInt.empty(),
                OptionalInt.of(route.getKey()),
                period.from(),
                period.end(),
                Math.exp(contrast.get().difference()),
                true));
        squares += contrast.get().squares();
      }
    }
    if (squares < period.squares() || routes.size() == 1) {
      // Too few requests of each route to tell them apart. In a log of one route, this wins the tie
      // with its work.
      double factor = Math.exp(period.difference());
      return Optional.of(
          new Suspicion(
              Optional.empty(),
              factor,
              period.from(),
              period.to(),
              Math.nextUp(period.squares()),
              Timeline.ofSlowdowns(
                  List.of(
                      new Timeline.Slowdown(
                          OptionalInt.empty(),
                          OptionalInt.empty(),
                          period.from(),
                          period.end(),
                          factor,
                          true)))));
    }
    double factor = slowed.stream().mapToDouble(Timeline.Slowdown::factor).max().orElseThrow();
    return slowed.size() < 2
        ? Optional.empty()
        : Optional.of(
            new Suspicion(
                Optional.empty(),
                factor,
                period.from(),
                period.to(),
                squares,
                Timeline.ofSlowdowns(slowed)));
  }
}
