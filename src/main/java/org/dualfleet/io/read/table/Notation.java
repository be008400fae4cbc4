package org.dualfleet.io.read.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualfleet.api.DateOrder;

/**
 * How a pass over a table reads the cells that are ambiguous on their own. A first pass assumes a
 * notation; only if its {@link Findings} speak for another is a second needed.
 *
 * @param decimal an index into {@link #MARKS}
 * @param order the ordinal of a {@link DateOrder}
 */
record Notation(ReadOptions options, int decimal, int order) implements Serializable {
  private static final String MARKS = ".,";

  static Notation assumed(ReadOptions options, boolean pointIsCustomary) {
    int decimal = givenDecimal(options);
    return new Notation(
        options,
        decimal >= 0 ? decimal : pointIsCustomary ? 0 : 1,
        Math.max(givenOrder(options), 0));
  }

  /** The notation that a pass has found, or the error that keeps the table from being read. */
  Notation settledBy(Findings found) {
    found.throwFailure();
    return new Notation(
        options,
        found.decimal.matters()
            ? found.decimal.settle(
                givenDecimal(options),
                "its mark could part decimals or thousands: give --decimal-mark . or"
                    + " --decimal-mark ,")
            : decimal,
        found.order.matters()
            ? found.order.settle(
                givenOrder(options),
                "day and month could be either way round: give --date-order dmy, mdy or ymd")
            : order);
  }

  /** The options that a table's own cells have overruled. */
  List<String> overruled() {
    List<String> names = new ArrayList<>();
    if (givenDecimal(options) >= 0 && givenDecimal(options) != decimal) {
      names.add("--decimal-mark");
    }
    if (givenOrder(options) >= 0 && givenOrder(options) != order) {
      names.add("--date-order");
    }
    return names;
  }

  private static int givenDecimal(ReadOptions options) {
    Character mark = options.decimalMark();
    return mark == null ? -1 : MARKS.indexOf(mark);
  }

  private static int givenOrder(ReadOptions options) {
    DateOrder order = options.dateOrder();
    return order == null ? -1 : Arrays.asList(DateOrder.values()).indexOf(order);
  }
}
