package dev.sojourn.command.planning.text;

import dev.sojourn.api.cluster.ClusterModel;
import dev.sojourn.api.cluster.Machine;
import dev.sojourn.api.result.Block;
import dev.sojourn.api.result.Result;
import dev.sojourn.api.result.Table;
import dev.sojourn.api.result.Unit;
import dev.sojourn.calibration.result.BacktestResult;
import dev.sojourn.calibration.result.Calibration;
import dev.sojourn.calibration.result.Diagnostic;
import dev.sojourn.calibration.result.Rule;
import dev.sojourn.planning.scenario.Subject;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a log leaves open about its cluster, and what would settle it. */
final class DiagnosticWords {
  private static final String ALL_TRAFFIC =
      "give the logs of all the traffic, or say what is missing with --known sampled=0.25 or"
          + " --known balancers=4.";

  private static final double WORTH_A_WORD = 0.05;

  private DiagnosticWords() {}

  /**
   * Why the model cannot be relied on, to follow "Not sure, ". Empty where the answer says it in
   * another way.
   */
  static Optional<String> reason(Diagnostic diagnostic) {
    return Optional.ofNullable(
        switch (diagnostic.code()) {
          case FAILING_BACKENDS -> "since a backend fails";
          case TOO_FEW_REQUESTS -> "on so short a log";
          case SHEDDING -> "since the cluster turned requests away";
          case HIDDEN_QUEUE -> "since the log's times leave out the wait for a worker";
          case UNEXPLAINED_WAITS -> "since requests wait for something that the log does not hold";
          case MAY_SHARE_A_LIMIT -> "since the limit may be one that all servers share";
          case WORK_SWINGS -> "since times swing more than the model explains";
          case CHECK_FAILED -> "since the model failed its check";
          case UNTRUSTED_TWIN -> "since the twin is marked as not trusted";
          case COARSE_DURATIONS -> "since the durations are logged too coarsely";
          case FAINT_LIMIT -> "since the servers' limit shows only faintly";
          case LOAD_TEST -> "and for this load test only, not for open traffic";
          default -> null;
        });
  }

  /** Puts the strongest doubt before a claim, in the same sentence. */
  static String doubted(Subject subject, String claim) {
    return subject.diagnostics().list().stream()
        .flatMap(each -> reason(each).stream())
        .findFirst()
        .map(
            reason ->
                "Not sure, "
                    + reason
                    + ": "
                    + Character.toLowerCase(claim.charAt(0))
                    + claim.substring(1))
        .orElse(claim);
  }

  /**
   * Comes before any other advice, which would take a backend that fails at once for a quick one.
   */
  static Optional<String> failingBackends(Subject subject) {
    return subject
        .diagnostics()
        .find(Diagnostic.Code.FAILING_BACKENDS)
        .map(
            found ->
                "Mend or remove "
                    + IntStream.range(0, Math.min(3, found.names().size()))
                        .mapToObj(
                            i ->
                                "backend "
                                    + found.names().get(i)
                                    + ", which fails "
                                    + Phrases.percent(found.figures().get(i))
                                    + " of its requests")
                        .collect(Collectors.joining(", and "))
                    + ", and then plan on a new log. A policy that favours idle servers may send it"
                    + " even more, and the figures here take it for sound.");
  }

  /**
   * Says each diagnostic, and warns programs of an untrusted model. A headline may have given the
   * remedy already.
   */
  static void addTo(Result.Builder result, Subject subject) {
    boolean remedyGiven =
        result.build().summary().stream().anyMatch(said -> said.contains(whatWouldSettle(subject)));
    subject.log().ifPresent(log -> log.census().headlineWarnings().forEach(result::say));
    for (Diagnostic diagnostic : subject.diagnostics().list()) {
      switch (diagnostic.code()) {
        case PLUGIN_FAULT -> result.warn(diagnostic.names().get(0) + ". It is left out.");
        case COARSE_STAMPS, DRIFT, ENDS_AT_HEADERS ->
            sentence(subject, diagnostic, remedyGiven).ifPresent(result::detail);
        default -> sentence(subject, diagnostic, remedyGiven).ifPresent(result::say);
      }
    }
    rival(subject).ifPresent(result::say);
    subject
        .log()
        .map(log -> log.census().timing().queueLogging())
        .filter(line -> !line.isEmpty() && subject.diagnostics().has(Diagnostic.Code.HIDDEN_QUEUE))
        .ifPresent(
            line -> result.block(new Block("queueLogging", "This logs the queue time", line)));
    subject
        .diagnostics()
        .gravest()
        .filter(gravest -> !subject.diagnostics().holds())
        .flatMap(DiagnosticWords::reason)
        .ifPresent(reason -> result.warn("The model is not trusted, " + reason + "."));
    result.detail(table(subject));
  }

