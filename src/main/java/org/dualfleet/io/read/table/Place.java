package org.dualfleet.io.read.table;

import java.io.Serializable;

/**
 * Where a row stands.
 *
 * @param table a file, or the name of a table that has no files
 * @param row the line of a text file or the number of a row, from 1; 0 where rows have no order
 */
public record Place(String table, long row) implements Serializable, Comparable<Place> {
  @Override
  public int compareTo(Place other) {
    int byTable = table.compareTo(other.table);
    return byTable != 0 ? byTable : Long.compare(row, other.row);
  }

  @Override
  public String toString() {
    return row == 0 ? table : table + ", row " + row;
  }
}
