package org.dualfleet.io.read.table;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;

/**
 * The column names of a table.
 *
 * @param title any text that stands above or around the table
 */
public record Header(String table, List<String> names, String title) implements Serializable {
  /** The column that tells from which list a row is, where a document has several. */
  public static final String LIST = "list";

  private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\p{N}\\p{M}]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern UNIT = Pattern.compile("(perm|perk|k|m)?wh?$|minutes$|id$");

  /** A name without its letter case, accents, spaces, punctuation and time zone. */
  public static String key(String name) {
    return plain(Zones.without(name));
  }

  /** Text without its letter case, accents, spaces and punctuation. */
  public static String plain(String text) {
    String decomposed = Normalizer.normalize(text, Normalizer.Form.NFKD);
    return NOISE.matcher(decomposed).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** The {@link #plain} words of a name such as {@code period_to} or {@code periodTo}. */
  public static List<String> words(String name) {
    return BETWEEN_WORDS.splitAsStream(name).map(Header::plain).filter(w -> !w.isEmpty()).toList();
  }

  /** The columns that have a name. */
  public List<Column> columns() {
    return IntStream.range(0, names.size())
        .filter(i -> !names.get(i).isEmpty())
        .mapToObj(i -> new Column(names.get(i), i, -1, Zones.namedIn(names.get(i)), null))
        .toList();
  }

  /** The column of exactly this name, else the one with the same {@link #key}, else absent. */
  public Column find(String name) {
    String key = key(name);
    List<Column> alike = columns().stream().filter(c -> key(c.name()).equals(key)).toList();
    List<Column> exact = alike.stream().filter(c -> c.name().equals(name)).toList();
    List<Column> found = exact.isEmpty() ? alike : exact;
    if (found.size() > 1) {
      throw new InvalidInputException(
          "%s: the columns %s could each be %s; rename or remove all but one"
              .formatted(table, Fault.quote(found.stream().map(Column::name).toList()), name));
    }
    return found.isEmpty() ? Column.absent(name) : found.get(0);
  }

  /** As {@link #find}, but a column that is absent is an error. */
  public Column require(String name, String cure) {
    Column column = find(name);
    if (!column.isPresent()) {
      throw lacks(Fault.quote(name), cure);
    }
    return column;
  }

  /** Likewise, or for {@code Date+Time} the two columns joined. */
  public Column requireTime(String name, String cure) {
    int plus = name.indexOf('+');
    return plus > 0 && !names.contains(name)
        ? require(name.substring(0, plus).strip(), cure)
            .withClock(require(name.substring(plus + 1).strip(), cure))
        : require(name, cure);
  }

  /** The error for a missing column. */
  public InvalidInputException lacks(String what, String cure) {
    List<String> present = columns().stream().map(Column::name).toList();
    return new InvalidInputException(
        "%s has no column %s; %s. Its columns are %s"
            .formatted(table, what, cure, Fault.quote(present)));
  }

  /** Warns of each ignored column whose name is close to that of an absent one in {@code read}. */
  public void warnOfNearMisses(List<Column> read, Listener listener) {
    warnOfIgnored(read, key -> Optional.empty(), listener);
  }

  /**
   * Likewise, and of those that seem to matter all the same.
   *
   * @param cure from the {@link #key} of such a column to what the user can do
   */
  public void warnOfIgnored(
      List<Column> read, Function<String, Optional<String>> cure, Listener listener) {
    for (Column other : columns()) {
      String key = key(other.name());
      if (read.stream().noneMatch(column -> column.covers(other.index()))) {
        read.stream()
            .filter(column -> !column.isPresent() && isNear(key, key(column.name())))
            .min(Comparator.comparing(column -> distance(key, key(column.name()))))
            .map(meant -> "did you mean " + meant.name() + "?")
            .or(() -> cure.apply(key))
            .ifPresent(
                advice ->
                    listener.warning(
                        "%s: the column %s is ignored; %s"
                            .formatted(table, Fault.quote(other.name()), advice)));
      }
    }
  }

  /** A typing slip, another unit or none, or a word more at the end. */
  private static boolean isNear(String given, String known) {
    return distance(given, known) <= (known.length() < 6 ? 1 : 2)
        || given.startsWith(known)
        || UNIT.matcher(given).replaceFirst("").equals(UNIT.matcher(known).replaceFirst(""));
  }

  private static int distance(String a, String b) {
    return LevenshteinDistance.getDefaultInstance().apply(a, b);
  }
}
