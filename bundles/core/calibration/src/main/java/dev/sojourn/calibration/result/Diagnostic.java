package dev.sojourn.calibration.result;

import java.util.Arrays;
import java.util.List;

/**
 * Something that bears on how far a model can be relied on. One list of these decides trust and
 * every warning.
 *
 * @param figures as the code lists them
 * @param names of backends, or a plugin's fault
 */
public record Diagnostic(Code code, List<Double> figures, List<String> names) {
  /** How much a diagnostic takes from a model. */
  public enum Severity {
    /** It is worth knowing. */
    NOTE,
    /** The model describes the log, but cannot vouch for a change. */
    LIMITS,
    /** The model may not even describe the log. */
    BREAKS
  }

  /** What was found, the gravest first. */
  public enum Code {
    /** Backends fail far more often than others: the share that each named one fails. */
    FAILING_BACKENDS(Severity.BREAKS),
    /** No limit could be told from chance: the number of requests. */
    TOO_FEW_REQUESTS(Severity.BREAKS),
    /** Requests were turned away in a crowd, and their work is unknown: their share. */
    SHEDDING(Severity.BREAKS),
    /**
     * The durations begin at a worker: the share of the time for which all were busy, and the
     * workers.
     */
    HIDDEN_QUEUE(Severity.BREAKS),
    /** Requests wait for something that the log does not hold. */
    UNEXPLAINED_WAITS(Severity.BREAKS),
    /**
     * A limit at each server won only by being simpler than one that all share: that one's size.
     */
    MAY_SHARE_A_LIMIT(Severity.BREAKS),
    /** The model missed the periods that were held back. */
    CHECK_FAILED(Severity.BREAKS),
    /** The work would have to swing more than a machine's speed does: figure as for drift. */
    WORK_SWINGS(Severity.BREAKS),
    /** A twin file says that it was written from a model that was not trusted. */
    UNTRUSTED_TWIN(Severity.BREAKS),
    /** Most durations are only a step or two of the log's clock. */
    COARSE_DURATIONS(Severity.LIMITS),
    /** The only limit shows so faintly that traffic which the log lacks would look the same. */
    FAINT_LIMIT(Severity.LIMITS),
    /** Clients waited for their answers: how many. */
    LOAD_TEST(Severity.LIMITS),
    /** No request was seen to wait: the fewest workers that the log allows. */
    NO_LIMIT_SEEN(Severity.LIMITS),
    /** Work is taken from sizes or whole durations, on servers that nothing has measured. */
    NOT_CALIBRATED(Severity.LIMITS),
    /** Hung requests and streams were left out: how many. */
    HUNG_REQUESTS(Severity.NOTE),
    /** The durations end at the response's headers. */
    ENDS_AT_HEADERS(Severity.NOTE),
    /**
     * The durations begin at a worker, but workers were seldom all busy: figures as for the hidden
     * queue.
     */
    IDLE_HIDDEN_QUEUE(Severity.NOTE),
    /** The log names no backends: the servers that are taken to be there. */
    UNNAMED_BACKENDS(Severity.NOTE),
    /** The log holds a part of the traffic, as the user says: that share. */
    PARTIAL_LOG(Severity.NOTE),
    /** The stamps are too coarse to say who overlapped with whom. */
    COARSE_STAMPS(Severity.NOTE),
    /**
     * The requests' own work moved from period to period: the standard deviation of its logarithm.
     */
    DRIFT(Severity.NOTE),
    /** A plugin failed and was left out: its fault. */
    PLUGIN_FAULT(Severity.NOTE);

    private final Severity severity;

    Code(Severity severity) {
      this.severity = severity;
    }

    public Severity severity() {
      return severity;
    }
  }

  /** One without names. */
  public static Diagnostic of(Code code, double... figures) {
    return new Diagnostic(code, Arrays.stream(figures).boxed().toList(), List.of());
  }

  /** Its first figure. */
  public double figure() {
    return figures.get(0);
  }
}
