package org.dualfleet.io.read.table;

import java.io.Closeable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cursor over rows as they are stored. */
interface Rows extends Closeable {
  /** Text whose bytes are not UTF-8, read in a code page that nobody has confirmed. */
  record Guessed(String text) {
    private static final Pattern GARBLE =
        Pattern.compile("\\P{ASCII}{3}|(?!\\p{L}\\p{L})\\P{ASCII}{2}");

    /** Western words have few accented letters in a row, and no signs among them. */
    boolean looksGarbled() {
      return GARBLE.matcher(text).find();
    }
  }

  /** Opens rows when their turn comes. */
  interface Opener {
    Rows open();
  }

  /** Moves to the next row, if there is one. */
  boolean next();

  /** A String, {@link Guessed}, Number or {@link Stamp}; null if the row has no such cell. */
  @Nullable Object cell(int column);

  Place place();

  /** The first text in this row to the right of the header's last cell. */
  default @Nullable String surplus() {
    return null;
  }

  /** Whether this row is cut off before this column. */
  default boolean endsBefore(int column) {
    return false;
  }

  /** Whether the format makes {@code 1.234} a decimal unless other cells say otherwise. */
  default boolean pointIsCustomary() {
    return true;
  }

  @Override
  default void close() {}
}
