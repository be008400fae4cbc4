package org.dualfleet.io.read;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.PriceUnit;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Header;

/** The rows of the price table as a curve: their unit, and which of their series counts. */
final class PriceTable {
  /** No market's prices stay below this per MWh for a whole table. */
  private static final double LOOKS_PER_KWH = 2;

  /**
   * A retail price in cents or pence a kWh stays below this. Our own column is per MWh by
   * definition.
   */
  private static final double MAY_BE_HUNDREDTHS = 100;

  private final Header header;
  private final PriceColumns columns;
  private final PriceRows read;
  private final ScheduleInput input;
  private final Listener listener;

  PriceTable(
      Header header, PriceColumns columns, PriceRows read, ScheduleInput input, Listener listener) {
    this.header = header;
    this.columns = columns;
    this.read = read;
    this.input = input;
    this.listener = listener;
  }

  /** Of those of the rows read that a filter has kept. */
  PriceCurve curve(List<PriceRow> kept) {
    if (kept.isEmpty()) {
      throw new InvalidInputException(
          header.table()
              + (read.untimed.isEmpty()
                  ? " has no rows with a time and a price; give at least one"
                  : " has " + read.untimed.list() + ". " + PriceTimes.CURE));
    }
    ZoneId zone =
        input
            .timezone()
            .or(() -> Optional.ofNullable(columns.times().main().zone()))
            .orElse(ZoneOffset.UTC);
    NavigableMap<Long, PriceSpan> spans = new TreeMap<>();
    List<String> overlapped = new ArrayList<>();
    for (Map.Entry<String, List<PriceRow>> series : series(kept).entrySet()) {
      boolean overlaps = false;
      List<PriceRow> rows = PriceStarts.of(series.getValue(), columns.times(), header.table());
      new PriceFilter(header, columns).refuseSeveral(rows);
      for (PriceSpan span : PriceSpan.of(perMwh(rows), columns.buy().name())) {
        Map.Entry<Long, PriceSpan> before = spans.lowerEntry(span.to());
        if (before == null || before.getValue().to() <= span.from()) {
          spans.put(span.from(), span);
        } else {
          overlaps = true;
        }
      }
      if (overlaps) {
        overlapped.add(series.getKey());
      }
    }
    if (!overlapped.isEmpty()) {
      listener.warning(
          "%s has several series for the same time; %s is used, not %s: --price-column picks another"
              .formatted(
                  header.table(), Fault.quote(series(kept).firstKey()), Fault.quote(overlapped)));
    }
    return new PriceCurve(header.table(), spans, read.untimed, zone, currency(kept));
  }

  /** The currency that the table names nearest to the price. */
  private Optional<String> currency(List<PriceRow> kept) {
    String units =
        series(kept).values().stream()
            .flatMap(List::stream)
            .map(PriceRow::unit)
            .distinct()
            .collect(Collectors.joining(" "));
    return Currencies.namedIn(textsOn(units));
  }

  /** What may give a row's unit, the nearest first. */
  private List<String> textsOn(String unit) {
    return List.of(unit, columns.buy().name(), String.join(" ", read.remarks), header.title());
  }

  /** The series of one area by name, which puts the main auction and the finest steps first. */
  private NavigableMap<String, List<PriceRow>> series(List<PriceRow> kept) {
    NavigableMap<String, List<PriceRow>> byName = new TreeMap<>();
    for (PriceRow row : kept) {
      String name = String.join(" ", row.series()).strip().replace("  ", " ");
      byName.computeIfAbsent(name, key -> new ArrayList<>()).add(row);
    }
    List<String> names = List.copyOf(byName.keySet());
    String choice = columns.seriesChoice();
    if (names.contains(choice) && !choice.isEmpty()) {
      byName.keySet().retainAll(Set.of(choice));
    } else {
      byName.keySet().removeIf(name -> !PriceColumns.has(name, choice));
    }
    if (byName.values().stream().map(rows -> rows.get(0).series().get(0)).distinct().count() != 1) {
      throw new InvalidInputException(
          "%s holds the series %s; give --price-column a unique part of one"
              .formatted(header.table(), Fault.quote(names)));
    }
    return byName;
  }

