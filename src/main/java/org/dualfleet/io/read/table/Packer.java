package org.dualfleet.io.read.table;

import java.io.Serializable;

/**
 * Takes consecutive rows of a table and packs them into one value. It handles its own {@link
 * BadCell}s: one that escapes makes the whole table unreadable.
 */
public interface Packer<T extends Serializable> {
  /** Makes packers, wherever the rows are read. */
  interface Factory<T extends Serializable> extends Serializable {
    Packer<T> create();
  }

  void add(Cells row);

  /** Whether the next row should go to a new packer. */
  default boolean isFull() {
    return false;
  }

  T pack();
}
