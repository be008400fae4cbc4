package org.dualfleet.verify;

import static org.dualfleet.verify.Breaches.number;

import java.util.List;
import java.util.Optional;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.jspecify.annotations.Nullable;

/** The replay at a modulated charger, whose rows begin and end on any second. */
final class ModulatedReplay extends VehicleReplay {
  private static final double SLACK_KW = 1e-9;

  private double levelKwh;
  private int starts;

  /** The stretch of charging or discharging that the last row belongs to. */
  private double stretchStart;

  private double lastEnd = Double.NEGATIVE_INFINITY;
  private double lastKw;

  ModulatedReplay(Terms terms, double initialKwh, Setting setting, Tally tally) {
    super(terms, initialKwh, setting, tally);
    levelKwh = initialKwh;
  }

  @Override
  double levelKwh() {
    return levelKwh;
  }

  @Override
  void play(List<ScheduleRow> runs) {
    for (int i = 0; i < runs.size(); i++) {
      ScheduleRow run = runs.get(i);
      boolean isLast = i == runs.size() - 1;
      Optional<String> fault = misplacement(run, isLast).or(() -> wrongPower(run));
      if (fault.isPresent()) {
        breaches.add(place(run), fault.get());
      } else {
        flow(run, isLast);
        checkBattery(run);
        checkSwitching(run, isLast ? null : runs.get(i + 1));
      }
    }
  }

  private Optional<String> misplacement(ScheduleRow run, boolean isLast) {
    if (!(run.start() >= (double) terms.from
        && run.start() < run.end()
        && run.end() <= (double) terms.until)) {
      return Optional.of("lies outside the stay");
    }
    if (run.start() < lastEnd) {
      return Optional.of("repeats or overlaps the row before");
    }
    boolean startsWell = run.start() == (double) terms.from || setting.slotAt(run.start()) >= 0;
    boolean endsWell = run.end() == (double) terms.until || setting.slotAt(run.end()) >= 0;
    if (!startsWell || !(endsWell || isLast)) {
      return Optional.of("changes the set-point inside a slot");
    }
    boolean whole =
        terms.horizon.slotsTo(run.start()) % 1 == 0 && terms.horizon.slotsTo(run.end()) % 1 == 0;
    return run.powerKw() < 0 && !whole
        ? Optional.of("discharges in part of a slot")
        : Optional.empty();
  }

  private Optional<String> wrongPower(ScheduleRow run) {
    double kw = Math.abs(run.powerKw());
    double most = run.powerKw() > 0 ? stay.powerKw() : stay.dischargeKw();
    double least = Math.min(stay.minPowerKw(), most);
    if (!(kw > 0 && kw >= least - SLACK_KW && kw <= most + SLACK_KW)) {
      return Optional.of(
          "power_kw is %s, but the charger has %s to %s"
              .formatted(number(run.powerKw()), number(least), number(most)));
    }
    return Optional.empty();
  }

  /** The last row ends on a whole second, so its energy is what it states, within that second. */
  private void flow(ScheduleRow run, boolean isLast) {
    double kw = run.powerKw();
    double timedKwh = kw * (run.end() - run.start()) / 3600;
    double missingKwh = timedKwh - run.energyKwh();
    if (!(Math.abs(missingKwh) <= (isLast && kw > 0 ? kw / 3600 : 0) + 1e-6)) {
      breaches.compare(place(run), "energy_kwh", run.energyKwh(), timedKwh, "power and time give");
      missingKwh = 0;
    }
    Horizon horizon = terms.horizon;
    for (int slot = (int) horizon.slotsTo(run.start());
        (double) horizon.epochSecondOf(slot) < run.end();
        slot++) {
      double share = horizon.share(slot, (long) run.start(), (long) run.end());
      double kwh =
          kw * share * terms.hours
              - ((double) horizon.epochSecondOf(slot + 1) >= run.end() ? missingKwh : 0);
      tally.fleetKw[slot] += kw;
      tally.unsteadyKw[slot] += share < horizon.share(slot) ? kw : 0;
      meter(slot, kwh);
      levelKwh += kw > 0 ? kwh * stay.chargeEfficiency() : kwh / stay.dischargeEfficiency();
    }
  }

  private void checkBattery(ScheduleRow run) {
    if (levelKwh > terms.capacityKwh + terms.slackKwh) {
      breaches.add(place(run), "overfills the battery of " + number(terms.capacityKwh) + " kWh");
    }
    if (run.powerKw() < 0 && levelKwh < stay.minKwh() - terms.slackKwh) {
      breaches.add(
          place(run),
          "discharges to %s kWh, below min_kwh %s"
              .formatted(number(levelKwh), number(stay.minKwh())));
    }
  }

  private void checkSwitching(ScheduleRow run, @Nullable ScheduleRow next) {
    boolean begins = run.start() > lastEnd || run.powerKw() * lastKw < 0;
    stretchStart = begins ? run.start() : stretchStart;
    lastEnd = run.end();
    lastKw = run.powerKw();
    if (stretchStart == (double) terms.horizon.epochSecondOf(0) && lastKw * terms.running > 0) {
      return; // It began in an earlier run, and the new facts may have ended it early.
    }
    if (begins && ++starts > terms.startsLeft) {
      breaches.add(place(run), "is a start too many for max_starts " + stay.maxStarts());
    }
    boolean ends = next == null || next.start() > lastEnd || next.powerKw() * lastKw < 0;
    boolean needIsMet =
        next == null && lastKw > 0 && terms.mayStart && levelKwh >= terms.dueKwh - terms.slackKwh;
    if (ends && !needIsMet && lastEnd - stretchStart < 60.0 * stay.minRunMinutes()) {
      breaches.add(
          place(run), "ends a run that is shorter than min_run_minutes " + stay.minRunMinutes());
    }
  }
}