  private static Table table(Subject subject) {
    Table.Builder table =
        new Table.Builder("doubts", "What bears on the model").columns("code", "severity");
    subject
        .diagnostics()
        .list()
        .forEach(
            each ->
                table.row(
                    each.code().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                    each.code().severity().name().toLowerCase(Locale.ROOT)));
    return table.build();
  }

  private static Optional<String> sentence(Subject subject, Diagnostic found, boolean remedyGiven) {
    return Optional.ofNullable(
        switch (found.code()) {
          case HUNG_REQUESTS ->
              "Left out: "
                  + Phrases.count((long) found.figure(), "request")
                  + " that lasted far longer than any other, as a hung one or a stream does.";
          case LOAD_TEST ->
              "This log is a load test: about "
                  + Phrases.count((long) found.figure(), "client")
                  + " each waited for an answer before asking again. Predictions are for such"
                  + " clients, and say nothing of open traffic, which does not slow down when you"
                  + " do.";
          case SHEDDING ->
              Phrases.percent(found.figure())
                  + " of the requests failed without being served, mostly when the cluster was"
                  + " crowded. The log does not show their work, so these figures are too low. Add"
                  + " servers until that stops, and plan on a new log.";
          case UNEXPLAINED_WAITS ->
              "Requests at one backend are slow together, more than those in the log explain. A"
                  + " sampled log looks like this, and so does that of one balancer among several."
                  + " If yours is one, "
                  + ALL_TRAFFIC;
          case FAINT_LIMIT ->
              "The limit shows only faintly, and a log of a busier time would settle it. A sampled"
                  + " log looks like this too, and so does that of one balancer among several. If"
                  + " yours is one, "
                  + ALL_TRAFFIC;
          case HIDDEN_QUEUE ->
              "This log's clock starts when a worker takes a request, and all "
                  + Math.round(found.figures().get(1))
                  + " workers were busy for "
                  + Phrases.percent(found.figure())
                  + " of the time. Users then waited longer than it shows. Log the queue time"
                  + " (X-Request-Start), or plan on the balancer's log.";
          case IDLE_HIDDEN_QUEUE ->
              "This log's clock starts when a worker takes a request. All workers were busy for"
                  + " only "
                  + Phrases.percent(found.figure())
                  + " of the time, so it hides little waiting.";
          case ENDS_AT_HEADERS ->
              "The durations end at the response's headers, so the work of a streamed body is"
                  + " missing.";
          case NO_LIMIT_SEEN ->
              "Cannot tell how many workers a server has: "
                  + (subject.diagnostics().holds()
                      ? "the log shows only"
                      : "the model only guesses")
                  + " that it has at least "
                  + Math.round(found.figure())
                  + "."
                  + (remedyGiven ? "" : " " + whatWouldSettle(subject));
          case UNNAMED_BACKENDS ->
              "The log names no backends, so "
                  + (found.figure() == 1
                      ? "it is taken as one server. If there were more, give --known servers=N."
                      : "their speeds are taken as equal, and their policy as "
                          + subject.model().front().policy().orElse("chance")
                          + ". For another, give --known policy=NAME.");
          case PARTIAL_LOG ->
              "The log holds "
                  + Phrases.percent(found.figure())
                  + " of the traffic, as you say. The rest is taken to be like it.";
          case COARSE_STAMPS ->
              "The stamps are in steps of "
                  + Phrases.time(found.figure())
                  + ". A log stamped in milliseconds would show each server's parts.";
          case WORK_SWINGS ->
              "The model fits only if the requests' own work swings by "
                  + Phrases.percent(found.figure())
                  + " from period to period. More likely they wait in a queue that it lacks, as in"
                  + " one overloaded process of a server. A log of a steadier stretch, or --known"
                  + " workers=N, would settle it.";
          case DRIFT ->
              "The requests' own work drifted by about "
                  + Phrases.percent(found.figure())
                  + " from period to period, which the ranges cover.";
          case UNTRUSTED_TWIN ->
              "The twin was written from a model that was not trusted. If you have checked its"
                  + " figures, set 'trusted: true' in it.";
          default -> null;
        });
  }

