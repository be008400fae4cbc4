package org.dualfleet.io.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Header;

/** Picks one of the series that stand in the rows of a price table, as --price-filter says. */
record PriceFilter(Header header, PriceColumns columns) {

  List<PriceRow> apply(List<PriceRow> all, Map<String, String> filters) {
    List<PriceRow> rows = all;
    for (Map.Entry<String, String> filter : filters.entrySet()) {
      Function<PriceRow, String> cell =
          cellOf(header.require(filter.getKey(), "correct --price-filter"));
      List<PriceRow> kept =
          rows.stream()
              .filter(row -> cell.apply(row).strip().equalsIgnoreCase(filter.getValue().strip()))
              .toList();
      if (kept.isEmpty() && !rows.isEmpty()) {
        throw new InvalidInputException(
            "%s has no row with %s in %s; give --price-filter one of %s"
                .formatted(
                    header.table(),
                    Fault.quote(filter.getValue()),
                    Fault.quote(filter.getKey()),
                    Fault.quote(values(rows, cell))));
      }
      rows = kept;
    }
    return rows;
  }

  private Function<PriceRow, String> cellOf(Column column) {
    int label = columns.labels().indexOf(column);
    int series = columns.series().indexOf(column);
    if (label < 0 && series < 0) {
      throw new InvalidInputException(
          "--price-filter names %s, which holds the price or a part of the time; name another column, or leave it out"
              .formatted(Fault.quote(column.name())));
    }
    return row -> label >= 0 ? row.labels().get(label) : row.series().get(series);
  }

  private static List<String> values(List<PriceRow> rows, Function<PriceRow, String> cell) {
    return rows.stream().map(cell).distinct().sorted().toList();
  }

  /**
   * Refuses rows that have most times more than once, with other prices, if some column tells them
   * apart.
   */
  void refuseSeveral(List<PriceRow> rows) {
    long times = rows.stream().map(PriceRow::start).distinct().count();
    if (2 * rows.stream().map(row -> List.of(row.start(), row.buy())).distinct().count()
        < 3 * times) {
      return;
    }
    List<String> options = new ArrayList<>();
    for (Column column : columns.labels()) {
      Function<PriceRow, String> cell = cellOf(column);
      List<String> values = values(rows, cell);
      long pairs =
          rows.stream().map(row -> List.of(row.start(), cell.apply(row))).distinct().count();
      // A name has a row at nearly every time; a measurement does not.
      if (values.size() > 1 && 2 * pairs > values.size() * times) {
        options.add(
            "--price-filter %s= with one of %s"
                .formatted(Fault.quote(column.name()), Fault.quote(values)));
      }
    }
    if (!options.isEmpty()) {
      throw new InvalidInputException(
          header.table()
              + " has several prices for each time; give "
              + String.join(", or ", options)
              + ". "
              + PriceTimes.CURE);
    }
  }
}
