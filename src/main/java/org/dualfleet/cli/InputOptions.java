package org.dualfleet.cli;

import static org.dualfleet.cli.Values.ifGiven;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import org.dualfleet.api.BillingPeriod;
import org.dualfleet.api.DateOrder;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.PriceUnit;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin of the commands that read a fleet, prices and a grid. */
final class InputOptions {
  /** What to do with faulty fleet rows. */
  enum BadRows {
    FAIL,
    SKIP
  }

  @Option(
      names = "--fleet",
      required = true,
      paramLabel = "TABLE",
      description = "A row for each stay at a charger. A TABLE is Parquet, CSV or table:NAME.")
  String fleet = "";

  @Option(
      names = "--prices",
      required = true,
      paramLabel = "TABLE",
      description = "Prices over time; also a market's download (ENTSO-E, SMARD, JSON).")
  String prices = "";

  @Option(names = "--grid", paramLabel = "TABLE", description = "The grid's nodes and limits.")
  @Nullable String grid;

  @Option(
      names = "--max-kw",
      paramLabel = "KW",
      description = "In place of --grid: one limit on the whole fleet.")
  @Nullable Double maxKw;

  @Option(
      names = "--min-kw",
      paramLabel = "KW",
      description = "With --max-kw: the lower limit; negative for feeding back.")
  @Nullable Double minKw;

  @Option(
      names = "--fee-per-mwh",
      paramLabel = "PRICE",
      description = "With --max-kw: added to the price of what is imported.")
  @Nullable Double feePerMwh;

  @Option(
      names = "--peak-price",
      paramLabel = "PRICE",
      description = "With --max-kw: the demand charge, for each kW of the highest import.")
  @Nullable Double peakPrice;

  @Option(
      names = "--peak-kw",
      paramLabel = "KW",
      description = "With --max-kw: the peak that is already paid for.")
  @Nullable Double peakKw;

  @Option(
      names = "--measured-peak-kw",
      paramLabel = "KW",
      description =
          "With --max-kw: the meter's peak in this billing period, in place of the carried one.")
  @Nullable Double measuredPeakKw;

