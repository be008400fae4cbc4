package org.dualfleet.io.read.table;

import java.io.Closeable;
import org.jspecify.annotations.Nullable;

/** A cursor over rows as they are stored. */
interface Rows extends Closeable {
  /** Text whose bytes are not UTF-8, read in a code page that nobody has confirmed. */
  record Guessed(String text) {}

  /** Opens rows when their turn comes. */
  interface Opener {
    Rows open();
  }

  /** Moves to the next row, if there is one. */
  boolean next();

  /** A String, {@link Guessed}, Number or {@link Stamp}; null if the row has no such cell. */
  @Nullable Object cell(int column);

  Place place();

  /** The first text in this row to the right of the header's last name. */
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
