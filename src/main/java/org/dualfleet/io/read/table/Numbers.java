package org.dualfleet.io.read.table;

import java.text.Normalizer;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What some text is as a number if the decimal mark is a point, and if it is a comma.
 *
 * @param withPoint NaN if it is no number that way
 * @param withComma NaN if it is no number that way
 */
record Numbers(double withPoint, double withComma) {
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN =
      IntStream.rangeClosed(0, EXACT_DIGITS).mapToDouble(n -> Math.pow(10, n)).toArray();
  private static final Pattern POINT = spelling('.', ',');
  private static final Pattern COMMA = spelling(',', '.');
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?(inf|infinity|∞)");

  private static Pattern spelling(char mark, char group) {
    return Pattern.compile(
        "([+-]?(?:\\d*|[1-9]\\d{0,2}(?:[%c '’]\\d{3})+))(?:[%c](\\d*))?([eE][+-]?\\d+)?"
            .formatted(group, mark));
  }

  /** Reads plain digits with at most one mark directly, and the rest by {@link #ofAnySpelling}. */
  static Numbers of(String text) {
    int from = text.startsWith("-") ? 1 : 0;
    int markAt = -1;
    long digits = 0;
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = digits * 10 + (c - '0');
      } else if ((c == '.' || c == ',') && markAt < 0 && i > from) {
        markAt = i;
      } else {
        return ofAnySpelling(text);
      }
    }
    if (text.length() == from || text.length() - from > EXACT_DIGITS) {
      return ofAnySpelling(text);
    }
    double whole = from == 0 ? (double) digits : -(double) digits;
    return markAt < 0 ? new Numbers(whole, whole) : marked(text, from, markAt, whole);
  }

  private static Numbers marked(String text, int from, int markAt, double whole) {
    int decimals = text.length() - markAt - 1;
    // Both are exact doubles, so the quotient is rounded as Double.parseDouble would round it.
    double asDecimal = whole / POWERS_OF_TEN[decimals];
    boolean mayGroup = decimals == 3 && markAt - from <= 3 && text.charAt(from) != '0';
    double asGrouped = mayGroup ? whole : Double.NaN;
    return text.charAt(markAt) == '.'
        ? new Numbers(asDecimal, asGrouped)
        : new Numbers(asGrouped, asDecimal);
  }

  static Numbers ofAnySpelling(String text) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-');
    if (INFINITY.matcher(plain).matches()) {
      double limit = plain.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return new Numbers(limit, limit);
    }
    return new Numbers(read(POINT.matcher(plain)), read(COMMA.matcher(plain)));
  }

  private static double read(Matcher parts) {
    if (!parts.matches()) {
      return Double.NaN;
    }
    StringBuilder number = new StringBuilder();
    parts.group(1).chars().filter(c -> c == '-' || isDigit(c)).forEach(number::appendCodePoint);
    number.append('.').append(Objects.toString(parts.group(2), ""));
    return number.chars().anyMatch(Numbers::isDigit)
        ? Double.parseDouble(number + Objects.toString(parts.group(3), ""))
        : Double.NaN;
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** The shortest decimal that a float stands for: 7.4, not 7.400000095. */
  static double widen(float value) {
    for (double scale : POWERS_OF_TEN) {
      double decimal = Math.rint(value * scale) / scale;
      if ((float) decimal == value) {
        return decimal;
      }
    }
    return value;
  }
}
