package dev.sojourn.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.IntStream;

/** Wording that messages share. */
public final class Words {
  private Words() {}

  /** A number to six significant digits, with no trailing zeros and in no locale. */
  public static String number(double value) {
    return number(value, 6);
  }

  /** A number to the given significant digits, with no trailing zeros and in no locale. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    if (value == 0 || (size >= 1e-4 && size < 1e12)) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Offers the nearest known word, if one is near, and then lists them all. */
  public static String suggest(String word, Collection<String> known) {
    return didYouMean(word, known)
        + "Known: "
        + (known.isEmpty() ? "none" : String.join(", ", known))
        + ".";
  }

  /** Offers the nearest known word, with a blank after the question; empty if none is near. */
  public static String didYouMean(String word, Collection<String> known) {
    String lower = word.toLowerCase(Locale.ROOT);
    String nearest = "";
    int least = Math.max(2, word.length() / 2) + 1;
    for (String candidate : known) {
      int distance = editDistance(lower, candidate.toLowerCase(Locale.ROOT));
      if (distance < least) {
        least = distance;
        nearest = candidate;
      }
    }
    return nearest.isEmpty() ? "" : "Did you mean '" + nearest + "'? ";
  }

  // Written out so that the API depends on no library.
  private static int editDistance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int change = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(change, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
