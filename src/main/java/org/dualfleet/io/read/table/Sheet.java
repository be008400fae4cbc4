package org.dualfleet.io.read.table;

/** The rows of one file, or of a range of it, under the file's own header. */
interface Sheet extends Rows {
  Header header();

  /** Says, before the first row, which columns will be asked for. */
  default void select(int[] columns) {}
}
