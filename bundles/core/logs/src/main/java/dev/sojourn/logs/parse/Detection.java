package dev.sojourn.logs.parse;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.InputException;
import dev.sojourn.api.Limit;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.trace.LogRefusal;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.TraceReader;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.Named;
import dev.sojourn.runtime.PluginFault;
import dev.sojourn.runtime.Service;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the reader for a log by letting each try its start. */
public final class Detection {
  private static final Logger LOG = LoggerFactory.getLogger(Detection.class);
  private static final int FIRST_LOOK = 24 << 10;
  private static final int SECOND_LOOK = 2 << 20;

  /**
   * A general reader may take lines that a specific one finds damaged, so it must find this many
   * times more.
   */
  private static final double MARGIN = 1.5;

  /** A reader that finds this many times fewer requests than another has only stray matches. */
  private static final int STRAY = 20;

  private final Catalog catalog;
  private final List<Path> descriptions;
  private final Consumer<String> warnings;
  private @Nullable InputException refusal;
  private boolean lineTooLong;
  private boolean plannable = true;

  public Detection(Catalog catalog, List<Path> descriptions, Consumer<String> warnings) {
    this.catalog = catalog;
    this.descriptions = descriptions;
    this.warnings = warnings;
  }

  /** Whether the reader that was found gave requests with both a time and some work. */
  public boolean plannable() {
    return plannable;
  }

  /** Empty if no reader finds a request. */
  public Optional<Named<TraceReader>> reader(OpenLog log, Parameters options) throws IOException {
    log.holdStart(FIRST_LOOK);
    if (options.has("log-format") && !options.text("log-format").equals("auto")) {
      Named<TraceReader> named = named(options.text("log-format"));
      if (log.hasEnvelopeTime()) {
        bestWithAnyTime(log, List.of(named));
      }
      return Optional.of(named);
    }
    List<Named<TraceReader>> readers = catalog.all(Service.READER);
    Trial best = bestWithAnyTime(log, readers);
    // A log may start with pages of other lines, in which some reader finds a stray match.
    if (STRAY * best.requests <= log.preview().size() && !log.holdsAll()) {
      log.holdStart(SECOND_LOOK);
      best = bestWithAnyTime(log, readers);
    }
    if (best.requests == 0 && refusal != null) {
      throw refusal;
    }
    Limit.LINE_BYTES.require(best.requests == 0 && lineTooLong ? Double.MAX_VALUE : 0, "a line");
    plannable = best.plannable || best.requests == 0;
    return Optional.ofNullable(best.plugin);
  }

  private Named<TraceReader> named(String format) {
    // The user's description goes by its file's name, and a reader takes it as that file.
    String meant =
        descriptions.stream()
            .filter(
                file ->
                    String.valueOf(file.getFileName()).replaceFirst("\\.ya?ml$", "").equals(format))
            .map(Path::toString)
            .findFirst()
            .orElse(format);
    return catalog
        .find(Service.READER, meant)
        .or(
            () ->
                catalog.all(Service.READER).stream()
                    .filter(plugin -> plugin.call(reader -> reader.understands(meant)))
                    .findFirst())
        .orElseGet(() -> catalog.get(Service.READER, format));
  }

  /** Lines with no time of their own, as Heroku's, are tried again with that of their wrapper. */
  private Trial bestWithAnyTime(OpenLog log, List<Named<TraceReader>> readers) throws IOException {
    Trial plain = best(log, readers);
    if (plain.plannable || !log.hasEnvelopeTime()) {
      return plain;
    }
    InputException firstRefusal = refusal;
    log.useEnvelopeTime(true);
    Trial timed = best(log, readers);
    if (timed.plannable) {
      return timed;
    }
    log.useEnvelopeTime(false);
    refusal = firstRefusal;
    return plain;
  }

