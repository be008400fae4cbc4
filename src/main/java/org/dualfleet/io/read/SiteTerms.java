package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.Optional;
import java.util.TreeMap;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Place;
import org.jspecify.annotations.Nullable;

/** What the rows of one node say of its bill. All but the fee hold for the whole table. */
final class SiteTerms implements Serializable {
  private static final long serialVersionUID = 1;

  static final String SERIES = "price_series";
  static final String FEE = "fee_per_mwh";
  static final String PEAK_PRICE = "peak_price";
  static final String PEAK_KW = "peak_kw";

  /** By column, the first cell that is filled. */
  private final TreeMap<String, Fault> given = new TreeMap<>();

  private @Nullable Fault clash;

  void add(Place place, String node, String column, String value) {
    if (!column.equals(FEE) || !given.containsKey(FEE)) {
      add(new Fault(place, "node " + Fault.quote(node), column, value, ""));
    }
  }

  private void add(Fault cell) {
    Fault first = given.putIfAbsent(cell.column(), cell);
    if (first != null
        && clash == null
        && !cell.column().equals(FEE)
        && !first.value().equals(cell.value())) {
      clash =
          cell.with(
              "another row says "
                  + Fault.quote(first.value())
                  + ", and it cannot vary with start: give a site one");
    }
  }

  void addAll(SiteTerms later) {
    later.given.values().forEach(this::add);
    clash = clash == null ? later.clash : clash;
  }

  /** The cell that makes the node a site, if it is one. */
  Optional<Fault> reason() {
    return given.values().stream().filter(cell -> !cell.column().equals(PEAK_KW)).findFirst();
  }

  Optional<Fault> cell(String column) {
    if (clash != null && reason().isPresent()) {
      throw new InvalidInputException(clash.toString());
    }
    return Optional.ofNullable(given.get(column));
  }

  double number(String column) {
    return cell(column).map(cell -> Double.parseDouble(cell.value())).orElse(0.0);
  }
}
