package dev.sojourn.model.rules.syntax;

import dev.sojourn.api.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words, numbers, quoted names and signs of a text, and a position among them. */
final class Tokens {
  /** Characters. Generated models of thousands of commands take a tenth of this. */
  static final int LONGEST_TEXT = 8 << 20;

  private static final Pattern NUMBER =
      Pattern.compile("(\\d++(\\.(?!\\.)\\d*+)?|\\.\\d++)([eE][+-]?\\d++)?");
  private static final List<String> LONG_SIGNS =
      List.of("<=>", "|||", "->", "=>", "<=", ">=", "!=", "..", "||");
  private static final String SIGNS = "()[]{}<>=+-*/^!&|?:;,'";
  private static final String BLANKS = "\u00a0\u200b\ufeff\u001a";
  private static final Set<String> RESERVED =
      Set.of(
          "bool",
          "const",
          "double",
          "endinit",
          "endmodule",
          "endrewards",
          "endsystem",
          "false",
          "formula",
          "global",
          "init",
          "int",
          "label",
          "module",
          "rewards",
          "true");

  enum Kind {
    WORD,
    NUMBER,
    QUOTED,
    SIGN,
    END
  }

  record Token(Kind kind, String text, Place place) {
    boolean is(String wanted) {
      return kind != Kind.QUOTED && text.equals(wanted);
    }

    boolean isName() {
      return kind == Kind.WORD && !RESERVED.contains(text);
    }

    String shown() {
      String start = text.length() > 40 ? text.substring(0, 40) + "…" : text;
      return kind == Kind.END
          ? "the end"
          : kind == Kind.QUOTED ? '"' + start + '"' : "'" + start + "'";
    }
  }

  private final String text;
  private final String query;
  private final Matcher number;
  private final List<Token> ahead = new ArrayList<>();
  private int position;
  private int line = 1;
  private int lineStart;

  /** Words are read as they are asked for, so that the first fault is the one reported. */
  Tokens(String source, boolean isQuery) {
    if (source.length() > LONGEST_TEXT) {
      throw new InputException(
          "the rules are past the limit of 8 million characters. Use formulas and renaming.");
    }
    String plain = source.replace("\r\n", "\n").replace('\r', '\n');
    text = plain.startsWith("\ufeff") ? plain.substring(1) : plain;
    query = isQuery ? source : "";
    number = NUMBER.matcher(text);
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int distance) {
    while (ahead.size() <= distance) {
      ahead.add(read());
    }
    return ahead.get(distance);
  }

  Token next() {
    Token token = peek();
    ahead.remove(0);
    return token;
  }

  /** Passes this word or sign if it comes next. */
  boolean take(String wanted) {
    boolean found = peek().is(wanted);
    if (found) {
      next();
    }
    return found;
  }

  void expect(String wanted) {
    if (!take(wanted)) {
      throw expected("'" + wanted + "'");
    }
  }

  InputException expected(String what) {
    return peek().place.error("expected " + what + ", and found " + peek().shown() + ".");
  }

  Name name(String ofWhat) {
    if (!peek().isName()) {
      throw expected("the name of " + ofWhat);
    }
    Token token = next();
    return new Name(token.text, token.place);
  }

  Name quoted(String ofWhat) {
    if (peek().kind != Kind.QUOTED) {
      throw expected("the name of " + ofWhat + " in double quotes");
    }
    Token token = next();
    return new Name(token.text, token.place);
  }

  private Place here() {
    return new Place(query, line, position - lineStart + 1);
  }

  private Token read() {
    skipBlanksAndComments();
    if (position == text.length()) {
      return new Token(Kind.END, "", here());
    }
    char first = text.charAt(position);
    if (isLetter(first)) {
      int end = position;
      while (end < text.length() && (isLetter(text.charAt(end)) || isDigit(text.charAt(end)))) {
        end++;
      }
      return cut(Kind.WORD, end);
    }
    if ((isDigit(first) || first == '.') && number.region(position, text.length()).lookingAt()) {
      return cut(Kind.NUMBER, number.end());
    }
    if (first == '"') {
      int end = text.indexOf('"', position + 1);
      if (end < 0 || text.substring(position, end).indexOf('\n') >= 0) {
        throw here().error("this quote is not closed. Add a \" after the name.");
      }
      Token whole = cut(Kind.QUOTED, end + 1);
      return new Token(Kind.QUOTED, whole.text.substring(1, whole.text.length() - 1), whole.place);
    }
    for (String sign : LONG_SIGNS) {
      if (text.startsWith(sign, position)) {
        return cut(Kind.SIGN, position + sign.length());
      }
    }
    if (SIGNS.indexOf(first) < 0) {
      throw here()
          .error(
              (first > ' ' && first < 127
                      ? "'" + first + "'"
                      : String.format(Locale.ROOT, "the character U+%04X", (int) first))
                  + " is no part of the language. Write names, signs and quotes in ASCII, and start"
                  + " a comment with //.");
    }
    return cut(Kind.SIGN, position + 1);
  }

  private Token cut(Kind kind, int end) {
    Token token = new Token(kind, text.substring(position, end), here());
    position = end;
    return token;
  }

  private void skipBlanksAndComments() {
    while (position < text.length()) {
      char first = text.charAt(position);
      int end = position + 1;
      if (text.startsWith("//", position)) {
        end = text.indexOf('\n', position);
        end = end < 0 ? text.length() : end;
      } else if (text.startsWith("/*", position)) {
        end = text.indexOf("*/", position + 2) + 2;
        if (end < 2) {
          throw here().error("this comment is not closed. Add */.");
        }
      } else if (!Character.isWhitespace(first) && BLANKS.indexOf(first) < 0) {
        return;
      }
      for (; position < end; position++) {
        if (text.charAt(position) == '\n' && query.isEmpty()) {
          line++;
          lineStart = position + 1;
        }
      }
    }
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
