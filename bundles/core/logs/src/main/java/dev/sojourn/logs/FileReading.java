package dev.sojourn.logs;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.trace.TraceReader;
import dev.sojourn.logs.io.Archive;
import dev.sojourn.logs.io.ComingFiles;
import dev.sojourn.logs.io.Decompression;
import dev.sojourn.logs.io.Expansion;
import dev.sojourn.logs.io.PackedFile;
import dev.sojourn.logs.parse.Detection;
import dev.sojourn.logs.parse.Diagnosis;
import dev.sojourn.logs.parse.OpenLog;
import dev.sojourn.logs.store.Overlaps;
import dev.sojourn.logs.store.Records;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.Named;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Reads one file after another, and the members of archives, into the same {@link Collected}. */
final class FileReading {
  private final Parameters options;
  private final List<Path> descriptions;
  private final boolean several;
  private final Catalog catalog;
  private final Collected collected;
  private final ComingFiles coming;
  private final Census census;
  private final SplittableRandom seeds;
  private final Overlaps overlaps = new Overlaps();
  private String diagnosis = "";

  private interface Step {
    void run() throws IOException;
  }

  FileReading(
      LogLoader.Request request,
      List<Path> descriptions,
      boolean several,
      Catalog catalog,
      Collected collected,
      ComingFiles coming) {
    this.coming = coming;
    this.options = Parameters.of(request.options());
    this.descriptions = descriptions;
    this.several = several;
    this.catalog = catalog;
    this.collected = collected;
    this.census = collected.census;
    this.seeds = new SplittableRandom(request.seed()).split();
  }

  /**
   * Reads the next of the coming files. An optional one is left out, with a warning, if it is no
   * log.
   */
  void read(Path file, boolean optional) {
    String name = LogFiles.name(file);
    try {
      blaming(
          name,
          optional,
          () -> {
            Optional<PackedFile> begun = coming.advance();
            try (PackedFile open =
                begun.isPresent() ? begun.get() : PackedFile.of(LogFiles.open(file))) {
              readAny(name, open.content(), optional, open.expansion(), 0);
            }
          });
    } catch (IOException e) {
      throw LogFiles.unreadable(file, e);
    } catch (Expansion.Exceeded e) {
      throw new InputException(name + ": " + e.getMessage(), e);
    }
  }

  /** Names the file in a refusal, or turns the refusal into a warning. */
  private void blaming(String name, boolean optional, Step step) throws IOException {
    long before = found();
    try {
      step.run();
    } catch (Expansion.Exceeded e) {
      throw e;
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      if (!optional || found() > before || Detection.blamesDescription(e, descriptions)) {
        throw new InputException(message.startsWith(name) ? message : name + ": " + message, e);
      }
      census.warn(name + " is left out: " + message);
    }
  }

  private long found() {
    return census.requests() + census.setAside();
  }

  private void readAny(
      String name, Decompression in, boolean optional, Expansion expansion, int depth)
      throws IOException {
    Archive archive = Archive.in(in).orElse(null);
    if (archive == null) {
      readLog(name, in, optional, several || depth > 0);
      return;
    }
    // A zip's members are counted as they inflate, and a compressed tar as a whole.
    in.meter(expansion::unpacked);
    boolean damaged = false;
    try {
      for (String member = archive.next(); member != null; member = archive.next()) {
        expansion.entry(depth);
        if (!member.isEmpty()) {
          readMember(name + "/" + member, archive, expansion, depth + 1);
        }
        drain(archive, expansion);
      }
    } catch (IOException e) {
      Cancellation.check();
      damaged = true;
    }
    if (damaged || in.damaged()) {
      census.warn(
          name
              + " is a cut-off, damaged or encrypted "
              + archive.kind
              + " archive. What lies before the damage was read, and anything after it is"
              + " missing.");
    }
  }

  private void readMember(String name, Archive archive, Expansion expansion, int depth)
      throws IOException {
    blaming(
        name,
        true,
        () -> {
          try (Decompression in = new Decompression(archive.entry(), true)) {
            if (archive.kind.equals("zip") || !in.method().isEmpty()) {
              in.meter(expansion::unpacked);
            }
            readAny(name, in, true, expansion, depth);
          }
        });
  }

  /** What is not read of a member must still be inflated to reach the next, and so it counts. */
  private static void drain(Archive archive, Expansion expansion) throws IOException {
    try (InputStream rest = archive.entry()) {
      rest.transferTo(
          new OutputStream() {
            @Override
            public void write(int one) {}

            @Override
            public void write(byte[] bytes, int offset, int length) {
              Cancellation.check();
              expansion.unpacked(archive.kind.equals("zip") ? length : 0);
            }
          });
    }
  }

  private void readLog(String name, Decompression in, boolean optional, boolean compared)
      throws IOException {
    long requestsBefore = found();
    long skippedBefore = census.skipped();
    double bytesBefore = census.bytes();
    Intake intake =
        new Intake(name, collected, compared ? overlaps.new Reading(name) : null, seeds.split());
    OpenLog log = new OpenLog(in, options, descriptions, coming::inflatePiece);
    Detection detection = new Detection(catalog, descriptions, census::warn);
    Optional<Named<TraceReader>> reader = detection.reader(log, options);
    if (optional && !detection.plannable()) {
      throw new InputException(
          "it has no requests with both a time and a size or duration. To read it anyway, give it"
              + " by name, as a file of its own.");
    }
    if (reader.isPresent()) {
      log.widenPreview();
      intake.sink().guess("format", reader.get().name(), "--log-format");
      log.describe(intake.sink());
      if (census.reading.zone == null) {
        census.reading.zone = log.zone().orElse(null);
      }
      Detection.read(
          reader.get(),
          log.all(intake, start -> Detection.readsWell(reader.get(), start)),
          intake.sink());
      intake.finish();
    }
    long requests = found() - requestsBefore;
    if (in.damaged()) {
      census.warn(
          name
              + " is a cut-off or damaged "
              + (in.method().isEmpty() ? "member of an" : in.method())
              + " archive. The "
              + requests
              + " requests before the damage were read, and any after it are missing.");
    }
    if (requests == 0) {
      census.warn(name + " holds no requests in a known format, and is left out.");
      diagnosis = diagnosis.isEmpty() ? Diagnosis.of(log.preview()) : diagnosis;
    }
    overlaps.noteTotals(name, requests, census.bytes() - bytesBefore);
    census.reading.sources.add(
        new Census.Source(
            name,
            reader.map(Named::name).orElse("unknown"),
            requests,
            census.skipped() - skippedBefore));
  }

  /**
   * What was recognised in the first file that gave no request; empty if there is nothing to say.
   */
  String diagnosis() {
    return diagnosis;
  }

  /** Warns of what shows only across the files. */
  void finish() {
    overlaps.warnings().forEach(census::warn);
    if (census.places.overflowed()) {
      census.warn(
          "The log names over "
              + Records.MOST_NAMES
              + " backends, and the later ones count as not logged.");
    }
  }
}
