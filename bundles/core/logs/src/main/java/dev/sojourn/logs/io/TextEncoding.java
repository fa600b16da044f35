package dev.sojourn.logs.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.ReaderInputStream;

/** How a text file is encoded, by its first bytes. */
public record TextEncoding(Charset charset, int markLength) {
  /** What bytes that are not UTF-8 are taken for. */
  public static final Charset LEGACY = Charset.forName("windows-1252");

  public static TextEncoding of(byte[] head) {
    for (ByteOrderMark mark :
        List.of(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE)) {
      if (head.length >= mark.length()
          && Arrays.equals(mark.getBytes(), 0, mark.length(), head, 0, mark.length())) {
        return new TextEncoding(Charset.forName(mark.getCharsetName()), mark.length());
      }
    }
    // Without a mark, UTF-16 shows by a zero in every other byte.
    int pairs = Math.min(head.length, 400) / 2;
    int[] zeros = new int[2];
    for (int i = 0; i < 2 * pairs; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    boolean wide = 2 * Math.abs(zeros[0] - zeros[1]) > pairs;
    return new TextEncoding(
        !wide ? UTF_8 : zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE,
        0);
  }

  /** A whole file, or one line of it, as text. */
  public static String decode(byte[] bytes, int from, int to, Charset charset) {
    String text = new String(bytes, from, to - from, charset);
    return charset.equals(UTF_8) && text.indexOf('\uFFFD') >= 0
        ? new String(bytes, from, to - from, LEGACY)
        : text;
  }

  public InputStream toUtf8(InputStream in) throws IOException {
    in.readNBytes(markLength);
    return charset.equals(UTF_8)
        ? in
        : ReaderInputStream.builder()
            .setReader(new InputStreamReader(in, charset))
            .setCharset(UTF_8)
            .get();
  }
}
