package org.dualfleet.io.read;

import java.time.ZoneId;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Faults;

/**
 * The prices over time, holes and faults included: only those in the horizon stop a run.
 *
 * @param spans by their start; they do not overlap, and there is at least one
 * @param untimed rows whose time could not be read
 * @param zone the zone in which to show times
 * @param currency if the table names one
 */
record PriceCurve(
    String table,
    NavigableMap<Long, PriceSpan> spans,
    Faults untimed,
    ZoneId zone,
    Optional<String> currency) {
  /** From the first row to the end of the last, which only a table with no doubtful row knows. */
  Window span() {
    if (!untimed.isEmpty()) {
      throw new InvalidInputException(table + " has " + untimed.list());
    }
    return extent();
  }

  private Window extent() {
    return new Window(spans.firstKey(), spans.lastEntry().getValue().to());
  }

  long stepSeconds(Window window) {
    return PriceSpan.commonest(in(window).stream().mapToLong(PriceSpan::seconds));
  }

  long startOfRowAt(long second) {
    return Objects.requireNonNullElse(spans.floorKey(second), spans.firstKey());
  }

  private List<PriceSpan> in(Window window) {
    return spans.values().stream().filter(span -> window.overlaps(span.from(), span.to())).toList();
  }

  /** Each slot's time-weighted mean. */
  Tariff tariff(Period period, Listener listener) {
    List<PriceSpan> used = in(period.needed());
    check(used, period.needed());
    warn(listener);
    SlotMeans buy = new SlotMeans(period);
    SlotMeans sell = new SlotMeans(period);
    for (PriceSpan span : used) {
      buy.add(span.from(), span.to(), span.buy());
      sell.add(span.from(), span.to(), span.sell());
    }
    return new Tariff(buy.means, sell.means);
  }

  private void check(List<PriceSpan> used, Window needed) {
    Faults faults = new Faults();
    used.stream().map(PriceSpan::fault).filter(Objects::nonNull).forEach(faults::add);
    if (!faults.isEmpty()) {
      throw new InvalidInputException(
          "the prices have a hole in the horizon %s, with %s"
              .formatted(needed.show(zone), faults.list()));
    }
    long reached = needed.start();
    String after = "";
    for (PriceSpan span : used) {
      if (span.from() > reached) {
        throw hole(new Window(reached, span.from()), after);
      }
      reached = span.to();
      after = span.place().row() == 0 ? "" : ", after row " + span.place().row();
    }
    if (reached < needed.end()) {
      throw hole(new Window(reached, needed.end()), after);
    }
    // A row with no time is surely outside only if the others fill the horizon in steady steps.
    long step = stepSeconds(extent());
    if (!untimed.isEmpty()
        && (spans.size() < 3 || used.stream().anyMatch(s -> s.seconds() > step))) {
      throw new InvalidInputException(table + " has " + untimed.list());
    }
  }

  private InvalidInputException hole(Window hole, String after) {
    return new InvalidInputException(
        "%s has a hole in the horizon: no price %s%s; add the rows, or move --start or --end. Its rows run %s%s"
            .formatted(
                table,
                hole.show(zone),
                after,
                extent().show(zone),
                untimed.isEmpty() ? "" : ", and it has " + untimed.list()));
  }

  private void warn(Listener listener) {
    Faults outside = new Faults();
    outside.addAll(untimed);
    spans.values().stream()
        .map(PriceSpan::fault)
        .filter(fault -> fault != null && !Cells.meansNothing(fault.value()))
        .forEach(outside::add);
    if (!outside.isEmpty()) {
      listener.warning("ignored outside the horizon: " + outside.brief());
    }
    if (!extent().hasEnd()) {
      listener.warning(table + " has a single price, which is taken to hold throughout");
    }
  }
}
