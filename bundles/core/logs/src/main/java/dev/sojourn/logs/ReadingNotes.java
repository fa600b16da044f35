package dev.sojourn.logs;

import dev.sojourn.api.result.Unit;
import dev.sojourn.api.trace.Timing;
import dev.sojourn.api.trace.Timing.Site;
import dev.sojourn.logs.parse.Batch;
import dev.sojourn.logs.parse.ClientNames;
import dev.sojourn.logs.parse.Redaction;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How the files were read. Every part of a log shares these with the whole. */
final class ReadingNotes {
  private static final int MOST_NOTES = 40;

  /** A plan says beside its headline that it leaves out more than this share of the lines. */
  private static final double LARGE_SHARE = 0.05;

  final List<Census.Source> sources = new ArrayList<>();
  final Set<Census.Guess> guesses = new LinkedHashSet<>();
  final Set<String> warnings = new LinkedHashSet<>();
  final Set<String> doubts = new LinkedHashSet<>();
  final List<Census.Skip> skips = new ArrayList<>();
  final Map<String, Long> setAsideByKind = new LinkedHashMap<>();
  final Writers writers = new Writers();
  final ClientNames clients = new ClientNames();
  long requests;
  long skipped;
  double stampResolution;
  double durationResolution;
  String proxy = "";
  String loggingAdvice = "";
  Timing timing = Timing.UNKNOWN;
  @Nullable ZoneId zone;

  /** Takes all that a batch holds besides its requests. */
  void note(Batch batch, String file, long linesBefore) {
    requests += batch.count;
    skipped += batch.skipped;
    clients.take(batch.clients);
    for (Batch.Skipped line : batch.firstSkipped) {
      if (skips.size() < Census.MOST_EXAMPLES) {
        skips.add(
            new Census.Skip(
                file, linesBefore + line.line(), line.reason(), Redaction.excerpt(line.text())));
      }
    }
    batch.setAside.forEach(
        (kind, count) ->
            setAsideByKind.merge(
                setAsideByKind.size() < MOST_NOTES ? kind : "others", count, Long::sum));
    batch.guesses.forEach(
        guess -> keep(guesses, new Census.Guess(guess.subject(), guess.value(), guess.option())));
    batch.warnings.forEach(this::warn);
    batch.doubts.forEach(this::doubt);
    proxy = proxy.isEmpty() ? batch.proxy : proxy;
    timing = caution(batch.timing) > caution(timing) ? batch.timing : timing;
  }

  /** Where files differ, the one whose durations leave out most speaks for all. */
  private static int caution(Timing timing) {
    return (timing.hidesListenQueue() ? 8 : 0)
        + (timing.endsAtHeaders() ? 4 : 0)
        + (timing.site() == Site.UNKNOWN ? 0 : 2)
        + (timing.equals(Timing.UNKNOWN) ? 0 : 1);
  }

  private static <T> void keep(Set<T> notes, T note) {
    if (notes.size() < MOST_NOTES) {
      notes.add(note);
    }
  }

  void noteResolution(double ofStamps, double ofDurations) {
    stampResolution = Math.max(stampResolution, ofStamps);
    durationResolution = Math.max(durationResolution, ofDurations);
  }

  void warn(String warning) {
    keep(warnings, warning);
  }

  void doubt(String warning) {
    keep(doubts, warning);
  }

  List<String> headlineWarnings() {
    List<String> all = new ArrayList<>(doubts);
    double lines = (double) (requests + skipped);
    if (manySkipped()) {
      all.add(
          Unit.SHARE.show(skipped / lines)
              + " of the lines ("
              + skipped
              + ") were skipped. That is a large share: if they are requests, the load is"
              + " understated. inspect shows the first of them, and --log-format may read them.");
    }
    long setAside = setAsideByKind.values().stream().mapToLong(count -> count).sum();
    if (setAside > LARGE_SHARE * lines) {
      all.add(
          Unit.SHARE.show(setAside / lines)
              + " of the lines were set aside as no work for this cluster: "
              + setAsideKinds()
              + ".");
    }
    return List.copyOf(all);
  }

  boolean manySkipped() {
    return skipped > LARGE_SHARE * (double) (requests + skipped);
  }

  String setAsideKinds() {
    return setAsideByKind.entrySet().stream()
        .map(kind -> kind.getKey() + " (" + kind.getValue() + ")")
        .collect(Collectors.joining("; "));
  }
}
