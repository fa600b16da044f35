package dev.sojourn.logs.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.api.Limit;
import dev.sojourn.api.trace.Lines;
import dev.sojourn.api.trace.RequestSink;
import dev.sojourn.logs.io.TextEncoding;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lines out of their wrappers and in valid UTF-8. Logs that need neither do not pass through here.
 */
public final class UnwrappedLines implements Lines {
  private final Lines source;
  private final Wrapping wrapping;
  private final boolean prefixOnly;
  private final @Nullable RequestSink sink;
  private byte[] line = new byte[0];
  private int start;
  private int end;

  /** The latest prefix. One that differs from it only in digits is cut off without a pattern. */
  private byte[] prefix = new byte[0];

  // Where that prefix names the host.
  private int hostStart;
  private int hostEnd;

  /**
   * What stands around the lines of one log.
   *
   * @param joinsDocker false where a collector has dropped the breaks that tell Docker's whole
   *     lines from its parts
   * @param legacy whether some bytes are not UTF-8
   * @param keepsTime whether the wrapper's time is put before each line
   */
  public record Wrapping(
      List<Wrapper> wrappers, boolean joinsDocker, boolean legacy, boolean keepsTime) {
    static final Wrapping NONE = new Wrapping(List.of(), false, false, false);

    /** The sink, if there is one, is told which host a wrapper names for each line. */
    public Lines open(Lines lines, @Nullable RequestSink sink) {
      return wrappers.isEmpty() && !legacy ? lines : new UnwrappedLines(lines, this, sink);
    }

    /** Whether a line goes on in the next one. */
    public boolean continues(byte[] buffer, int from, int to) {
      return !wrappers.isEmpty()
          && Wrapper.openAll(wrappers, joinsDocker, TextEncoding.decode(buffer, from, to, UTF_8))
              .continues();
    }
  }

  private UnwrappedLines(Lines source, Wrapping wrapping, @Nullable RequestSink sink) {
    this.sink = sink;
    this.source = source;
    this.wrapping = wrapping;
    this.prefixOnly =
        wrapping.wrappers.size() == 1
            && wrapping.wrappers.get(0).isPlainPrefix()
            && !wrapping.legacy
            && !wrapping.keepsTime;
  }

  @Override
  public boolean next() throws IOException {
    if (!source.next()) {
      return false;
    }
    if (hasKnownPrefix()) {
      line = source.buffer();
      start = source.start() + prefix.length;
      end = source.end();
      if (sink != null && hostEnd > hostStart) {
        sink.label(
            RequestSink.Label.WRITER, line, source.start() + hostStart, source.start() + hostEnd);
      }
      return true;
    }
    StringBuilder whole = new StringBuilder();
    String time = "";
    do {
      String text = TextEncoding.decode(source.buffer(), source.start(), source.end(), UTF_8);
      Wrapper.Part part = Wrapper.openAll(wrapping.wrappers, wrapping.joinsDocker, text);
      time = wrapping.keepsTime && whole.isEmpty() ? Wrapper.timeAround(text, part.text()) : time;
      if (prefixOnly && !part.continues() && !part.text().isBlank()) {
        int length = text.substring(0, text.length() - part.text().length()).getBytes(UTF_8).length;
        prefix =
            Arrays.copyOfRange(
                source.buffer(), source.start(), Math.min(source.end(), source.start() + length));
        hostStart = hostIn(text, part.host());
        hostEnd = hostStart + part.host().length();
      }
      if (sink != null) {
        sink.label(RequestSink.Label.WRITER, part.host());
      }
      whole.append(part.text());
      if (whole.length() > Limit.LINE_BYTES.most()
          || (!part.continues() && !whole.toString().isBlank())) {
        break;
      }
    } while (source.next());
    line = ((time.isEmpty() ? "" : time + " ") + whole).stripTrailing().getBytes(UTF_8);
    start = 0;
    end = line.length;
    return end > 0;
  }

  private static int hostIn(String text, String host) {
    return text.startsWith("[pod/")
        ? "[pod/".length()
        : text.startsWith(host + " ") ? 0 : text.indexOf(" " + host + " ") + 1;
  }

  private boolean hasKnownPrefix() {
    byte[] buffer = source.buffer();
    int from = source.start();
    if (prefix.length == 0 || source.end() - from <= prefix.length) {
      return false;
    }
    for (int at = 0; at < prefix.length; at++) {
      int differs =
          Arrays.mismatch(buffer, from + at, from + prefix.length, prefix, at, prefix.length);
      if (differs < 0) {
        break;
      }
      at += differs;
      if (!Character.isDigit(buffer[from + at]) || !Character.isDigit(prefix[at])) {
        return false;
      }
      prefix[at] = buffer[from + at];
    }
    return true;
  }

  @Override
  public boolean terminated() {
    return source.terminated();
  }

  @Override
  public byte[] buffer() {
    return line;
  }

  @Override
  public int start() {
    return start;
  }

  @Override
  public int end() {
    return end;
  }

  @Override
  public long number() {
    return source.number();
  }
}
