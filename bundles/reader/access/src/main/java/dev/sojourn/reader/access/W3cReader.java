package dev.sojourn.reader.access;

import dev.sojourn.api.InputException;
import dev.sojourn.api.Parameters;
import dev.sojourn.api.Plugin;
import dev.sojourn.api.Words;
import dev.sojourn.api.trace.Lines;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.api.trace.TraceReader;
import dev.sojourn.numerics.fields.DurationUnit;
import dev.sojourn.numerics.fields.Numbers;
import dev.sojourn.numerics.fields.Stamps;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * The W3C extended format of IIS, CloudFront and others. Each {@code #Fields} line sets the columns
 * anew.
 */
@Component
@ServiceRanking(80)
@Plugin(
    name = "w3c",
    aliases = {"iis", "cloudfront"},
    about = "W3C extended logs: IIS, CloudFront and their variants")
public final class W3cReader implements TraceReader {
  /** CloudFront's columns are fixed, so its lines can be read when their header was stripped. */
  private static final String CLOUDFRONT_FIELDS =
      "date time x-edge-location sc-bytes c-ip cs-method host cs-uri-stem sc-status referer agent"
          + " query cookie result id header protocol cs-bytes time-taken";

  private static final Pattern CLOUDFRONT_LINE =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d\t[\\d:]{8}\t[A-Z]{3}[\\w-]*\t\\d+\t");

  @Override
  public void read(LogSource source, RequestSink sink) throws IOException {
    Layout layout = null;
    String date = "";
    Stamps stamps = new Stamps();
    for (Lines lines = source.lines(); lines.next(); ) {
      String line = lines.text().replace("\uFEFF", "");
      if (line.regionMatches(true, 0, "#Fields:", 0, 8)) {
        layout = new Layout(line.substring(8), source, sink);
      } else if (line.regionMatches(true, 0, "#Date:", 0, 6)) {
        date = line.substring(6).strip().split("\\s", -1)[0];
      } else if (!line.startsWith("#")) {
        if (layout == null && CLOUDFRONT_LINE.matcher(line).lookingAt()) {
          layout = new Layout(CLOUDFRONT_FIELDS, source, sink);
        }
        String fault =
            layout == null
                ? "no #Fields line before it"
                : layout.emit(split(line), date, stamps, sink);
        if (fault != null) {
          sink.skip(lines.number(), line, fault);
        }
      }
    }
  }

  private static List<String> split(String line) {
    if (line.indexOf('\t') < 0 && line.indexOf('"') < 0) {
      return List.of(line.strip().split(" +"));
    }
    return line.indexOf('\t') < 0
        ? Tokens.split(line).stream().map(Tokens::bare).toList()
        : Stream.of(line.split("\t", -1)).map(field -> field.replace("\"", "").strip()).toList();
  }

  private static final class Layout {
    private final List<String> names;
    private final int date;
    private final int time;
    private final int size;
    private final int duration;
    private final int path;
    private final int status;
    private final DurationUnit unit;
    private final boolean marksEnd;

    Layout(String header, LogSource source, RequestSink sink) throws IOException {
      Parameters options = source.options();
      names = List.of(header.strip().toLowerCase(Locale.ROOT).split("\\s+"));
      date = column(options, "date-column", "date", "date-local");
      time =
          column(
              options,
              "time-column",
              "time",
              "time-local",
              "datetime",
              "date-time",
              "timestamp",
              "localtime");
      size = column(options, "size-column", "sc-bytes", "bytes", "sc-content-len", "bytessent");
      duration =
          column(
              options, "duration-column", "time-taken", "timetaken", "timetakenms", "x-duration");
      path = column(options, "path-column", "cs-uri-stem", "cs-uri", "cs-uri-path", "cs-url");
      status = names.indexOf("sc-status");
      if (time < 0) {
        throw new InputException(
            "its #Fields line names no time. Give --time-column one of: "
                + String.join(", ", names)
                + ".");
      }
      // The W3C draft and CloudFront say seconds; IIS writes whole milliseconds under the same
      // name.
      boolean decimals =
          source.preview().stream()
              .filter(line -> !line.startsWith("#"))
              .map(W3cReader::split)
              .anyMatch(
                  row ->
                      row.size() == names.size()
                          && duration >= 0
                          && row.get(duration).contains(".")
                          && Numbers.parse(row.get(duration)) >= 0);
      unit =
          DurationUnit.option(options, "duration-unit")
              .orElse(
                  decimals || names.contains("x-edge-location") ? DurationUnit.S : DurationUnit.MS);
      sink.guess("size", size < 0 ? "none" : names.get(size), "--size-column");
      if (duration >= 0) {
        sink.guess("duration", names.get(duration), "--duration-column");
        sink.guess("duration unit", unit.plural(), "--duration-unit");
      }
      marksEnd = duration >= 0 && Stamps.markEnd(source, sink, true);
    }

    private int column(Parameters options, String option, String... usual) {
      if (!options.has(option)) {
        return Stream.of(usual)
            .mapToInt(names::indexOf)
            .filter(index -> index >= 0)
            .findFirst()
            .orElse(-1);
      }
      String wanted = options.text(option).toLowerCase(Locale.ROOT);
      if (!names.contains(wanted) && !wanted.equals("none")) {
        throw new InputException(
            "--" + option + " names no column. " + Words.suggest(wanted, names));
      }
      return names.indexOf(wanted);
    }

    @Nullable String emit(List<String> row, String headerDate, Stamps stamps, RequestSink sink) {
      // In a line that was cut off, the last field that is left may be incomplete.
      int needed = Math.max(Math.max(date, time), Math.max(size, duration));
      boolean shifted =
          row.size() > names.size() && status >= 0 && !row.get(status).matches("\\d{1,3}|-");
      if ((row.size() < names.size() && row.size() <= needed + 1) || shifted) {
        return row.size() + " fields where #Fields names " + names.size();
      }
      String clock = row.get(time);
      long stamp =
          stamps.parse(
              date >= 0
                  ? row.get(date) + " " + clock
                  : clock.indexOf(':') == 2 && !headerDate.isEmpty()
                      ? headerDate + " " + clock
                      : clock);
      double bytes = size < 0 ? Double.NaN : Numbers.size(row.get(size));
      if (stamp == Stamps.NONE || (size >= 0 && Double.isNaN(bytes))) {
        return "its time or size cannot be read";
      }
      if (path >= 0 && path < row.size()) {
        sink.path(row.get(path));
      }
      sink.request(
          stamp,
          marksEnd,
          bytes,
          duration < 0 ? Double.NaN : Numbers.duration(row.get(duration), unit));
      return null;
    }
  }
}
