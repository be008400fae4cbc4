package org.dualfleet.io.read.table;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Something wrong or odd in one cell.
 *
 * @param subject what the row is about, such as {@code vehicle 'a'}; may be empty
 * @param problem what is wrong and how to cure it; may be empty
 */
public record Fault(Place place, String subject, String column, String value, String problem)
    implements Serializable, Comparable<Fault> {
  private static final int MAX_QUOTED = 80;

  /** A user's text as messages show it: quoted, on one line and of bounded length. */
  public static String quote(String text) {
    String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }

  /** The first few of some names, quoted. */
  public static String quote(List<String> names) {
    int most = 30;
    return names.stream().limit(most).map(Fault::quote).collect(Collectors.joining(", "))
        + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
  }

  /** The same cell, with another problem. */
  public Fault with(String other) {
    return new Fault(place, subject, column, value, other);
  }

  /** The column, its value and the problem. */
  public String reason() {
    return column
        + " is "
        + (value.isEmpty() ? "empty" : quote(value))
        + (problem.isEmpty() ? "" : "; " + problem);
  }

  @Override
  public int compareTo(Fault other) {
    int byPlace = place.compareTo(other.place);
    return byPlace != 0
        ? byPlace
        : Comparator.comparing(Fault::subject)
            .thenComparing(Fault::column)
            .thenComparing(Fault::value)
            .thenComparing(Fault::problem)
            .compare(this, other);
  }

  @Override
  public String toString() {
    String where = subject.isEmpty() ? place.toString() : place + ", " + subject;
    return where.isEmpty() ? reason() : where + ": " + reason();
  }
}