  private List<PriceRow> perMwh(List<PriceRow> rows) {
    Map<String, PriceScale> byUnit = new HashMap<>();
    PriceScale ofSell = PriceScale.in(columns.sell().name());
    return rows.stream()
        .map(
            row -> {
              PriceScale scale = byUnit.computeIfAbsent(row.unit(), unit -> scale(unit, rows));
              double buy = scale.perMwh(row.buy());
              double sell =
                  Double.isNaN(row.sell())
                      ? buy
                      : Objects.requireNonNullElse(ofSell, scale).perMwh(row.sell());
              return row.at(buy, sell);
            })
        .toList();
  }

  /** The unit that the table gives nearest to the price, else the option's, else per MWh. */
  private PriceScale scale(String unit, List<PriceRow> rows) {
    Optional<PriceScale> given = input.priceUnit().map(PriceScale::of);
    for (String text : textsOn(unit)) {
      PriceScale stated = PriceScale.in(text);
      if (stated != null) {
        if (given.orElse(stated).energy() != stated.energy()) {
          throw new InvalidInputException(
              "%s gives its unit in %s, and --price-unit says otherwise; leave the option out"
                  .formatted(header.table(), Fault.quote(text.strip())));
        }
        boolean cents =
            stated.cents()
                || given.orElse(stated).cents()
                || (!PriceScale.namesWholeCurrency(text) && namesCentsApart(unit));
        if (given.isEmpty() && !cents && stated.energy() == PriceUnit.KWH) {
          doubtPerKwh(text, rows.stream().filter(row -> row.unit().equals(unit)).toList());
        }
        return new PriceScale(stated.energy(), cents);
      }
    }
    if (given.isEmpty()) {
      doubtPerMwh(unit, rows);
    }
    return given.orElse(PriceScale.of(PriceUnit.MWH));
  }

  /** A column of currencies, the price's name or the title may hold what a unit lacks. */
  private boolean namesCentsApart(String unit) {
    return PriceScale.namesCents(unit + " " + columns.buy().name())
        || PriceScale.saysInCents(header.title());
  }

  private void doubtPerKwh(String text, List<PriceRow> rows) {
    boolean high = 2 * rows.stream().filter(row -> row.buy() > LOOKS_PER_KWH).count() > rows.size();
    if (PriceScale.mayBeCents(text, high)) {
      listener.warning(
          "%s: %s is read as whole units of a currency a kWh%s; give --price-unit ct/kWh if it is hundredths, else --price-unit kWh"
              .formatted(
                  header.table(),
                  Fault.quote(text.strip()),
                  high ? ", which makes most prices over 2,000 per MWh" : ""));
    }
  }

  private void doubtPerMwh(String unit, List<PriceRow> rows) {
    String name = columns.buy().name();
    if (namesCentsApart(unit)) {
      throw new InvalidInputException(
          "%s: %s is in hundredths, and names no unit of energy; give --price-unit ct/kWh"
              .formatted(header.table(), Fault.quote(name)));
    }
    double largest =
        rows.stream().mapToDouble(row -> Math.abs(row.buy())).filter(p -> p > 0).max().orElse(0);
    if (largest > 0 && largest < LOOKS_PER_KWH) {
      listener.warning(
          "%s: no price is above %s per MWh; if they are per kWh, give --price-unit kWh"
              .formatted(header.table(), largest));
    } else if (largest < MAY_BE_HUNDREDTHS && !Header.key(name).equals("price")) {
      listener.warning(
          "%s: %s names no unit and is read as per MWh; give --price-unit MWh, or p/kWh or ct/kWh if it is that"
              .formatted(header.table(), Fault.quote(name)));
    }
  }
}