  /** Another model that the log does not rule out. A shared limit would change advice the most. */
  private static Optional<String> rival(Subject subject) {
    ClusterModel model = subject.model();
    if (!subject.diagnostics().trusted()
        && !subject.diagnostics().has(Diagnostic.Code.MAY_SHARE_A_LIMIT)) {
      return Optional.empty();
    }
    Function<ClusterModel, List<Boolean>> kind =
        each ->
            List.of(
                each.shared().isPresent(),
                each.has(machine -> machine.cores().isPresent()),
                each.has(machine -> machine.pauses().isPresent()),
                each.has(machine -> machine.scheduling() == Machine.Scheduling.EVENT_LOOP),
                each.has(machine -> machine.processes().count() > 1));
    return subject.uncertainty().rivals().stream()
        .filter(other -> !kind.apply(other).equals(kind.apply(model)))
        .max(Comparator.comparing(other -> other.shared().isPresent()))
        .map(
            other ->
                "The log also fits servers "
                    + ClusterWords.servers(other)
                    + (other.shared().isPresent() && model.shared().isEmpty()
                        ? ", where more servers would not help"
                        : "")
                    + ". The ranges cover both."
                    + (subject.diagnostics().has(Diagnostic.Code.COARSE_STAMPS)
                        ? " A log stamped in milliseconds would say more."
                        : ""));
  }

  /** The rate named is the one that would keep the workers seen busy on average. */
  static String whatWouldSettle(Subject subject) {
    if (subject.calibration().isEmpty()) {
      return "To settle it, give the twin's backends their workers.";
    }
    Calibration found = subject.calibration().get();
    if (subject.diagnostics().has(Diagnostic.Code.COARSE_DURATIONS)) {
      return "To settle it, give --known workers=N, or log durations in finer steps.";
    }
    if (found.rule() == Rule.CENTRAL_QUEUE) {
      return "Your proxy sends it no more than that, so only --known workers=N can settle it.";
    }
    double rate = found.model().rate() / found.busy().overall();
    return found.model().shared().isPresent()
        ? "To settle it, give --known workers=N."
        : "To settle it, give --known workers=N, or a log at "
            + (Double.isFinite(rate) && rate > found.model().rate()
                ? "about "
                    + Phrases.factor(rate)
                    + " requests a second or more (this one has "
                    + Unit.ROUGH.show(found.model().rate())
                    + ")."
                : "a higher rate.");
  }

  /** Rounded up, since it is given as a bound. */
  static String error(BacktestResult check) {
    return Phrases.percent(Math.max(0.01, Math.ceil(100 * check.mean().error()) / 100));
  }

  static String check(Calibration found) {
    BacktestResult check = found.check();
    if (found.diagnostics().has(Diagnostic.Code.TOO_FEW_REQUESTS)) {
      return "Check: none is possible on so few requests. Give a log with some thousands.";
    }
    if (check.passed()) {
      return "Check, on periods that chose nothing: within "
          + error(check)
          + (check.mean().error() > WORTH_A_WORD && check.mean().errorBeyondChance() == 0
              ? ", which chance alone explains."
              : ".");
    }
    return "Check failed: fitted to one part of the log, the model misses the rest by "
        + error(check)
        + " in the mean, "
        + Phrases.percent(check.tail().error())
        + " at p95"
        + (Double.isNaN(check.busiest().error())
            ? ", and no request of the busiest period succeeded"
            : " and " + Phrases.percent(check.busiest().error()) + " in the busiest period")
        + ". Something that it leaves out moves your response times, such as a cache or a slow"
        + " dependency. A log of one steady, busy stretch would settle it."
        + (found.diagnostics().has(Diagnostic.Code.UNEXPLAINED_WAITS)
            ? ""
            : " If the log is sampled, " + ALL_TRAFFIC);
  }
}
