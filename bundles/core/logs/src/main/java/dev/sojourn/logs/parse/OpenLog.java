package dev.sojourn.logs.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.api.Parameters;
import dev.sojourn.api.trace.LineParser;
import dev.sojourn.api.trace.Lines;
import dev.sojourn.api.trace.LogSource;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.logs.io.ByteLines;
import dev.sojourn.logs.io.Decompression;
import dev.sojourn.logs.io.Parts;
import dev.sojourn.logs.io.TextEncoding;
import dev.sojourn.logs.parse.UnwrappedLines.Wrapping;
import dev.sojourn.numerics.fields.StampSearch;
import dev.sojourn.numerics.fields.Stamps;
import dev.sojourn.numerics.threads.SpareCores;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A log whose start is in memory, so that readers can be tried on it before one reads the whole. It
 * is read once, and so may be a pipe.
 */
public final class OpenLog {
  private static final int PREVIEW_LINES = 1000;
  private static final int ZONE_LINES = 8;
  private static final int PREVIEW_BYTES = 96 << 10;
  private static final Pattern AMBIGUOUS_ZONE =
      Pattern.compile("(?<![+-]\\d\\d):\\d\\d(?:[.,]\\d++)? (CST|IST|BST|AST)\\b");

  /** Reading the file and taking the batches are serial, so more threads would only wait. */
  private static final int MOST_THREADS = 8;

  private final Decompression in;
  private final Parameters options;
  private final List<Path> descriptions;
  private final BooleanSupplier otherWork;
  private byte[] head = new byte[0];
  private boolean whole;
  private TextEncoding encoding = new TextEncoding(UTF_8, 0);
  private char lineBreak = '\n';
  private Wrapping wrapping = Wrapping.NONE;
  private List<String> preview = List.of();

  /** The other work is as for {@link ParallelParse}. */
  public OpenLog(
      Decompression in, Parameters options, List<Path> descriptions, BooleanSupplier otherWork) {
    this.otherWork = otherWork;
    this.in = in;
    this.options = options;
    this.descriptions = descriptions;
  }

  /** Holds this many bytes of the start, and judges encoding and wrappers by them. */
  void holdStart(int bytes) throws IOException {
    String text = readUpTo(bytes);
    lineBreak = text.indexOf('\n') < 0 && text.indexOf('\r') >= 0 ? '\r' : '\n';
    wrapping = Wrapping.NONE;
    wrapping =
        new Wrapping(Wrapper.around(first(100)), text.contains("\\n\""), isLegacy(text), false);
    preview = first(bytes > 1 << 20 ? Integer.MAX_VALUE : PREVIEW_LINES);
  }

  private String readUpTo(int bytes) throws IOException {
    byte[] more = in.readNBytes(bytes - head.length);
    head = Arrays.copyOf(head, head.length + more.length);
    System.arraycopy(more, 0, head, head.length - more.length, more.length);
    whole = head.length < bytes;
    encoding = TextEncoding.of(head);
    return new String(head, 0, Math.max(0, head.length - (whole ? 0 : 4)), encoding.charset());
  }

  private static boolean isLegacy(String text) {
    return text.lastIndexOf('\uFFFD', text.length() - 2) >= 0;
  }

  /** A little is enough to find the reader, which then needs more lines to judge units by. */
  public void widenPreview() throws IOException {
    if (!whole && head.length < PREVIEW_BYTES) {
      boolean legacy = isLegacy(readUpTo(PREVIEW_BYTES));
      wrapping =
          new Wrapping(wrapping.wrappers(), wrapping.joinsDocker(), legacy, wrapping.keepsTime());
      preview = first(PREVIEW_LINES);
    }
  }

  boolean hasEnvelopeTime() {
    return wrapping.wrappers().stream().anyMatch(Wrapper::hasTime);
  }

  /** Sets whether each line starts with the time that its wrapper gives it. */
  void useEnvelopeTime(boolean use) throws IOException {
    wrapping = new Wrapping(wrapping.wrappers(), wrapping.joinsDocker(), wrapping.legacy(), use);
    preview = first(Math.max(PREVIEW_LINES, preview.size()));
  }

