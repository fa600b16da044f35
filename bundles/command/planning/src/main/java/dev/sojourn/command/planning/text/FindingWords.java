package dev.sojourn.command.planning.text;

import dev.sojourn.api.cluster.Suspicion;
import dev.sojourn.api.cluster.Timeline;
import dev.sojourn.calibration.result.Diagnostic;
import dev.sojourn.calibration.result.Finding;
import dev.sojourn.logs.Log;
import dev.sojourn.planning.scenario.Subject;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts incidents and shifts into words. */
final class FindingWords {
  static final String UNEXPLAINED = "unexplained";
  private static final int MOST_MENTIONED = 2;

  private FindingWords() {}

  /**
   * As in "web3 ran 3.3 times slower". The words follow from what the cause does to a model, so
   * that any plugin's cause has some.
   */
  static String what(Subject subject, Finding finding) {
    Suspicion marks = finding.marks();
    Timeline effect = marks.effect();
    String times = Phrases.factor(marks.factor()) + " times";
    if (!effect.surges().isEmpty()) {
      return marks.culprit().map(route -> route + " got ").orElse("the cluster got ")
          + times
          + " its usual requests"
          + finding.client().stream()
              .mapToObj(
                  client ->
                      ", mostly from "
                          + subject
                              .log()
                              .flatMap(log -> log.clientName(client))
                              .orElse("one client"))
              .findFirst()
              .orElse("");
    }
    if (!effect.absences().isEmpty()) {
      return Phrases.list(
              effect.absences().stream()
                  .map(
                      away ->
                          subject.model().backends().get(away.backend()).name().orElse("a backend"))
                  .distinct()
                  .toList())
          + " left, and the rest had "
          + times
          + " the load";
    }
    if (!effect.stalls().isEmpty()) {
      return marks.culprit().orElse("the backends")
          + " stood still "
          + (effect.stalls().size() == 1 ? "" : effect.stalls().size() + " times, ")
          + "for "
          + Phrases.time(
              effect.stalls().stream().mapToDouble(stall -> stall.to() - stall.from()).sum());
    }
    if (effect.slowdowns().isEmpty()) {
      return Phrases.percent(finding.during().errors())
          + " of the requests failed"
          + marks.culprit().map(name -> ", nearly all at " + name).orElse("")
          + ", usually "
          + Phrases.percent(finding.usual().errors());
    }
    if (effect.slowdowns().get(0).backend().isPresent()) {
      return marks.culprit().orElse("one backend")
          + " ran "
          + (marks.factor() > 1
              ? times + " slower"
              : Phrases.factor(1 / marks.factor()) + " times faster");
    }
    if (marks.culprit().isEmpty() && !finding.isShift()) {
      List<String> routes =
          effect.slowdowns().stream()
              .flatMap(each -> each.route().stream().boxed())
              .map(route -> subject.model().routes().get(route).template())
              .toList();
      return "something that all backends share got slow, and "
          + (routes.isEmpty() ? "requests" : Phrases.list(routes))
          + " took "
          + (routes.size() > 1 ? "up to " : "")
          + times
          + " as long";
    }
    return marks.culprit().orElse("every route") + " needed " + times + " the work";
  }

  static String when(Log log, Finding finding) {
    String start = Phrases.clock(log, finding.marks().start());
    return finding.isShift()
        ? "since " + start
        : "from " + start + " to " + Phrases.clock(log, finding.marks().end().orElseThrow());
  }

  /** One line for each of the costliest, with what a prediction does about it. */
  static List<String> forPlan(Subject subject) {
    List<Finding> all = subject.findings();
    Stream<String> lines =
        all.stream()
            .sorted(Comparator.comparingDouble(Finding::cost).reversed())
            .limit(MOST_MENTIONED)
            .map(
                finding -> {
                  Timeline effect = finding.marks().effect();
                  String use =
                      !effect.surges().isEmpty()
                              || (finding.cause().isEmpty() && effect.equals(Timeline.STEADY))
                              || (finding.isShift() && effect.slowdowns().isEmpty())
                          ? "Predictions include that."
                          : finding.isShift()
                              ? "Predictions use the newer figure."
                              : "Predictions leave that out.";
                  return Phrases.capitalized(when(subject.log().orElseThrow(), finding))
                      + ", "
                      + (finding.cause().isPresent()
                          ? what(subject, finding)
                          : "requests were slow for a reason that the log does not show")
                      + ". "
                      + use;
                });
    return Stream.concat(
            lines,
            all.size() > MOST_MENTIONED
                ? Stream.of("explain lists all " + all.size() + " incidents and shifts.")
                : Stream.empty())
        .toList();
  }

  /** The finding, its cause and its proof. */
  static String inFull(Subject subject, Finding finding) {
    Finding.Latency during = finding.during();
    String opening =
        Phrases.capitalized(when(subject.log().orElseThrow(), finding))
            + ": p99 "
            + Phrases.time(during.p99())
            + (finding.isShift() ? ", before " : ", usually ")
            + Phrases.time(finding.usual().p99())
            + ". ";
    if (finding.cause().isEmpty()) {
      return opening
          + "Cause: unexplained."
          + (finding.routes().isEmpty()
              ? ""
              : " Most time was lost by " + Phrases.list(finding.routes()) + ".")
          + " "
          + missing(subject, finding);
    }
    String proof =
        finding.accountedFor().stream()
            .mapToObj(
                share ->
                    " Replayed without it, "
                        + Phrases.percent(share)
                        + " of the "
                        + (finding.isShift() ? "change" : "excess")
                        + " goes, and p99 is "
                        + Phrases.time(finding.p99Without())
                        + ".")
            .findFirst()
            .orElse("");
    String others =
        finding.p99ByPolicy().entrySet().stream()
            .filter(policy -> policy.getValue() < 0.8 * during.p99())
            .map(
                policy ->
                    " With "
                        + policy.getKey()
                        + " it would have been "
                        + Phrases.time(policy.getValue())
                        + ".")
            .collect(Collectors.joining());
    return opening + "Cause: " + what(subject, finding) + "." + proof + others;
  }

  private static String missing(Subject subject, Finding finding) {
    if (subject.diagnostics().has(Diagnostic.Code.UNNAMED_BACKENDS)) {
      return "To tell the cause, log which backend answered each request.";
    }
    if (finding.marks().effect().equals(Timeline.STEADY) && subject.diagnostics().holds()) {
      return "Neither the traffic, the servers' number nor the requests' own work changed enough."
          + " Look at the balancer, the network and the servers' settings.";
    }
    return subject.diagnostics().holds()
        ? "The log shows that "
            + what(subject, finding)
            + ", but that accounts for only "
            + Phrases.percent(finding.accountedFor().orElse(0))
            + " of the excess."
        : "To tell the cause, it takes a model that holds; calibrate says what that lacks.";
  }
}
