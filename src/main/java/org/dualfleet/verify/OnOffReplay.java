package org.dualfleet.verify;

import static org.dualfleet.verify.Breaches.number;
import static org.dualfleet.verify.Terms.SLACK_KWH;

import java.util.List;
import java.util.Optional;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;

/** The replay at an on/off charger, slot by slot. */
final class OnOffReplay extends VehicleReplay {
  private double leadKwh;
  private int charges;
  private int discharges;
  private int starts;
  private boolean cutShort;
  private int lastEnd;
  private int lastDirection;

  OnOffReplay(Terms terms, Setting setting, Tally tally) {
    super(terms, terms.stay.initialKwh(), setting, tally);
  }

  @Override
  void play(List<ScheduleRow> runs) {
    for (int i = 0; i < runs.size(); i++) {
      play(runs.get(i), i == runs.size() - 1);
    }
  }

  private void play(ScheduleRow run, boolean isLast) {
    int from = setting.slotAt(run.start());
    int to = setting.slotAt(run.end());
    Optional<String> misplaced =
        misplacement(from, to, run.powerKw() > 0 && terms.lead > 0 ? 0 : terms.first);
    if (misplaced.isPresent()) {
      breaches.add(place(run), misplaced.get());
      return;
    }
    int direction = run.powerKw() < 0 && stay.dischargeKw() > 0 ? -1 : 1;
    double powerKw = direction > 0 ? stay.powerKw() : -stay.dischargeKw();
    double energyKwh = 0;
    for (int slot = from; slot < to; slot++) {
      if (cutShort) {
        breaches.add(place(run), "is active after a slot that the full battery cut short");
        break;
      }
      energyKwh += direction > 0 ? charge(slot, run) : discharge(slot);
      tally.fleetKw[slot] += powerKw;
      tally.unsteadyKw[slot] += cutShort ? powerKw : 0;
    }
    if (direction < 0 && levelKwh() < stay.minKwh() - SLACK_KWH) {
      breaches.add(
          place(run),
          "discharges to %s kWh, below min_kwh %s"
              .formatted(number(levelKwh()), number(stay.minKwh())));
    }
    if (!Breaches.same(run.powerKw(), powerKw) || !Breaches.same(run.energyKwh(), energyKwh)) {
      breaches.compare(place(run), "power_kw", run.powerKw(), powerKw, INPUT);
      breaches.compare(place(run), "energy_kwh", run.energyKwh(), energyKwh, "the replay gives");
    }
    checkSwitching(run, from, to, direction, isLast);
    lastEnd = to;
    lastDirection = direction;
  }

  private Optional<String> misplacement(int from, int to, int first) {
    if (from < 0 || to <= from) {
      return Optional.of("does not cover whole slots of the horizon");
    }
    if (from < first || to > terms.end) {
      return Optional.of("lies outside the stay");
    }
    return from < lastEnd ? Optional.of("repeats or overlaps the row before") : Optional.empty();
  }

  /** Returns the energy at the meter. */
  private double charge(int slot, ScheduleRow run) {
    double share = terms.share(slot);
    double kwh = stay.powerKw() * terms.hours * share;
    if (share < 1 && levelKwh() + share * terms.upKwh <= terms.capacityKwh + SLACK_KWH) {
      leadKwh = share * terms.upKwh;
    } else if (terms.hasRoomForASlot(levelKwh())) {
      charges++;
    } else {
      kwh = Math.max(terms.capacityKwh - levelKwh(), 0) / stay.chargeEfficiency();
      cutShort = true;
      if (terms.capacityKwh - terms.dueKwh >= terms.upKwh + SLACK_KWH) {
        breaches.add(place(run), "overfills the battery of " + number(terms.capacityKwh) + " kWh");
      }
    }
    meter(slot, kwh);
    return kwh;
  }

  private double discharge(int slot) {
    double kwh = stay.dischargeKw() * terms.hours;
    discharges++;
    meter(slot, -kwh);
    return -kwh;
  }

  private void checkSwitching(ScheduleRow run, int from, int to, int direction, boolean isLast) {
    if (from == 0 && direction == terms.running) {
      return; // It began in an earlier run, and the new facts may have ended it early.
    }
    if (from == lastEnd && direction == lastDirection) {
      breaches.add(place(run), "goes on at the power of the row before; a run is one row");
      return;
    }
    if (++starts > terms.startsLeft) {
      breaches.add(place(run), "is a start too many for max_starts " + stay.maxStarts());
    }
    boolean endsFull = direction > 0 && isLast && !terms.hasRoomForASlot(levelKwh());
    if (to - from < terms.minRunSlots && !endsFull) {
      breaches.add(place(run), "is shorter than min_run_minutes " + stay.minRunMinutes());
    }
  }

  @Override
  double levelKwh() {
    return cutShort ? terms.capacityKwh : leadKwh + terms.levelKwh(charges, discharges);
  }
}
