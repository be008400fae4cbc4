package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.dualfleet.api.Listener;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Packer;
import org.dualfleet.io.read.table.Table;

/** Which columns of a price table have a number in any row, and which have only text. */
final class PriceContents implements Packer<PriceContents>, Serializable {
  private static final long serialVersionUID = 1;

  /** Loose, so that a price with its unit, as in 12 €, is still found and then named as a fault. */
  private static final Pattern NUMBER =
      Pattern.compile("[-+−\\p{Sc}\\h]*[.,]?\\d[\\d.,'’\\h]*([eE][-+]?\\d+)?[\\p{Sc}\\p{L}/]*");

  private final List<Column> columns;
  private final HashSet<Integer> numbers = new HashSet<>();
  private final HashSet<Integer> filled = new HashSet<>();

  private PriceContents(List<Column> columns) {
    this.columns = columns;
  }

  static PriceContents of(Table table) {
    List<Column> columns = table.header().columns();
    PriceContents all = new PriceContents(columns);
    // The table's warnings come when its prices are read.
    for (PriceContents part :
        table.read(columns, () -> new PriceContents(columns), Listener.SILENT)) {
      all.numbers.addAll(part.numbers);
      all.filled.addAll(part.filled);
    }
    return all;
  }

  @Override
  public void add(Cells row) {
    for (Column column : columns) {
      if (!hasNumbers(column) && row.isFilled(column)) {
        filled.add(column.index());
        if (NUMBER.matcher(row.label(column)).matches()) {
          numbers.add(column.index());
        }
      }
    }
  }

  @Override
  public PriceContents pack() {
    return this;
  }

  boolean hasNumbers(Column column) {
    return numbers.contains(column.index());
  }

  boolean isText(Column column) {
    return filled.contains(column.index()) && !hasNumbers(column);
  }
}