  private Trial best(OpenLog log, List<Named<TraceReader>> readers) {
    Trial best = new Trial(null);
    long lines = 0;
    refusal = null;
    for (Named<TraceReader> plugin : readers) {
      Trial trial = new Trial(plugin);
      try {
        boolean taken =
            refusal instanceof LogRefusal || (best.plannable && STRAY * best.requests > lines);
        if (taken && plugin.call(TraceReader::lastResort)) {
          continue;
        }
        if (readers.size() == 1 || plugin.call(TraceReader::detectable)) {
          read(plugin, log.start(number -> lineTooLong = true), trial);
        }
      } catch (InputException needsOption) {
        if (blamesDescription(needsOption, descriptions)) {
          throw needsOption;
        }
        boolean firmer = needsOption instanceof LogRefusal && !(refusal instanceof LogRefusal);
        refusal = refusal == null || firmer ? needsOption : refusal;
      } catch (PluginFault fault) {
        warnings.accept(String.valueOf(fault.getMessage()));
        continue;
      }
      LOG.debug(
          "{} finds {} requests and skips {} lines at the start",
          plugin.name(),
          trial.requests,
          trial.skipped);
      lines = Math.max(lines, trial.requests + trial.skipped);
      // A reader that knows the format and asks for an option is not replaced by one that guesses.
      boolean guessesPastRefusal =
          refusal instanceof LogRefusal && trial.requests > 0 && best.requests == 0;
      best = trial.beats(best) && !guessesPastRefusal ? trial : best;
      if (best.requests > 0 && MARGIN * best.requests >= lines && best.settled()) {
        break;
      }
    }
    // Nor may a few stray matches hide it.
    int fewest = log.preview().size() / (best.plannable ? STRAY : 2);
    return refusal != null && best.requests < fewest ? new Trial(null) : best;
  }

  /**
   * Whether a reader takes the start of a log nearly whole, with work in its requests and no doubt.
   */
  public static boolean readsWell(Named<TraceReader> plugin, LogSource start) {
    Trial trial = new Trial(plugin);
    try {
      read(plugin, start, trial);
    } catch (InputException refused) {
      return false;
    }
    return trial.plannable && !trial.doubted && STRAY * trial.skipped <= trial.requests;
  }

  /** A fault in the user's description is theirs to mend, whatever log is being read. */
  public static boolean blamesDescription(InputException fault, List<Path> descriptions) {
    return descriptions.stream()
        .anyMatch(file -> String.valueOf(fault.getMessage()).contains(file.toString()));
  }

  public static void read(Named<TraceReader> plugin, LogSource source, RequestSink sink) {
    plugin.call(
        reader -> {
          try {
            reader.read(source, sink);
          } catch (IOException | UncheckedIOException e) {
            Cancellation.check();
            throw new InputException("reading failed: " + PluginFault.describe(e), e);
          }
          return true;
        });
  }

  /** What one reader makes of the start of a log. */
  private static final class Trial implements RequestSink {
    final @Nullable Named<TraceReader> plugin;
    long requests;
    long skipped;
    boolean plannable;
    private boolean sizes;
    private boolean durations;
    private boolean paths;
    private boolean warned;
    private boolean doubted;

    Trial(@Nullable Named<TraceReader> plugin) {
      this.plugin = plugin;
    }

    /** Whether no later reader could do better on the same lines. */
    boolean settled() {
      return plannable && paths && !warned;
    }

    private int merit() {
      return (durations ? 8 : 0) + (sizes ? 4 : 0) + (paths ? 2 : 0) + (warned ? 0 : 1);
    }

    boolean beats(Trial earlier) {
      if (plannable != earlier.plannable && requests > 0 && earlier.requests > 0) {
        return plannable
            ? STRAY * requests >= earlier.requests
            : requests > STRAY * earlier.requests;
      }
      return requests > MARGIN * earlier.requests
          || (requests > 0
              && !earlier.settled()
              && requests >= earlier.requests
              && merit() > earlier.merit());
    }

    @Override
    public void request(long stamp, boolean stampMarksEnd, double size, double duration) {
      requests++;
      sizes |= size > 0;
      durations |= duration >= 0;
      plannable |= stamp != NO_TIME && (size >= 0 || duration >= 0);
    }

    @Override
    public void skip(long line, String text, String reason) {
      skipped++;
    }

    @Override
    public void path(byte[] buffer, int start, int end) {
      paths |= end > start;
    }

    @Override
    public void countedFromZero() {}

    @Override
    public void guess(String subject, String value, String option) {}

    @Override
    public void warn(String warning) {
      warned = true;
    }

    @Override
    public void doubt(String warning) {
      warned = true;
      doubted = true;
    }
  }
}
