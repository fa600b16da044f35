package dev.sojourn.logs;

import dev.sojourn.api.InputException;
import dev.sojourn.api.result.Unit;
import dev.sojourn.logs.io.ComingFiles;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Reads logs, and keeps the last few for later commands until a file, an option or a reader
 * changes.
 */
final class LogLoader {
  private static final int KEPT = 3;
  private static final long MOST_INFLATED_AHEAD =
      Math.min(512 << 20, Runtime.getRuntime().maxMemory() / 20);
  private static final double LONG_FOR_A_REQUEST = 20;
  private static final String EXPECTED =
      "Expected an access log (Apache, nginx, HAProxy, Envoy and others), JSON, logfmt, CSV with a"
          + " header, or one number a line. For another format, paste its definition into"
          + " --log-format.";

  private final Map<List<Object>, Log> kept = new LinkedHashMap<>(8, 0.75f, true);

  /** What to read, and how. */
  record Request(List<Path> files, Map<String, String> options, long seed, Log.Depth depth) {}

  Log load(Request request, Catalog catalog, Progress progress) {
    if (catalog.all(Service.READER).isEmpty()) {
      throw new InputException(
          "this feature has no log readers. Use --feature planner or --feature full.");
    }
    List<Path> files = LogFiles.expand(request.files);
    List<Path> descriptions = descriptions(request, catalog);
    List<Object> key =
        List.of(
            descriptions.stream().map(LogLoader::identity).toList(),
            files.stream().map(LogLoader::identity).toList(),
            request.options,
            request.seed,
            catalog.identity(Service.READER));
    synchronized (kept) {
      Log known = kept.get(key);
      if (known != null && known.reaches(request.depth)) {
        return known;
      }
    }
    Log log = read(files, descriptions, request, catalog, progress);
    synchronized (kept) {
      kept.put(key, log);
      if (kept.size() > KEPT) {
        kept.remove(kept.keySet().iterator().next());
      }
    }
    return log;
  }

  /** The file that {@code --log-format} names, or else the YAML files in the plugin folders. */
  private static List<Path> descriptions(Request request, Catalog catalog) {
    String format = request.options.getOrDefault("log-format", "");
    if (LogFiles.isYaml(format)) {
      return List.of(Path.of(format));
    }
    return catalog.pluginFolders().stream()
        .flatMap(folder -> LogFiles.yamlIn(folder).stream())
        .toList();
  }

  /** Equal for a file that has not changed, and never for a pipe. */
  private static Object identity(Path file) {
    try {
      BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
      return facts.isRegularFile() && !file.equals(LogFiles.STANDARD_INPUT)
          ? List.of(
              file,
              file.toAbsolutePath(),
              facts.size(),
              facts.lastModifiedTime(),
              String.valueOf(facts.fileKey()))
          : new Object();
    } catch (IOException reportedOnOpening) {
      return new Object();
    }
  }

  private static Log read(
      List<Path> files,
      List<Path> descriptions,
      Request request,
      Catalog catalog,
      Progress progress) {

    try (Collected collected = new Collected(request.depth, request.options, progress);
        ComingFiles coming = new ComingFiles(files, MOST_INFLATED_AHEAD)) {
      FileReading reading =
          new FileReading(request, descriptions, files.size() > 1, catalog, collected, coming);
      for (Path file : files) {
        // A folder of logs often holds other files too.
        reading.read(file, files.size() > 1 && !request.files.contains(file));
      }
      reading.finish();
      Census census = collected.census;
      if (census.requests() + census.setAside() == 0) {
        throw noRequests(census, reading.diagnosis());
      }
      if (census.timesInvented() && census.timeline().span() > 0) {
        throw new InputException(
            "some of these files have times and some have none, so they cannot be merged. Give them"
                + " one kind at a time.");
      }
      doubtLongRequests(census);
      if (request.depth != Log.Depth.COUNTS) {
        adviseLogging(census, catalog);
      }
      return collected.finish();
    }
  }

  private static void doubtLongRequests(Census census) {
    // The mean is at hand, and the median is at most twice the mean.
    if (census.withPath() > 0
        && 2 * census.seconds() > LONG_FOR_A_REQUEST * census.durations().count()
        && census.durations().count() > 0) {
      double typical = census.durations().sample().quantile(0.5);
      if (typical > LONG_FOR_A_REQUEST
          && census.headlineWarnings().stream()
              .noneMatch(doubt -> doubt.contains("--duration-unit"))) {
        census.reading.doubt(
            "A typical request lasts "
                + Unit.SECONDS.show(typical)
                + ". If that is wrong, give --duration-unit or --duration-column.");
      }
    }
  }

  private static void adviseLogging(Census census, Catalog catalog) {
    if (2 * census.withDuration() > census.requests() && !census.backends().isEmpty()) {
      return;
    }
    String format =
        Collections.max(census.sources(), Comparator.comparingLong(Census.Source::requests))
            .format();
    catalog.all(Service.READER).stream()
        .flatMap(
            plugin -> plugin.call(reader -> reader.loggingAdvice(format, census.proxy())).stream())
        .findFirst()
        .ifPresent(line -> census.reading.loggingAdvice = line);
  }

  private static InputException noRequests(Census census, String diagnosis) {
    String example =
        census.skips().stream()
            .findFirst()
            .map(skip -> " Line " + skip.line() + ": " + skip.reason() + ".")
            .orElse("");
    return new InputException(
        "no requests in "
            + census.name()
            + "."
            + example
            + census.warnings().stream()
                .filter(
                    warning ->
                        !warning.contains("known format")
                            && !census.headlineWarnings().contains(warning))
                .limit(3)
                .map(warning -> " " + warning)
                .collect(Collectors.joining())
            + " "
            + EXPECTED
            + diagnosis);
  }
}
