package org.dualfleet.io.read;

import java.io.Serializable;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.ev.model.Horizon;

/**
 * The horizon, and the part of it that prices and grid must cover: slots are rounded outwards
 * around the fleet's stays, and nobody needs data for that margin.
 */
record Period(Horizon horizon, Window needed) implements Serializable {
  private static final int DEFAULT_SLOT_MINUTES = 15;
  private static final int LONGEST_DEFAULT_SLOT_MINUTES = 30;

  /**
   * Takes each end from the options, else from the fleet, else from the prices.
   *
   * @param stays the first arrival and the last departure
   * @param step a time at which a slot must begin, were the slots to go on that far
   */
  static Period of(
      Window given,
      Window stays,
      PriceCurve prices,
      OptionalInt slotMinutes,
      Optional<Instant> step) {
    Window known = given.orElse(stays);
    Window wanted = known.hasStart() && known.hasEnd() ? known : known.orElse(prices.span());
    if (!wanted.hasEnd()) {
      throw new InvalidInputException(
          "neither the fleet nor the single price says when the horizon ends; give --end");
    }
    int minutes = slotMinutes.orElseGet(() -> slotMinutesFor(prices.stepSeconds(wanted)));
    long slot = minutes * 60L;
    long start = wanted.start();
    if (!given.hasStart()) {
      start -= Math.floorMod(start - prices.startOfRowAt(start), slot);
    }
    long elapsed = step.isPresent() ? Math.floorMod(start - step.get().getEpochSecond(), slot) : 0;
    boolean endsWithFleet = !given.hasEnd() && stays.hasEnd();
    long slots =
        Math.floorDiv(wanted.end() - start + elapsed + (endsWithFleet ? slot - 1 : 0), slot);
    String span = "the horizon " + wanted.show(prices.zone());
    if (slots < 1) {
      throw new InvalidInputException(
          "%s holds no slot of %d minutes; check --start, --end and the span of the prices, %s"
              .formatted(span, minutes, prices.span().show(prices.zone())));
    }
    if (slots > Horizon.MAX_SLOTS) {
      String cure =
          given.hasStart() && given.hasEnd()
              ? "shorten it, or give a larger --slot-minutes"
              : "give --start and --end to pick the period to plan";
      throw new InvalidInputException(
          "%s has %d slots of %d minutes, and the most is %d; %s"
              .formatted(span, slots, minutes, Horizon.MAX_SLOTS, cure));
    }
    return new Period(
        new Horizon(Instant.ofEpochSecond(start), minutes, (int) slots, (int) elapsed),
        new Window(wanted.start(), Math.min(wanted.end(), start - elapsed + slots * slot)));
  }

  /** Of a re-plan with no stay and no end: as far as the earlier run, and at least a slot. */
  static Period idle(Window given, PriceCurve prices, OptionalInt slotMinutes, Instant earlierEnd) {
    long end = Math.max(earlierEnd.getEpochSecond(), given.start() + 1);
    int minutes =
        slotMinutes.orElseGet(
            () -> slotMinutesFor(prices.stepSeconds(new Window(given.start(), end))));
    Window stays = new Window(given.start(), Math.max(end, given.start() + 60L * minutes));
    return of(given, stays, prices, OptionalInt.of(minutes), Optional.of(earlierEnd));
  }

  /** Warns of an end that has moved, and of slots that begin where the prices' periods do not. */
  void warn(Window given, PriceCurve prices, Listener listener) {
    if (given.hasEnd() && window().end() < given.end()) {
      listener.warning(
          "--end falls inside a slot; the horizon runs " + window().show(prices.zone()));
    }

    long origin = horizon.origin();
    long step = prices.stepSeconds(needed);
    long common = horizon.slotSeconds() % step == 0 ? step : horizon.slotSeconds();
    long off = Math.floorMod(origin - prices.startOfRowAt(needed.start()), common);
    if (off != 0) {
      listener.warning(
          "the slots are out of step with the prices, so each has a mean of them and may not be a meter's interval; begin a first run at a time such as %s"
              .formatted(Window.show(origin - off, prices.zone())));
    }
  }

  private static int slotMinutesFor(long stepSeconds) {
    return stepSeconds % 60 == 0 && stepSeconds / 60 <= LONGEST_DEFAULT_SLOT_MINUTES
        ? (int) (stepSeconds / 60)
        : DEFAULT_SLOT_MINUTES;
  }

  Window window() {
    return Window.of(horizon);
  }

  /** The slot that holds a time, or the nearest. */
  int slotAt(long second) {
    long inside = Math.max(startOf(0), Math.min(second, startOf(horizon.slots()) - 1));
    return (int) horizon.slotsTo((double) inside);
  }

  long startOf(int slot) {
    return horizon.epochSecondOf(slot);
  }
}