  @Option(
      names = "--billing-period",
      paramLabel = "month|year",
      description = "Peaks begin anew with each, in --timezone. Default: one period.")
  @Nullable BillingPeriod billingPeriod;

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description = "Default: the first arrival, else the first price.")
  @Nullable String start;

  @Option(
      names = "--end",
      paramLabel = "TIME",
      description = "Default: the last departure, else the end of the prices.")
  @Nullable String end;

  @Option(
      names = "--slot-minutes",
      paramLabel = "N",
      description = "Default: the prices' step if that is 30 or less, else 15.")
  @Nullable Integer slotMinutes;

  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      description = "Of times without an offset, such as Europe/Berlin.")
  @Nullable ZoneId timezone;

  @Option(
      names = "--column",
      paramLabel = "OURS=THEIRS",
      description = "Reads a fleet column under another name. Repeatable.")
  Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--default",
      paramLabel = "OURS=VALUE",
      description = "Fills a fleet column that is absent or empty. Repeatable.")
  Map<String, String> defaults = new LinkedHashMap<>();

  @Option(
      names = "--unit",
      paramLabel = "OURS=UNIT",
      description = "A fleet column is in W, MW, Wh, MWh, or %% of the capacity. Repeatable.")
  Map<String, String> units = new LinkedHashMap<>();

  @Option(
      names = "--number-rows",
      description = "The fleet has no id column: file and row name each stay.")
  boolean numberRows;

  @Option(
      names = "--price-column",
      paramLabel = "NAME",
      description = "One of several price columns; a unique part of its name will do.")
  @Nullable String priceColumn;

  @Option(
      names = "--price-filter",
      paramLabel = "COLUMN=VALUE",
      description = "Keeps the price rows that match. Repeatable.")
  Map<String, String> priceFilters = new LinkedHashMap<>();

  @Option(
      names = "--price-time",
      paramLabel = "start|end=COLUMN",
      description = "The column of the prices' times, and which end of a period they mark.")
  @Nullable String priceTime;

  @Option(
      names = "--price-unit",
      paramLabel = "MWh|kWh|ct/kWh",
      description = "Of prices whose header names none.")
  @Nullable PriceUnit priceUnit;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "Settles dates such as 03/04/2025.")
  @Nullable DateOrder dateOrder;

  @Option(
      names = "--decimal-mark",
      paramLabel = ".|,",
      description = "Settles numbers such as 1,234.")
  @Nullable Character decimalMark;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of text that is not Unicode, such as windows-1250.")
  @Nullable Charset encoding;

  @Option(
      names = "--bad-rows",
      paramLabel = "fail|skip",
      description = "skip sets faulty fleet rows aside, in rejected/. Default: fail.")
  BadRows badRows = BadRows.FAIL;

  @Option(names = "--require-targets", description = "Makes any shortfall exit code 3.")
  boolean requireTargets;

  @Option(
      names = "--previous",
      paramLabel = "DIR",
      description = "An earlier run to continue from --start.")
  @Nullable String previous;

  @Option(
      names = "--reserve",
      paramLabel = "SHARE",
      description =
          "Keeps this share of each node's room free after the first slot, for vehicles not yet known. Default: 0.")
  @Nullable Double reserve;

  ScheduleInput input() {
    if ((grid == null) == (maxKw == null) || (grid != null && minKw != null)) {
      throw new InvalidInputException(
          "give the limits in one way: either --grid TABLE, or --max-kw with an optional --min-kw");
    }
    ScheduleInput input =
        ScheduleInput.of(Source.at(fleet), Source.at(prices))
            .withSkipBadRows(badRows == BadRows.SKIP)
            .withRequireTargets(requireTargets)
            .withNumberRows(numberRows);
    input = ifGiven(input, priceTime, ScheduleInput::withPriceTime);
    input = ifGiven(input, grid, (without, table) -> without.withGrid(Source.at(table)));
    input = ifGiven(input, maxKw, ScheduleInput::withMaxKw);
    input = ifGiven(input, minKw, ScheduleInput::withMinKw);
    input = ifGiven(input, feePerMwh, ScheduleInput::withFeePerMwh);
    input = ifGiven(input, peakPrice, ScheduleInput::withPeakPrice);
    input = ifGiven(input, peakKw, ScheduleInput::withPeakKw);
    input = ifGiven(input, measuredPeakKw, ScheduleInput::withMeasuredPeakKw);
    input = ifGiven(input, billingPeriod, ScheduleInput::withBillingPeriod);
    input = ifGiven(input, start, ScheduleInput::withStart);
    input = ifGiven(input, end, ScheduleInput::withEnd);
    input = ifGiven(input, slotMinutes, ScheduleInput::withSlotMinutes);
    input = ifGiven(input, timezone, ScheduleInput::withTimezone);
    input = ifGiven(input, priceColumn, ScheduleInput::withPriceColumn);
    input = ifGiven(input, priceUnit, ScheduleInput::withPriceUnit);
    input = ifGiven(input, dateOrder, ScheduleInput::withDateOrder);
    input = ifGiven(input, decimalMark, ScheduleInput::withDecimalMark);
    input = ifGiven(input, encoding, ScheduleInput::withEncoding);
    input = ifGiven(input, previous, ScheduleInput::withPrevious);
    input = ifGiven(input, reserve, ScheduleInput::withReserve);
    input = withEach(input, columns, ScheduleInput::withColumn);
    input = withEach(input, defaults, ScheduleInput::withDefault);
    input = withEach(input, units, ScheduleInput::withUnit);
    return withEach(input, priceFilters, ScheduleInput::withPriceFilter);
  }

  private interface PairSetter {
    ScheduleInput with(ScheduleInput input, String key, String value);
  }

  private static ScheduleInput withEach(
      ScheduleInput without, Map<String, String> pairs, PairSetter setter) {
    ScheduleInput input = without;
    for (Map.Entry<String, String> pair : pairs.entrySet()) {
      input = setter.with(input, pair.getKey(), pair.getValue());
    }
    return input;
  }
}
