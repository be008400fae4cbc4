package org.dualfleet.io.read;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.io.read.table.Fault;

/** What the rows of one node say of its bill. For its peaks see {@link DemandCharges}. */
record SiteTerms(NodeRows rows) {
  static final String SERIES = "price_series";
  static final String FEE = "fee_per_mwh";
  static final String PEAK_PRICE = "peak_price";
  static final String PEAK_KW = "peak_kw";
  static final String MEASURED_PEAK_KW = "measured_peak_kw";

  boolean isSite() {
    return has(FEE) || has(PEAK_PRICE) || !rows.series().isEmpty();
  }

  boolean has(String column) {
    for (double value : rows.numbers(column)) {
      if (!Double.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  /** The cell that makes the node a site. */
  Fault reason() {
    return Stream.of(FEE, PEAK_PRICE, SERIES).flatMap(rows::cells).findFirst().orElseThrow();
  }

  /** Empty for that of the run. */
  String series() {
    List<String> named = rows.series();
    if (named.size() > 1) {
      throw clash(SERIES);
    }
    return named.isEmpty() ? "" : named.get(0);
  }

  boolean hasDemandCharge() {
    return Arrays.stream(rows.numbers(PEAK_PRICE)).anyMatch(price -> price > 0);
  }

  private InvalidInputException clash(String column) {
    String first = rows.cells(column).findFirst().orElseThrow().value();
    Fault other =
        rows.cells(column).filter(cell -> !cell.value().equals(first)).findFirst().orElseThrow();
    return new InvalidInputException(
        other
            .with(
                "another row says "
                    + Fault.quote(first)
                    + ", and it cannot vary with start: give a site one")
            .toString());
  }
}
