package org.dualfleet.verify;

import static org.dualfleet.verify.Breaches.number;
import static org.dualfleet.verify.Breaches.time;
import static org.dualfleet.verify.Terms.SLACK_KWH;

import java.util.List;
import java.util.Optional;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.io.store.StoredRows.Plan;
import org.dualfleet.io.store.StoredRows.ScheduleRow;
import org.dualfleet.io.store.StoredRows.VehicleRow;

/** Plays one vehicle's stored runs slot by slot, and holds its stored figures to the outcome. */
final class VehicleReplay {
  private static final String INPUT = "the inputs give";
  private static final String REPLAY = "its rows in schedule give";

  private final Stay stay;
  private final Setting setting;
  private final Terms terms;
  private final Tally tally;
  private final Breaches breaches;

  private int charges;
  private int discharges;
  private int starts;
  private boolean cutShort;
  private double cost;
  private int lastEnd;
  private int lastDirection;

  private VehicleReplay(Stay stay, Setting setting, Tally tally) {
    this.stay = stay;
    this.setting = setting;
    this.terms = new Terms(stay, setting.horizon());
    this.tally = tally;
    this.breaches = tally.breaches;
  }

  /** Adds the vehicle, and whatever is wrong with its rows, to the tally of its node. */
  static void replay(Stay stay, Plan plan, Setting setting, Tally tally) {
    VehicleReplay replay = new VehicleReplay(stay, setting, tally);
    List<ScheduleRow> runs = plan.runs();
    for (int i = 0; i < runs.size(); i++) {
      replay.play(runs.get(i), i == runs.size() - 1);
    }
    replay.conclude(plan.listed());
    replay.chargeOnArrival();
  }

  private void play(ScheduleRow run, boolean isLast) {
    int from = setting.slotAt(run.start());
    int to = setting.slotAt(run.end());
    Optional<String> misplaced = misplacement(from, to);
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

  private Optional<String> misplacement(int from, int to) {
    if (from < 0 || to <= from) {
      return Optional.of("does not cover whole slots of the horizon");
    }
    if (from < terms.first || to > terms.end) {
      return Optional.of("lies outside the stay");
    }
    return from < lastEnd ? Optional.of("repeats or overlaps the row before") : Optional.empty();
  }

  /** Returns the energy at the meter. */
  private double charge(int slot, ScheduleRow run) {
    double kwh = stay.powerKw() * terms.hours;
    if (terms.hasRoomForASlot(levelKwh())) {
      charges++;
    } else {
      kwh = Math.max(terms.capacityKwh - levelKwh(), 0) / stay.chargeEfficiency();
      cutShort = true;
      if (terms.capacityKwh - terms.dueKwh >= terms.upKwh + SLACK_KWH) {
        breaches.add(place(run), "overfills the battery of " + number(terms.capacityKwh) + " kWh");
      }
    }
    cost += kwh * setting.tariff().buy()[slot] / 1000;
    return kwh;
  }

  private double discharge(int slot) {
    double kwh = stay.dischargeKw() * terms.hours;
    discharges++;
    cost -= kwh * (setting.tariff().sell()[slot] - stay.wearPerMwh()) / 1000;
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

  private void conclude(List<VehicleRow> listed) {
    String reason = terms.shortfallReason(levelKwh());
    double shortfallKwh = reason.isEmpty() ? 0 : terms.owedKwh - levelKwh();
    tally.vehicles++;
    tally.shortVehicles += reason.isEmpty() ? 0 : 1;
    tally.cost += cost;
    tally.shortfallKwh += shortfallKwh;
    tally.penalty += setting.penalty().at(terms, levelKwh());

    String place = "vehicles, '" + stay.id() + "'";
    if (reason.equals("grid") && levelKwh() < stay.initialKwh() - SLACK_KWH) {
      breaches.add(place, "its rows in schedule leave it short, with less than it came with");
    }
    if (listed.size() != 1) {
      breaches.add(place, listed.isEmpty() ? "has no row" : "has " + listed.size() + " rows");
      return;
    }
    VehicleRow row = listed.get(0);
    breaches.compare(place, "cost", row.cost(), cost, REPLAY);
    breaches.compare(place, "final_kwh", row.finalKwh(), levelKwh(), REPLAY);
    breaches.compare(place, "shortfall_kwh", row.shortfallKwh(), shortfallKwh, REPLAY);
    breaches.compare(place, "shortfall_reason", row.shortfallReason(), reason, REPLAY);
    compareFacts(place, row);
  }

  private void compareFacts(String place, VehicleRow row) {
    Stay.History history = stay.history();
    int earlierStarts = history == null ? 0 : history.starts();
    int runMinutes = history == null ? 0 : history.runMinutes();
    breaches.compare(place, "node", row.node(), setting.grid().names()[stay.node()], INPUT);
    breaches.compare(place, "initial_kwh", row.initialKwh(), stay.initialKwh(), INPUT);
    breaches.compare(place, "connector_id", row.connector(), stay.connector(), INPUT);
    breaches.compare(place, "earlier_starts", row.earlierStarts(), earlierStarts, INPUT);
    breaches.compare(place, "earlier_run_minutes", row.earlierRunMinutes(), runMinutes, INPUT);
    breaches.compareTimes(place, "arrival", row.arrival(), stay.arrival(), INPUT);
    breaches.compareTimes(place, "departure", row.departure(), stay.departure(), INPUT);
  }

  /** The uncontrolled vehicle charges from its first slot until it has what is due. */
  private void chargeOnArrival() {
    for (int slot = terms.first; slot < terms.end; slot++) {
      double levelKwh = terms.levelKwh(slot - terms.first, 0);
      if (levelKwh >= terms.dueKwh - SLACK_KWH) {
        return;
      }
      double kwh = Math.min(terms.upKwh, terms.capacityKwh - levelKwh) / stay.chargeEfficiency();
      tally.uncontrolledKw[slot] += stay.powerKw();
      tally.uncontrolledCost += kwh * setting.tariff().buy()[slot] / 1000;
    }
  }

  private double levelKwh() {
    return cutShort ? terms.capacityKwh : terms.levelKwh(charges, discharges);
  }

  private static String place(ScheduleRow run) {
    return "schedule, '" + run.id() + "' at " + time(run.start());
  }
}
