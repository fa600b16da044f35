package dev.sojourn.logs;

import dev.sojourn.api.InputException;
import dev.sojourn.logs.routes.NameTable;
import dev.sojourn.logs.routes.RouteTree;
import dev.sojourn.logs.store.RepeatedRows;
import dev.sojourn.logs.store.SortedRecords;
import dev.sojourn.logs.store.TraceWriter;
import java.util.Map;

/** What the files of one command have given so far, on its way to becoming a {@link Log}. */
final class Collected implements AutoCloseable {
  final Log.Depth depth;
  final Map<String, String> options;
  final Progress progress;
  final Census census = new Census();
  final RouteTree routes = new RouteTree();
  final RepeatedRows repeats = new RepeatedRows();
  private final PathNames paths = new PathNames();
  private final TraceWriter requests = new TraceWriter();
  private final TraceWriter attempts = new TraceWriter();
  private final TraceWriter aside = new TraceWriter(16);
  private final Digest digest = new Digest();

  Collected(Log.Depth depth, Map<String, String> options, Progress progress) {
    this.depth = depth;
    this.options = options;
    this.progress = progress;
  }

  void notePaths(NameTable table) {
    paths.note(table);
  }

  void store(long[] records, int at) {
    digest.add(records, at);
    requests.add(records, at);
  }

  void storeAside(long[] records, int at) {
    aside.add(records, at);
  }

  void storeAttempt(long[] records, int at) {
    if (depth != Log.Depth.COUNTS) {
      digest.add(records, at);
      attempts.add(records, at);
    }
  }

  Log finish() {
    if (depth == Log.Depth.COUNTS) {
      return new Log(census, null, null);
    }
    if (census.requests() == 0) {
      throw new InputException(
          "every request in "
              + census.name()
              + " is no work for a cluster: "
              + census.reading.setAsideKinds()
              + ". Give a log of ordinary requests.");
    }
    RouteTree.Templates templates = routes.finish();
    census.templates =
        templates.list().stream()
            .map(each -> new RouteTemplate(each.method(), each.path(), each.requests()))
            .toList();
    SortedRecords sorted = requests.finish();
    SortedRecords tries = attempts.finish();
    SortedRecords others = aside.finish();
    if (!"none".equals(options.get("pool-column"))) {
      UnnamedPools.find(new Trace(sorted, tries, others, numbering(templates)), census);
    }
    census.digest = digest.finish(census);
    return new Log(
        census,
        new Trace(sorted, tries, others, numbering(templates)),
        depth == Log.Depth.PATHS ? paths : null);
  }

  private Trace.Numbering numbering(RouteTree.Templates templates) {
    return new Trace.Numbering(
        templates.indexOfShape(),
        census.places.backendOfPlace(),
        census.places.poolOfPlace(),
        census.reading.writers.balancerOfWriter());
  }

  @Override
  public void close() {
    try (progress;
        attempts;
        aside) {
      requests.close();
    }
  }
}
