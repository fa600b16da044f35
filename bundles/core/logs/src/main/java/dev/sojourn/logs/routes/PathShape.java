package dev.sojourn.logs.routes;

import static java.nio.charset.StandardCharsets.US_ASCII;

/**
 * Writes a method and a path with each identifier masked: {@code GET /users/42/a.png} becomes
 * {@code GET /users/{id}/a.png}. An identifier is a number, a date, a UUID, a hash or a long random
 * token.
 */
public final class PathShape {
  public static final String ID = "{id}";

  /** Stands for whatever follows, in a path that is too long or too deep. */
  public static final String REST = "{rest}";

  private static final byte[] ID_BYTES = ID.getBytes(US_ASCII);
  private static final byte[] REST_BYTES = REST.getBytes(US_ASCII);
  private static final int LONGEST = 200;
  private static final int LONGEST_METHOD = 16;
  private static final int DEEPEST = 10;
  private static final int LONGEST_EXTENSION = 5;

  private static final int DIGIT = 1;
  private static final int HEX_LETTER = 2;
  private static final int OTHER_LETTER = 4;
  private static final int JOINER = 8;
  private static final int OTHER = 16;
  private static final byte[] KINDS = kinds();

  private final byte[] method = new byte[LONGEST_METHOD];
  private final byte[] path = new byte[LONGEST + 32];
  private final byte[] whole = new byte[LONGEST + LONGEST_METHOD + 48];
  private int methodLength;
  private int length;

  private static byte[] kinds() {
    byte[] kinds = new byte[256];
    for (int c = 0; c < kinds.length; c++) {
      int lower = c | 0x20;
      if (c >= '0' && c <= '9') {
        kinds[c] = DIGIT;
      } else if (lower >= 'a' && lower <= 'z') {
        kinds[c] = (byte) (lower <= 'f' ? HEX_LETTER : OTHER_LETTER);
      } else {
        kinds[c] = (byte) ("-_.,:".indexOf(c) >= 0 ? JOINER : OTHER);
      }
    }
    return kinds;
  }

  /** Anything but a word of capitals is a scanner's noise, and counts as no method. */
  public void method(byte[] buffer, int start, int end) {
    methodLength = end - start <= LONGEST_METHOD ? end - start : 0;
    for (int i = 0; i < methodLength; i++) {
      method[i] = buffer[start + i];
      methodLength = method[i] >= 'A' && method[i] <= 'Z' ? methodLength : 0;
    }
  }

  public void path(byte[] buffer, int start, int end) {
    length = 0;
    for (int from = start, depth = 0; from <= end; depth++) {
      int to = from;
      int kinds = 0;
      for (; to < end && buffer[to] != '/'; to++) {
        kinds |= KINDS[buffer[to] & 0xff];
      }
      int masked = (kinds & DIGIT) == 0 ? from : identifierEnd(buffer, from, to, kinds);
      if (depth > DEEPEST || length + to - masked > LONGEST) {
        append(REST_BYTES, 0, REST_BYTES.length);
        return;
      }
      if (masked > from) {
        append(ID_BYTES, 0, ID_BYTES.length);
      }
      append(buffer, masked, Math.min(end, to + 1));
      from = to + 1;
    }
  }

  private void append(byte[] buffer, int from, int to) {
    System.arraycopy(buffer, from, path, length, to - from);
    length += to - from;
  }

  /** Where the identifier ends that a segment is, before any file extension; else the start. */
  private static int identifierEnd(byte[] buffer, int from, int to, int kindsOfAll) {
    if (kindsOfAll == DIGIT) {
      return to;
    }
    int end = extensionStart(buffer, from, to);
    int kinds = 0;
    int digitRuns = 0;
    for (int at = from, before = 0; at < end; at++) {
      int kind = KINDS[buffer[at] & 0xff];
      digitRuns += kind == DIGIT && before != DIGIT ? 1 : 0;
      kinds |= kind;
      before = kind;
    }
    boolean number = (kinds & ~JOINER) == DIGIT;
    boolean hash = (kinds & ~JOINER) == (DIGIT | HEX_LETTER) && end - from >= 8;
    boolean token = (kinds & OTHER) == 0 && end - from >= 16 && digitRuns >= 3;
    return number || hash || token ? end : from;
  }

  /** Where an ending such as ".png" starts, or else the end. */
  public static int extensionStart(byte[] buffer, int from, int to) {
    for (int at = to - 1; at > from && at >= to - 1 - LONGEST_EXTENSION; at--) {
      if (buffer[at] == '.') {
        return at + 1 < to && KINDS[buffer[at + 1] & 0xff] != DIGIT ? at : to;
      }
      if (KINDS[buffer[at] & 0xff] >= JOINER) {
        break;
      }
    }
    return to;
  }

  /** The number in a table of the method, a blank and the path; 0 if no path was given. */
  public int numberIn(NameTable shapes) {
    if (length == 0) {
      return 0;
    }
    long hash = NameTable.hash(path, 0, length) + 31 * NameTable.hash(method, 0, methodLength);
    int known = shapes.find(hash);
    if (known != 0) {
      return known;
    }
    System.arraycopy(method, 0, whole, 0, methodLength);
    whole[methodLength] = ' ';
    System.arraycopy(path, 0, whole, methodLength + 1, length);
    return shapes.number(hash, whole, 0, methodLength + 1 + length);
  }

  public void clear() {
    length = 0;
    methodLength = 0;
  }
}
