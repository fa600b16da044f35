package dev.sojourn.reader.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.sojourn.api.InputException;
import dev.sojourn.api.Limit;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.trace.Lines;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.TraceReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * CSV and TSV with a header, as spreadsheets save them too: any separator, a title above, empty
 * rows.
 */
@Component
@ServiceRanking(30)
@Plugin(name = "csv", aliases = "tsv", about = "CSV or TSV with a header")
public final class DelimitedReader implements TraceReader {
  private static final int HEADER_WITHIN = 30;

  private record Header(char separator, List<String> names, int line, int recognised) {}

  private static CsvReader.CsvReaderBuilder parser(char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(true)
        .maxBufferSize(4 * Limit.LINE_BYTES.most());
  }

  private static List<String> cells(CsvRecord record) {
    return record.getFields().stream()
        .map(
            cell -> cell.replace('\u00a0', ' ').replace("\u200b", "").replace("\uFEFF", "").strip())
        .toList();
  }

  private static List<String> cells(String line, char separator) {
    try {
      return parser(separator).ofCsvRecord(line).stream()
          .findFirst()
          .map(DelimitedReader::cells)
          .orElse(List.of());
    } catch (CsvParseException e) {
      return List.of();
    }
  }

  @Override
  public void read(LogSource source, RequestSink sink) throws IOException {
    List<String> preview = source.preview();
    Header header = findHeader(preview, source.options()).orElse(null);
    if (header == null) {
      for (Lines lines = source.lines(); lines.next(); ) {
        sink.skip(lines.number(), lines.text(), "no header above it");
      }
      return;
    }
    ColumnNames names = new ColumnNames(header.names, source.options());
    names.requireOptionsFound();
    if (header.recognised == 0) {
      throw new InputException(
          "no column is known as a time, a size or a duration. Name them with --time-column and"
              + " --size-column or --duration-column, from: "
              + names.listed()
              + ".");
    }
    sink.guess(
        "separator",
        header.separator == '\t' ? "tab" : String.valueOf(header.separator),
        "--log-format");
    List<List<String>> sample =
        preview.stream()
            .skip(header.line + 1L)
            .map(line -> cells(line, header.separator))
            .takeWhile(row -> row.equals(header.names) || !row.containsAll(header.names))
            .filter(row -> row.size() >= width(header.names) && !row.equals(header.names))
            .toList();
    Section section =
        new Section(names, new Rows(names, sample, header.separator == ';', false, source, sink));
    // In most TSV a quote is plain text, and one at the start of a cell would swallow the lines
    // after it.
    boolean quoting =
        header.separator != '\t'
            || preview.stream().anyMatch(line -> line.matches("(.*\t)?\"[^\t]*\"(\t.*)?"));
    Lines lines = source.lines();
    for (int i = 0; i <= header.line; i++) {
      lines.next();
    }
    try {
      for (CsvRecord record :
          parser(header.separator)
              .quoteCharacter(quoting ? '"' : '\0')
              .ofCsvRecord(new LineText(lines))) {
        List<String> row = cells(record);
        String fault =
            width(row) == 0 || row.equals(section.names.all()) ? null : section.emit(row, sink);
        if (fault != null
            && row.containsAll(
                section.names.chosen().stream().filter(name -> !name.isEmpty()).toList())) {
          // Files that were joined may order their columns differently.
          ColumnNames reordered = new ColumnNames(row, source.options());
          section =
              new Section(
                  reordered,
                  new Rows(
                      reordered,
                      rearranged(sample, header.names, row),
                      header.separator == ';',
                      false,
                      source,
                      sink));
        } else if (fault != null) {
          sink.skip(
              record.getStartingLineNumber(),
              String.join(String.valueOf(header.separator), row),
              fault);
        }
      }
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException fault) {
        throw fault;
      }
      throw new InputException(
          "the CSV breaks off near line "
              + lines.number()
              + ". Look above it for a quote that is never closed.",
          e);
    }
  }

  /** The rows under one header. */
  private record Section(ColumnNames names, Rows rows) {
    @Nullable String emit(List<String> row, RequestSink sink) {
      if (row.stream().anyMatch(cell -> cell.indexOf('\n') >= 0)) {
        sink.warn(
            "A quoted field runs over several lines. If a quote was left open, the requests on"
                + " those lines are lost.");
      }
      int needed = Math.max(names.time(), Math.max(names.size(), names.duration()));
      // More values than names means a stray separator, after which no column can be trusted.
      return row.size() <= needed || width(row) > names.all().size()
          ? row.size() + " fields where the header has " + names.all().size()
          : rows.emit(row);
    }
  }

  private static List<List<String>> rearranged(
      List<List<String>> sample, List<String> from, List<String> to) {
    return sample.stream()
        .map(
            row ->
                to.stream()
                    .map(name -> from.contains(name) ? Rows.cell(row, from.indexOf(name)) : "")
                    .toList())
        .toList();
  }

  /** The number of cells without the empty ones at the end. */
  private static int width(List<String> row) {
    int width = row.size();
    while (width > 0 && row.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** The row of words above data that has most known names, and of those the widest. */
  private static Optional<Header> findHeader(List<String> preview, Parameters options) {
    List<Header> found = new ArrayList<>();
    for (char separator : new char[] {',', ';', '\t', '|'}) {
      List<List<String>> rows =
          preview.stream()
              .limit(HEADER_WITHIN + 5)
              .map(line -> cells(line.replaceFirst("^#\\s*", ""), separator))
              .toList();
      for (int i = 0; i < Math.min(HEADER_WITHIN, rows.size()); i++) {
        List<String> names = rows.get(i);
        boolean words =
            width(names) > 0
                && names.stream()
                    .allMatch(
                        name ->
                            name.length() < 80 && !name.matches("[-+]?[\\d.,]+|.*\\d:\\d\\d.*"));
        boolean dataBelow =
            rows.stream()
                .skip(i + 1L)
                .limit(5)
                .anyMatch(
                    row ->
                        row.size() >= width(names)
                            && width(row) <= names.size()
                            && row.stream()
                                .anyMatch(cell -> cell.matches("[-+]?[\\d.,]+|.*\\d:\\d\\d.*")));
        int recognised = words && dataBelow ? new ColumnNames(names, options).recognised() : 0;
        if (words && dataBelow && (width(names) > 1 || (recognised > 0 && !options.has("of")))) {
          found.add(new Header(separator, names, i, recognised));
        }
      }
    }
    return found.stream()
        .max(
            Comparator.comparingInt(Header::recognised)
                .thenComparingInt(header -> width(header.names))
                .thenComparingInt(header -> -header.line));
  }
}
