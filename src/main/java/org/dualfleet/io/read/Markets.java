package org.dualfleet.io.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.Listener;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.ReadOptions;
import org.dualfleet.io.read.table.Table;

/** The price table, and any of its series. Series that stand in the same columns are read once. */
final class Markets {
  private final Table table;
  private final ScheduleInput input;
  private final Listener listener;
  private final Map<List<Column>, PriceRows> read = new HashMap<>();

  Markets(SparkSession spark, ScheduleInput input, ReadOptions options, Listener listener) {
    this.table = Table.open(spark, "prices", input.prices(), options, PriceColumns::isKnown);
    this.input = input;
    this.listener = listener;
  }

  /** The series that is named as for --price-column, else the only one. */
  PriceCurve curve(Optional<String> name) {
    PriceColumns columns = PriceColumns.of(table.header(), name);
    return new PriceTable(
            table.header(),
            columns,
            read.computeIfAbsent(columns.all(), all -> rows(columns)),
            input,
            listener)
        .curve();
  }

  private PriceRows rows(PriceColumns columns) {
    table
        .header()
        .warnOfNearMisses(List.of(columns.start(), columns.buy(), columns.sell()), listener);
    PriceRows rows = new PriceRows(columns);
    table.read(columns.all(), () -> new PriceRows(columns), listener).forEach(rows::addAll);
    return rows;
  }
}
