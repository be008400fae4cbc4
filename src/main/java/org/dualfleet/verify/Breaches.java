package org.dualfleet.verify;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.List;
import java.util.TreeSet;

/**
 * Counts what is wrong, and keeps the first few in an order that does not depend on timing. A place
 * is turned into text only for a breach.
 */
final class Breaches implements Serializable {
  static final int KEPT = 20;

  private static final long serialVersionUID = 1;

  private final TreeSet<String> first = new TreeSet<>();
  private long count;

  void add(Object place, String fault) {
    count++;
    keep(place + ": " + fault);
  }

  void addAll(Breaches others) {
    count += others.count;
    others.first.forEach(this::keep);
  }

  /** Allows for sums that were taken in another order. NaN, an empty cell, equals only itself. */
  static boolean same(double stored, double expected) {
    return Math.abs(stored - expected) <= 1e-6 + 1e-9 * Math.abs(expected)
        || (Double.isNaN(stored) && Double.isNaN(expected));
  }

  /** The source completes the sentence "cost is 2, but ... 3". */
  void compare(Object place, String column, double stored, double expected, String source) {
    if (!same(stored, expected)) {
      compare(place, column, number(stored), number(expected), source);
    }
  }

  void compareTimes(Object place, String column, double stored, long expected, String source) {
    if (stored != (double) expected) {
      compare(place, column, time(stored), time((double) expected), source);
    }
  }

  void compare(Object place, String column, String stored, String expected, String source) {
    if (!stored.equals(expected)) {
      add(place, "%s is %s, but %s %s".formatted(column, shown(stored), source, shown(expected)));
    }
  }

  long count() {
    return count;
  }

  List<String> first() {
    return List.copyOf(first);
  }

  static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : String.valueOf(value);
    }
    return new BigDecimal(value, new MathContext(12)).stripTrailingZeros().toPlainString();
  }

  static String time(double epochSeconds) {
    return Double.isNaN(epochSeconds)
        ? "no time"
        : Instant.ofEpochSecond(
                (long) Math.floor(epochSeconds),
                1000 * Math.round(1e6 * (epochSeconds - Math.floor(epochSeconds))))
            .toString();
  }

  private static String shown(String value) {
    return value.isEmpty() ? "empty" : value;
  }

  private void keep(String breach) {
    first.add(breach);
    if (first.size() > KEPT) {
      first.pollLast();
    }
  }
}
