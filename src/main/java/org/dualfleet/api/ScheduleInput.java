package org.dualfleet.api;

import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a scheduling job and how to read them. Immutable: each {@code with} method returns
 * a changed copy. A job needs either {@link #withGrid} or {@link #withMaxKw}.
 */
public final class ScheduleInput implements Cloneable {
  private final Source fleet;
  private final Source prices;
  private @Nullable Source grid;
  private @Nullable Double maxKw;
  private @Nullable Double minKw;
  private @Nullable Double feePerMwh;
  private @Nullable Double peakPrice;
  private @Nullable Double peakKw;
  private @Nullable Double measuredPeakKw;
  private @Nullable BillingPeriod billingPeriod;
  private @Nullable String start;
  private @Nullable String end;
  private @Nullable Integer slotMinutes;
  private @Nullable ZoneId timezone;
  private Map<String, String> columns = Map.of();
  private Map<String, String> defaults = Map.of();
  private Map<String, String> units = Map.of();
  private boolean numberRows;
  private Map<String, String> priceFilters = Map.of();
  private @Nullable String priceTime;
  private @Nullable String priceColumn;
  private @Nullable PriceUnit priceUnit;
  private boolean skipBadRows;
  private boolean requireTargets;
  private @Nullable String previous;
  private double reserve;
  private @Nullable DateOrder dateOrder;
  private @Nullable Character decimalMark;
  private @Nullable Charset encoding;

  private ScheduleInput(Source fleet, Source prices) {
    this.fleet = fleet;
    this.prices = prices;
  }

  public static ScheduleInput of(Source fleet, Source prices) {
    return new ScheduleInput(fleet, prices);
  }

  /** The table of nodes and their limits. */
  public ScheduleInput withGrid(Source grid) {
    return with(copy -> copy.grid = grid);
  }

  /** In place of a grid table: one node, named {@code grid}, with this upper limit. */
  public ScheduleInput withMaxKw(double maxKw) {
    if (!(maxKw >= 0)) {
      throw new InvalidInputException("--max-kw is " + maxKw + "; give 0 or more kW");
    }
    return with(copy -> copy.maxKw = maxKw);
  }

  /** The lower limit that goes with {@link #withMaxKw}; negative allows feeding back. */
  public ScheduleInput withMinKw(double minKw) {
    if (!(minKw < Double.POSITIVE_INFINITY)) {
      throw new InvalidInputException("--min-kw is " + minKw + "; give a number of kW");
    }
    return with(copy -> copy.minKw = minKw);
  }

  /**
   * With {@link #withMaxKw}: makes the one node a site that pays this on top of each MWh imported.
   */
  public ScheduleInput withFeePerMwh(double feePerMwh) {
    if (!Double.isFinite(feePerMwh)) {
      throw new InvalidInputException("--fee-per-mwh is " + feePerMwh + "; give a number");
    }
    return with(copy -> copy.feePerMwh = feePerMwh);
  }

  /** Likewise a site that pays this for each kW by which its peak passes {@link #withPeakKw}. */
  public ScheduleInput withPeakPrice(double peakPrice) {
    requireAmount("--peak-price", peakPrice);
    return with(copy -> copy.peakPrice = peakPrice);
  }

  /** Likewise a site that has already paid for this peak. */
  public ScheduleInput withPeakKw(double peakKw) {
    requireAmount("--peak-kw", peakKw);
    return with(copy -> copy.peakKw = peakKw);
  }

  /** Likewise a site whose meter has seen this peak, in place of the one that a re-plan carries. */
  public ScheduleInput withMeasuredPeakKw(double measuredPeakKw) {
    requireAmount("--measured-peak-kw", measuredPeakKw);
    return with(copy -> copy.measuredPeakKw = measuredPeakKw);
  }

  /** Peaks begin anew with each, in {@link #withTimezone}. By default there is one period. */
  public ScheduleInput withBillingPeriod(BillingPeriod billingPeriod) {
    return with(copy -> copy.billingPeriod = billingPeriod);
  }

  private static void requireAmount(String option, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new InvalidInputException(option + " is " + value + "; give 0 or more");
    }
  }

  /** The start of the horizon, read like a time in a file. */
  public ScheduleInput withStart(String start) {
    return with(copy -> copy.start = start);
  }

  /** The start of the horizon. */
  public ScheduleInput withStart(Instant start) {
    return withStart(start.toString());
  }

  /** The end of the horizon, read like a time in a file. */
  public ScheduleInput withEnd(String end) {
    return with(copy -> copy.end = end);
  }

  /** The end of the horizon. */
  public ScheduleInput withEnd(Instant end) {
    return withEnd(end.toString());
  }

  /** The length of a slot. By default the prices' step if that is 30 or less, else 15. */
  public ScheduleInput withSlotMinutes(int slotMinutes) {
    if (slotMinutes < 1 || slotMinutes > 1440) {
      throw new InvalidInputException("--slot-minutes is " + slotMinutes + "; give 1 to 1440");
    }
    return with(copy -> copy.slotMinutes = slotMinutes);
  }

  /** The zone of times that carry no offset, in files that name no zone. */
  public ScheduleInput withTimezone(ZoneId timezone) {
    return with(copy -> copy.timezone = timezone);
  }

  /** Reads the fleet column {@code ours} from the column that the table calls {@code theirs}. */
  public ScheduleInput withColumn(String ours, String theirs) {
    return with(copy -> copy.columns = plus(columns, ours, theirs));
  }

  /** Fills the fleet column {@code ours} where it is absent or empty. */
  public ScheduleInput withDefault(String ours, String value) {
    return with(copy -> copy.defaults = plus(defaults, ours, value));
  }

  /**
   * Says that the fleet column {@code ours} is in W, kW, MW, Wh, kWh, MWh, or % of the capacity.
   */
  public ScheduleInput withUnit(String ours, String unit) {
    return with(copy -> copy.units = plus(units, ours, unit));
  }

  /** Names each stay by its file and row, for a fleet with no id column. */
  public ScheduleInput withNumberRows(boolean numberRows) {
    return with(copy -> copy.numberRows = numberRows);
  }

  /** Keeps only the price rows that have this value in this column. */
  public ScheduleInput withPriceFilter(String column, String value) {
    return with(copy -> copy.priceFilters = plus(priceFilters, column, value));
  }

  /**
   * The prices' times: {@code start=COLUMN} or {@code end=COLUMN}, where a column may be {@code
   * Date+Hour}.
   */
  public ScheduleInput withPriceTime(String priceTime) {
    if (!priceTime.matches("(start|end)=.+")) {
      throw new InvalidInputException(
          "--price-time is '" + priceTime + "'; give start=COLUMN or end=COLUMN");
    }
    return with(copy -> copy.priceTime = priceTime);
  }

  /** Picks one of several price columns, by its name or a unique part of it. */
  public ScheduleInput withPriceColumn(String priceColumn) {
    return with(copy -> copy.priceColumn = priceColumn);
  }

  /** The unit of prices whose header names none. */
  public ScheduleInput withPriceUnit(PriceUnit priceUnit) {
    return with(copy -> copy.priceUnit = priceUnit);
  }

  /** Sets faulty fleet rows aside, with the reason, instead of failing. */
  public ScheduleInput withSkipBadRows(boolean skipBadRows) {
    return with(copy -> copy.skipBadRows = skipBadRows);
  }

  /** Makes any shortfall a {@link NoSolutionException}. */
  public ScheduleInput withRequireTargets(boolean requireTargets) {
    return with(copy -> copy.requireTargets = requireTargets);
  }

  /** Continues the run that is stored in this folder. */
  public ScheduleInput withPrevious(String previous) {
    return with(copy -> copy.previous = previous);
  }

  /**
   * Keeps this share of each node's room free in every slot after the first, for vehicles not yet
   * known, unless a known one would otherwise be short.
   */
  public ScheduleInput withReserve(double reserve) {
    if (!(reserve >= 0 && reserve <= 1)) {
      throw new InvalidInputException(
          "--reserve is " + reserve + "; give a share from 0 to 1, such as 0.3 for 30 %");
    }
    return with(copy -> copy.reserve = reserve);
  }

  /** Settles dates that a table itself leaves ambiguous. */
  public ScheduleInput withDateOrder(DateOrder dateOrder) {
    return with(copy -> copy.dateOrder = dateOrder);
  }

  /** Settles numbers such as {@code 1,234} that a table itself leaves ambiguous. */
  public ScheduleInput withDecimalMark(char decimalMark) {
    if (decimalMark != '.' && decimalMark != ',') {
      throw new InvalidInputException("--decimal-mark is '" + decimalMark + "'; give '.' or ','");
    }
    return with(copy -> copy.decimalMark = decimalMark);
  }

  /** The code page of text files that are not Unicode. */
  public ScheduleInput withEncoding(Charset encoding) {
    return with(copy -> copy.encoding = encoding);
  }

  public Source fleet() {
    return fleet;
  }

  public Source prices() {
    return prices;
  }

  public Optional<Source> grid() {
    return Optional.ofNullable(grid);
  }

  public OptionalDouble maxKw() {
    return optional(maxKw);
  }

  public OptionalDouble minKw() {
    return optional(minKw);
  }

  public OptionalDouble feePerMwh() {
    return optional(feePerMwh);
  }

  public OptionalDouble peakPrice() {
    return optional(peakPrice);
  }

  public OptionalDouble peakKw() {
    return optional(peakKw);
  }

  public OptionalDouble measuredPeakKw() {
    return optional(measuredPeakKw);
  }

  public Optional<BillingPeriod> billingPeriod() {
    return Optional.ofNullable(billingPeriod);
  }

  private static OptionalDouble optional(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  public Optional<String> start() {
    return Optional.ofNullable(start);
  }

  public Optional<String> end() {
    return Optional.ofNullable(end);
  }

  public OptionalInt slotMinutes() {
    return slotMinutes == null ? OptionalInt.empty() : OptionalInt.of(slotMinutes);
  }

  public Optional<ZoneId> timezone() {
    return Optional.ofNullable(timezone);
  }

  public Map<String, String> columns() {
    return columns;
  }

  public Map<String, String> defaults() {
    return defaults;
  }

  public Map<String, String> units() {
    return units;
  }

  public boolean numberRows() {
    return numberRows;
  }

  public Map<String, String> priceFilters() {
    return priceFilters;
  }

  public Optional<String> priceTime() {
    return Optional.ofNullable(priceTime);
  }

  public Optional<String> priceColumn() {
    return Optional.ofNullable(priceColumn);
  }

  public Optional<PriceUnit> priceUnit() {
    return Optional.ofNullable(priceUnit);
  }

  public boolean skipBadRows() {
    return skipBadRows;
  }

  public boolean requireTargets() {
    return requireTargets;
  }

  public Optional<String> previous() {
    return Optional.ofNullable(previous);
  }

  public double reserve() {
    return reserve;
  }

  public Optional<DateOrder> dateOrder() {
    return Optional.ofNullable(dateOrder);
  }

  public Optional<Character> decimalMark() {
    return Optional.ofNullable(decimalMark);
  }

  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Every stored input, the files behind each Dataset, and the previous run last. */
  public List<String> locations() {
    return Stream.concat(Sources.locations(fleet, prices, grid).stream(), previous().stream())
        .toList();
  }

  /** The options that are set, by command-line name, as text, numbers, booleans and maps. */
  public Map<String, Object> describe() {
    Map<String, Object> options = new LinkedHashMap<>();
    options.put("fleet", Sources.describe(fleet));
    options.put("prices", Sources.describe(prices));
    grid().ifPresent(source -> options.put("grid", Sources.describe(source)));
    maxKw().ifPresent(kw -> options.put("max-kw", kw));
    minKw().ifPresent(kw -> options.put("min-kw", kw));
    feePerMwh().ifPresent(fee -> options.put("fee-per-mwh", fee));
    peakPrice().ifPresent(price -> options.put("peak-price", price));
    peakKw().ifPresent(kw -> options.put("peak-kw", kw));
    measuredPeakKw().ifPresent(kw -> options.put("measured-peak-kw", kw));
    billingPeriod().ifPresent(period -> options.put("billing-period", lowerCase(period)));
    start().ifPresent(time -> options.put("start", time));
    end().ifPresent(time -> options.put("end", time));
    slotMinutes().ifPresent(minutes -> options.put("slot-minutes", minutes));
    timezone().ifPresent(zone -> options.put("timezone", zone.getId()));
    if (!columns.isEmpty()) {
      options.put("column", columns);
    }
    if (!defaults.isEmpty()) {
      options.put("default", defaults);
    }
    if (!units.isEmpty()) {
      options.put("unit", units);
    }
    if (numberRows) {
      options.put("number-rows", true);
    }
    if (!priceFilters.isEmpty()) {
      options.put("price-filter", priceFilters);
    }
    priceTime().ifPresent(time -> options.put("price-time", time));
    priceColumn().ifPresent(name -> options.put("price-column", name));
    priceUnit()
        .ifPresent(
            unit ->
                options.put(
                    "price-unit",
                    unit == PriceUnit.MWH ? "MWh" : unit == PriceUnit.KWH ? "kWh" : "ct/kWh"));
    options.put("bad-rows", skipBadRows ? "skip" : "fail");
    options.put("require-targets", requireTargets);
    previous().ifPresent(folder -> options.put("previous", folder));
    if (reserve > 0) {
      options.put("reserve", reserve);
    }
    dateOrder().ifPresent(order -> options.put("date-order", lowerCase(order)));
    decimalMark().ifPresent(mark -> options.put("decimal-mark", mark.toString()));
    encoding().ifPresent(charset -> options.put("encoding", charset.name()));
    return Collections.unmodifiableMap(options);
  }

  private static String lowerCase(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  private static Map<String, String> plus(Map<String, String> map, String key, String value) {
    Map<String, String> more = new TreeMap<>(map);
    more.put(key, value);
    return Collections.unmodifiableMap(more);
  }

  private ScheduleInput with(Consumer<ScheduleInput> change) {
    try {
      ScheduleInput copy = (ScheduleInput) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
