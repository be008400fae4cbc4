package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.dualfleet.api.Listener;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Packer;
import org.dualfleet.io.read.table.Table;

/** What the columns of a price table hold, over all its rows. */
final class PriceContents implements Packer<PriceContents>, Serializable {
  private static final long serialVersionUID = 1;

  /** Loose, so that a price with its unit, as in 12 €, is still found and then named as a fault. */
  private static final Pattern NUMBER =
      Pattern.compile("[-+−\\p{Sc}\\h]*[.,]?\\d[\\d.,'’\\h]*([eE][-+]?\\d+)?[\\p{Sc}\\p{L}/]*");

  private static final Pattern DAY =
      Pattern.compile(PriceTimes.DATE.pattern() + "([T ]00:00(:00(\\.0+)?)?)?");

  /** No time with its date is shorter. */
  private static final int SHORTEST_STAMP = 10;

  private final List<Column> columns;
  private final HashSet<String> fromFolders = new HashSet<>();
  private final HashMap<Integer, Set<String>> stamps = new HashMap<>();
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
      part.stamps.forEach((index, cells) -> all.stampsOf(index).addAll(cells));
    }
    all.fromFolders.addAll(table.columnsFromFolders());
    return all;
  }

  @Override
  public void add(Cells row) {
    for (Column column : columns) {
      String cell = row.label(column);
      if (!Cells.meansNothing(cell)) {
        filled.add(column.index());
        if (!hasNumbers(column) && NUMBER.matcher(cell).matches()) {
          numbers.add(column.index());
        }
        if (cell.length() >= SHORTEST_STAMP) {
          stampsOf(column.index()).add(cell);
        }
      }
    }
  }

  private Set<String> stampsOf(int index) {
    return stamps.computeIfAbsent(index, unused -> new HashSet<>());
  }

  /** Of a column of times. */
  int distinctTimes(Column column) {
    return stamps.getOrDefault(column.index(), Set.of()).size();
  }

  /** Whether a column has dates and no other time than midnight, as data frames store dates. */
  boolean hasOnlyDays(Column column) {
    return distinctTimes(column) > 0
        && stampsOf(column.index()).stream().allMatch(DAY.asMatchPredicate());
  }

  boolean isFromFolder(Column column) {
    return fromFolders.contains(column.name());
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
