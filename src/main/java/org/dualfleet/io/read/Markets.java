package org.dualfleet.io.read;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.DateOrder;
import org.dualfleet.api.Listener;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Header;
import org.dualfleet.io.read.table.ReadOptions;
import org.dualfleet.io.read.table.Table;

/** The price table, and any of its series. Series that stand in the same columns are read once. */
final class Markets {
  private final Table table;
  private final PriceTimes times;
  private final PriceContents contents;
  private final ScheduleInput input;
  private final Listener listener;
  private final Map<List<Column>, PriceRows> read = new HashMap<>();
  private final Set<String> currencies = new TreeSet<>();

  Markets(SparkSession spark, ScheduleInput input, ReadOptions options, Listener listener) {
    Table opened = Table.open(spark, "prices", input.prices(), options, PriceColumns::isKnown);
    // ENTSO-E, whose word this is, writes the day first.
    boolean dayFirst =
        options.dateOrder() == null
            && opened.header().names().stream().anyMatch(name -> Header.key(name).equals("mtu"));
    this.table =
        dayFirst
            ? Table.open(
                spark,
                "prices",
                input.prices(),
                new ReadOptions(
                    options.zone(), DateOrder.DMY, options.decimalMark(), options.encoding()),
                PriceColumns::isKnown)
            : opened;
    this.contents = PriceContents.of(table);
    List<String> firstRow = table.firstRow();
    PriceStamps stamps = new PriceStamps(table.header(), firstRow, contents, options);
    this.times = PriceTimes.of(table.header(), input.priceTime(), firstRow, stamps);
    this.input = input;
    this.listener = listener;
  }

  /** That of the run. */
  PriceCurve curve() {
    return curve(input.priceColumn(), input.priceFilters());
  }

  /** A site's: a column or an area, or else another value for the run's only filter. */
  PriceCurve curve(String series) {
    Map<String, String> filters = input.priceFilters();
    return filters.size() == 1 && !PriceColumns.namesColumn(table.header(), series)
        ? curve(input.priceColumn(), Map.of(filters.keySet().iterator().next(), series))
        : curve(Optional.of(series), filters);
  }

  private PriceCurve curve(Optional<String> choice, Map<String, String> filters) {
    Header header = table.header();
    PriceColumns columns =
        PriceColumns.of(header, times, contents, choice, input.priceUnit().isPresent());
    PriceRows rows = read.computeIfAbsent(columns.all(), all -> rows(columns));
    if (choice.isEmpty() && rows.elsewhere > rows.rows.size()) {
      throw PriceColumns.severalPrices(
          header,
          Stream.concat(Stream.of(columns.buy()), columns.labels().stream()).toList(),
          contents);
    }
    PriceCurve curve =
        new PriceTable(header, columns, rows, input, listener)
            .curve(new PriceFilter(header, columns).apply(rows.rows, filters));
    if (curve.currency().filter(currencies::add).isPresent() && currencies.size() > 1) {
      listener.warning(
          "%s: the series used are in %s, and are added up as they stand; convert them to one currency"
              .formatted(header.table(), String.join(" and ", currencies)));
    }
    return curve;
  }

  /** That of the series read so far, if they name one and no other. */
  Optional<String> currency() {
    return currencies.stream().findFirst().filter(unused -> currencies.size() == 1);
  }

  private PriceRows rows(PriceColumns columns) {
    table.header().warnOfNearMisses(List.of(times.main(), columns.buy(), columns.sell()), listener);
    ZoneId zone = input.timezone().orElse(null);
    PriceRows rows = new PriceRows(columns, zone);
    table.read(columns.all(), () -> new PriceRows(columns, zone), listener).forEach(rows::addAll);
    return rows;
  }
}
