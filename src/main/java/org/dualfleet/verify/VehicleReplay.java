package org.dualfleet.verify;

import static org.dualfleet.verify.Breaches.time;
import static org.dualfleet.verify.Terms.SLACK_KWH;

import java.util.List;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.io.store.StoredRows.Plan;
import org.dualfleet.io.store.StoredRows.ScheduleRow;
import org.dualfleet.io.store.StoredRows.VehicleRow;

/** Plays one vehicle's stored runs, and holds its stored figures to the outcome. */
abstract class VehicleReplay {
  static final String INPUT = "the inputs give";
  private static final String REPLAY = "its rows in schedule give";

  final Stay stay;
  final Setting setting;
  final Terms terms;
  final Tally tally;
  final Breaches breaches;
  double cost;

  VehicleReplay(Stay stay, Setting setting, Tally tally) {
    this.stay = stay;
    this.setting = setting;
    this.terms = new Terms(stay, setting.horizon());
    this.tally = tally;
    this.breaches = tally.breaches;
  }

  /** Adds the vehicle, and whatever is wrong with its rows, to the tally of its node. */
  static void replay(Stay stay, Plan plan, Setting setting, Tally tally) {
    VehicleReplay replay =
        stay.modulates()
            ? new ModulatedReplay(stay, setting, tally)
            : new OnOffReplay(stay, setting, tally);
    replay.play(plan.runs());
    replay.conclude(plan.listed());
    replay.chargeOnArrival();
  }

  abstract void play(List<ScheduleRow> runs);

  /** After what has been played. */
  abstract double levelKwh();

  /** Books energy that is drawn or, negative, fed back. */
  final void meter(int slot, double kwh) {
    tally.kwh[slot] += kwh;
    cost += kwh * (setting.price(stay.node(), slot, kwh > 0) - (kwh > 0 ? 0 : stay.wearPerMwh())) / 1000;
  }

  private void conclude(List<VehicleRow> listed) {
    String reason = terms.shortfallReason(levelKwh());
    double shortfallKwh = reason.isEmpty() ? 0 : terms.owedKwh - levelKwh();
    tally.vehicles++;
    tally.shortVehicles += reason.isEmpty() ? 0 : 1;
    tally.cost += cost;
    tally.deliveredKwh += levelKwh() - stay.initialKwh();
    tally.shortfallKwh += shortfallKwh;
    tally.penalty += setting.penalty().at(terms, levelKwh());

    String place = "vehicles, '" + stay.id() + "'";
    if (reason.equals("grid") && levelKwh() < stay.initialKwh() - terms.slackKwh) {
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
    double levelKwh = stay.initialKwh();
    double stopKwh = stay.modulates() ? terms.dueKwh : terms.capacityKwh;
    for (int slot = terms.lead > 0 ? 0 : terms.first;
        slot < terms.end && levelKwh < terms.dueKwh - SLACK_KWH;
        slot++) {
      double offeredKwh = terms.share(slot) * terms.upKwh;
      double gainKwh = Math.min(offeredKwh, stopKwh - levelKwh);
      levelKwh += gainKwh;
      tally.uncontrolledKw[slot] += stay.powerKw() * (stay.modulates() ? gainKwh / offeredKwh : 1);
      double kwh = gainKwh / stay.chargeEfficiency();
      tally.uncontrolledKwh[slot] += kwh;
      tally.uncontrolledCost += kwh * setting.price(stay.node(), slot, true) / 1000;
    }
  }

  static String place(ScheduleRow run) {
    return "schedule, '" + run.id() + "' at " + time(run.start());
  }
}
