package dev.sojourn.logs;

import dev.sojourn.logs.io.TextEncoding;
import java.nio.charset.Charset;

/** How a text file is encoded, by its first bytes. */
public record Encoding(Charset charset, int markLength) {
  /** What bytes that are not UTF-8 are taken for. */
  public static final Charset LEGACY = TextEncoding.LEGACY;

  public static Encoding of(byte[] head) {
    TextEncoding found = TextEncoding.of(head);
    return new Encoding(found.charset(), found.markLength());
  }

  /** A whole file, or one line of it, as text. */
  public static String decode(byte[] bytes, int from, int to, Charset charset) {
    return TextEncoding.decode(bytes, from, to, charset);
  }
}
