package dev.sojourn.cli;

import dev.sojourn.api.Cancellation;
import dev.sojourn.api.InputException;
import dev.sojourn.api.command.Outcome;
import dev.sojourn.api.result.Report;
import dev.sojourn.api.result.Result;
import dev.sojourn.runtime.Catalog;
import dev.sojourn.runtime.Named;
import dev.sojourn.runtime.Service;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes a command's answer in the chosen format, to standard output or to a file. */
final class Output {
  private static final String TEXT = "text";

  private final Catalog catalog;
  private final PrintWriter out;
  private final Messages messages;
  private final @Nullable OutputFile file;
  private final String format;

  /** Refuses a format or a file that will not work. */
  Output(
      CommonOptions common,
      Catalog catalog,
      boolean commandWritesText,
      PrintWriter out,
      Messages messages) {
    this.catalog = catalog;
    this.out = out;
    this.messages = messages;
    this.file =
        common.output == null || common.output.toString().equals("-")
            ? null
            : new OutputFile(common.output);
    this.format = common.format != null ? common.format : formatByExtension(commandWritesText);
    if (!format.equals(TEXT)) {
      catalog.get(Service.REPORT, format);
    }
  }

  private String formatByExtension(boolean commandWritesText) {
    String name = file == null ? "" : String.valueOf(file.path().getFileName());
    String extension =
        name.contains(".")
            ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
            : TEXT;
    if (commandWritesText) {
      return catalog
              .find(Service.REPORT, extension)
              .filter(report -> needs(report, Report.Need.EXTENSION_ALWAYS_PICKS))
              .isPresent()
          ? extension
          : TEXT;
    }
    if (!extension.equals(TEXT) && catalog.find(Service.REPORT, extension).isEmpty()) {
      throw new InputException(
          "no format has the extension '."
              + extension
              + "'. Give --format, or end the name in one of: "
              + String.join(", ", catalog.names(Service.REPORT))
              + ".");
    }
    return extension;
  }

  boolean showsDetailsUnasked() {
    return catalog
        .find(Service.REPORT, format)
        .filter(report -> needs(report, Report.Need.DETAILS_ONLY_IF_WANTED))
        .isEmpty();
  }

  void write(Outcome outcome) {
    List<Result> results = outcome.results();
    if (outcome.text().isPresent() && (results.isEmpty() || format.equals(TEXT))) {
      write(outcome.text().get());
      showWarnings(results);
    } else {
      Named<Report> report = catalog.get(Service.REPORT, format);
      write(render(report, results));
      if (file != null && needs(report, Report.Need.TEXT_BESIDE_FILE)) {
        catalog.find(Service.REPORT, TEXT).ifPresent(text -> out.write(render(text, results)));
      } else if (file != null || needs(report, Report.Need.WARNINGS_APART)) {
        showWarnings(results);
      }
    }
    out.flush();
    if (file != null) {
      messages.note("Wrote " + file.path());
    }
  }

  private void write(String text) {
    Cancellation.check();
    if (file == null) {
      out.write(text);
    } else {
      file.write(text);
    }
  }

  private static boolean needs(Named<Report> report, Report.Need need) {
    return report.call(Report::needs).contains(need);
  }

  private void showWarnings(List<Result> results) {
    results.forEach(result -> result.warnings().forEach(messages::warn));
  }

  private static String render(Named<Report> report, List<Result> results) {
    return report.call(
        plugin -> {
          StringWriter text = new StringWriter();
          try {
            plugin.write(results, text);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return text.toString();
        });
  }
}