  private List<String> first(int count) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Lines cursor = start(number -> {}).lines(); lines.size() < count && cursor.next(); ) {
      lines.add(cursor.text());
    }
    return List.copyOf(lines);
  }

  boolean holdsAll() {
    return whole;
  }

  public List<String> preview() {
    return preview;
  }

  /**
   * The zone of the first stamps. Where a line has UTC and a local time too, the local one counts.
   */
  public Optional<ZoneId> zone() {
    List<ZoneId> zones = new ArrayList<>();
    Stamps dayFirst = new Stamps();
    Stamps monthFirst = new Stamps(Stamps.Order.MDY, null);
    for (int i = 0; i < Math.min(ZONE_LINES, preview.size()) && zones.isEmpty(); i++) {
      String line = preview.get(i);
      for (int at = 0; at < line.length(); ) {
        int from = at;
        Optional<MatchResult> stamp =
            StampSearch.find(line, from, dayFirst)
                .or(() -> StampSearch.find(line, from, monthFirst));
        stamp.flatMap(found -> Stamps.zone(found.group())).ifPresent(zones::add);
        at = stamp.map(MatchResult::end).orElse(line.length());
      }
    }
    return zones.stream().min(Comparator.comparing(ZoneOffset.UTC::equals));
  }

  public void describe(RequestSink sink) {
    if (!encoding.charset().equals(UTF_8) || wrapping.legacy()) {
      sink.guess(
          "encoding",
          wrapping.legacy() ? "UTF-8, and Windows-1252 where it is not" : encoding.charset().name(),
          "");
    }
    wrapping
        .wrappers()
        .forEach(
            wrapper ->
                sink.guess(
                    "wrapper",
                    wrapper.words
                        + (wrapping.keepsTime() && wrapper.hasTime()
                            ? ", which gives the time"
                            : ""),
                    ""));
    Matcher zone = AMBIGUOUS_ZONE.matcher(preview.isEmpty() ? "" : preview.get(preview.size() - 1));
    if (zone.find()) {
      sink.warn(
          "The zone "
              + zone.group(1)
              + " has several meanings. CST is read as in Chicago, IST as in India, BST as in"
              + " London and AST as in Halifax. That matters only beside logs from other zones.");
    }
  }

  /** The start alone, for a trial. */
  public LogSource start(LongConsumer tooLong) {
    return start(tooLong, options);
  }

  private LogSource start(LongConsumer tooLong, Parameters given) {
    return new Source(
        new ByteArrayInputStream(head),
        () -> !whole || in.damaged(),
        tooLong,
        null,
        given,
        source -> false);
  }

  /** Everything. Advice is tried on the start, and given only if that {@code readsWell}. */
  public LogSource all(BatchTaker taker, Predicate<LogSource> readsWell) {
    return new Source(
        new SequenceInputStream(new ByteArrayInputStream(head), in),
        in::damaged,
        line -> taker.sink().skip(line, "", ByteLines.TOO_LONG),
        taker,
        options,
        readsWell);
  }

  private final class Source implements LogSource {
    private final InputStream bytes;
    private final BooleanSupplier cutOff;
    private final LongConsumer tooLong;

    private final @Nullable BatchTaker taker;
    private final Parameters given;
    private final Predicate<LogSource> readsWell;

    Source(
        InputStream bytes,
        BooleanSupplier cutOff,
        LongConsumer tooLong,
        @Nullable BatchTaker taker,
        Parameters given,
        Predicate<LogSource> readsWell) {
      this.given = given;
      this.readsWell = readsWell;
      this.bytes = bytes;
      this.cutOff = cutOff;
      this.tooLong = tooLong;
      this.taker = taker;
    }

    private Parts parts() throws IOException {
      int partBytes =
          taker == null || whole
              ? Math.min(Parts.USUAL_BYTES, 3 * head.length + 1)
              : Parts.USUAL_BYTES;
      return new Parts(encoding.toUtf8(bytes), lineBreak, cutOff, wrapping::continues, partBytes);
    }

    @Override
    public Lines lines() throws IOException {
      return wrapping.open(parts().lines(tooLong), taker == null ? null : taker.sink());
    }

    @Override
    public void parse(Supplier<LineParser> parsers, RequestSink sink) throws IOException {
      // A reader that wraps its sink expects the calls to pass through the wrapper.
      if (taker != null && sink.equals(taker.sink())) {
        int helpers = 0;
        while (helpers < MOST_THREADS - 1 && SpareCores.tryTake()) {
          helpers++;
        }
        try {
          new ParallelParse(parts(), wrapping::open, parsers, taker, 1 + helpers, otherWork).run();
        } finally {
          SpareCores.giveBack(helpers);
        }
      } else {
        LogSource.super.parse(parsers, sink);
      }
    }

    @Override
    public List<String> preview() {
      return preview;
    }

    @Override
    public Reader text() throws IOException {
      return new InputStreamReader(encoding.toUtf8(bytes), UTF_8);
    }

    @Override
    public List<Path> descriptions() {
      return descriptions;
    }

    @Override
    public InputStream bytes() {
      return bytes;
    }

    @Override
    public Parameters options() {
      return given;
    }

    @Override
    public boolean readsWith(Map<String, String> advised) {
      Map<String, Object> all = new LinkedHashMap<>();
      given.keys().forEach(key -> all.put(key, given.value(key)));
      all.putAll(advised);
      return readsWell.test(start(number -> {}, Parameters.of(all)));
    }
  }
}
