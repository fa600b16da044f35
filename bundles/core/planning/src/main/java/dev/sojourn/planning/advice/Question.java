package dev.sojourn.planning.advice;

import dev.sojourn.api.cluster.ClusterModel;
import dev.sojourn.planning.scaling.Autoscaler;
import dev.sojourn.planning.sizing.Targets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a plan is asked.
 *
 * @param policies to compare; with none, every one that suits the log runs
 * @param zones of which one may be lost; without them, one server may
 * @param keepAffinity whether a routing that keeps clients or paths on one server must stay
 * @param startupSeconds from an autoscaler's decision to the new pod's first request
 * @param autoscaler the user's own, to be judged in place of a fixed number of servers
 */
public record Question(
    List<String> policies,
    Targets targets,
    OptionalInt zones,
    boolean keepAffinity,
    double startupSeconds,
    Optional<Autoscaler> autoscaler,
    Scope scope) {
  /** How much is wanted. What two scopes share has the same digits in both. */
  public enum Scope {
    /** The verdict and the sizes. */
    SIZES,
    /** Levers, hours and an autoscaler too. */
    ADVICE,
    /** The ranges and the headroom of the policies that lose, too. */
    EVERY_POLICY
  }

  /** How long a pod takes to start, unless the user says. */
  public static final double USUAL_STARTUP = 60;

  /** All policies and levers, for some targets or none. */
  public static Question of(Targets targets) {
    return new Question(
        List.of(),
        targets,
        OptionalInt.empty(),
        true,
        USUAL_STARTUP,
        Optional.empty(),
        Scope.EVERY_POLICY);
  }

  /** A copy that judges an autoscaler, or none. */
  public Question with(Optional<Autoscaler> own) {
    return new Question(policies, targets, zones, keepAffinity, startupSeconds, own, scope);
  }

  /** A copy for one of many pools. The targets for routes that the pool lacks are left out. */
  public Question briefly(ClusterModel pool) {
    Targets own =
        new Targets(
            targets.list().stream()
                .filter(
                    target ->
                        target
                            .prefix()
                            .map(
                                prefix ->
                                    pool.routes().stream()
                                        .anyMatch(route -> route.startsWith(prefix)))
                            .orElse(true))
                .toList());
    return new Question(
        policies, own, zones, keepAffinity, startupSeconds, Optional.empty(), Scope.SIZES);
  }

  public boolean isOfEveryPolicy() {
    return scope == Scope.EVERY_POLICY;
  }

  boolean brief() {
    return scope == Scope.SIZES;
  }
}
