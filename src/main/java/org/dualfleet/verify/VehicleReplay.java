package org.dualfleet.verify;

import static org.dualfleet.verify.Breaches.time;
import static org.dualfleet.verify.Terms.SLACK_KWH;

import java.util.List;
import java.util.function.IntFunction;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.plan.RunRows.Plan;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.dualfleet.ev.plan.RunRows.VehicleRow;
import org.dualfleet.io.store.Revision;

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

  final double initialKwh;

  VehicleReplay(Terms terms, double initialKwh, Setting setting, Tally tally) {
    this.stay = terms.stay;
    this.initialKwh = initialKwh;
    this.setting = setting;
    this.terms = terms;
    this.tally = tally;
    this.breaches = tally.breaches;
  }

  /** Adds stays that trips link, and whatever is wrong with their rows, to their nodes' tallies. */
  static void replay(
      List<Stay> stays, List<Plan> rows, Setting setting, IntFunction<Tally> tallyOf) {
    List<Terms> chain = Terms.of(stays, setting);
    double[] neededKwh = neededKwh(chain);
    double levelKwh = stays.get(0).initialKwh();
    double eagerKwh = levelKwh;
    Stay.History history = stays.get(0).history();
    double tripKwh = history == null ? Double.NaN : history.tripKwh();
    for (int k = 0; k < chain.size(); k++) {
      Terms terms = chain.get(k);
      Tally tally = tallyOf.apply(terms.stay.node());
      VehicleReplay replay =
          terms.stay.modulates()
              ? new ModulatedReplay(terms, levelKwh, setting, tally)
              : new OnOffReplay(terms, setting, tally);
      replay.play(rows.get(k).runs());
      replay.conclude(rows.get(k).listed(), tripKwh);
      levelKwh = terms.afterTrip(replay.levelKwh());
      eagerKwh = terms.afterTrip(replay.chargeOnArrival(eagerKwh, neededKwh[k]));
      tripKwh = terms.tripKwh;
    }
  }

  /** For each stay, the level that serves it and all after it, as far as the battery holds it. */
  private static double[] neededKwh(List<Terms> chain) {
    double[] kwh = chain.stream().mapToDouble(terms -> terms.dueKwh).toArray();
    for (int k = kwh.length - 2; k >= 0; k--) {
      Terms terms = chain.get(k);
      kwh[k] = Math.max(kwh[k], Math.min(kwh[k + 1] + terms.tripKwh, terms.capacityKwh));
    }
    return kwh;
  }

  abstract void play(List<ScheduleRow> runs);

  /** After what has been played. */
  abstract double levelKwh();

  /** Books energy that is drawn or, negative, fed back. */
  final void meter(int slot, double kwh) {
    tally.kwh[slot] += kwh;
    cost +=
        kwh
            * (setting.price(stay.node(), slot, kwh > 0) - (kwh > 0 ? 0 : stay.wearPerMwh()))
            / 1000;
  }

  private void conclude(List<VehicleRow> listed, double earlierTripKwh) {
    String reason = terms.shortfallReason(levelKwh());
    double shortfallKwh = reason.isEmpty() ? 0 : terms.owedKwh - levelKwh();
    tally.vehicles++;
    tally.shortVehicles += reason.isEmpty() ? 0 : 1;
    tally.cost += cost;
    tally.deliveredKwh += levelKwh() - initialKwh;
    tally.shortfallKwh += shortfallKwh;
    tally.penalty += setting.penalty().at(terms, levelKwh());

    String place = "vehicles, '" + stay.id() + "'";
    if (reason.equals("grid") && levelKwh() < initialKwh - terms.slackKwh) {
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
    breaches.compare(place, "earlier_trip_kwh", row.earlierTripKwh(), earlierTripKwh, INPUT);
    compareFacts(place, row);
  }

  private void compareFacts(String place, VehicleRow row) {
    Stay.History history = stay.history();
    int earlierStarts = history == null ? 0 : history.starts();
    int runMinutes = history == null ? 0 : history.runMinutes();
    breaches.compare(place, "node", row.node(), setting.node(stay.node()).name(), INPUT);
    breaches.compare(place, "initial_kwh", row.initialKwh(), initialKwh, INPUT);
    breaches.compare(
        place, "connector_id", row.outlet().connector(), stay.outlet().connector(), INPUT);
    if (setting.revision().includes(Revision.SITES)) {
      breaches.compare(place, "trip_kwh", row.tripKwh(), stay.tripKwh(), INPUT);
      breaches.compare(
          place, "charge_point_id", row.outlet().station(), stay.outlet().station(), INPUT);
      breaches.compare(place, "evse_id", row.outlet().evse(), stay.outlet().evse(), INPUT);
      breaches.compare(place, "phases", row.outlet().phases(), stay.outlet().phases(), INPUT);
    }
    if (setting.revision().includes(Revision.BILLING_PERIODS)) {
      breaches.compare(place, "stated_initial_kwh", row.statedKwh(), stay.statedKwh(), INPUT);
      breaches.compare(place, "charger_kw", row.powerKw(), stay.powerKw(), INPUT);
    }
    breaches.compare(place, "earlier_starts", row.earlierStarts(), earlierStarts, INPUT);
    breaches.compare(place, "earlier_run_minutes", row.earlierRunMinutes(), runMinutes, INPUT);
    breaches.compareTimes(place, "arrival", row.arrival(), stay.arrival(), INPUT);
    breaches.compareTimes(place, "departure", row.departure(), stay.departure(), INPUT);
  }

  /**
   * The uncontrolled vehicle charges from its first slot until it has what it needs. Returns its
   * level.
   */
  private double chargeOnArrival(double fromKwh, double neededKwh) {
    double levelKwh = fromKwh;
    double stopKwh = stay.modulates() ? neededKwh : terms.capacityKwh;
    for (int slot = terms.lead > 0 ? 0 : terms.first;
        slot < terms.end && terms.share(slot) > 0 && levelKwh < neededKwh - SLACK_KWH;
        slot++) {
      double offeredKwh = terms.share(slot) * terms.upKwh;
      double gainKwh = Math.min(offeredKwh, stopKwh - levelKwh);
      levelKwh += gainKwh;
      tally.uncontrolledKw[slot] += stay.powerKw() * (stay.modulates() ? gainKwh / offeredKwh : 1);
      double kwh = gainKwh / stay.chargeEfficiency();
      tally.uncontrolledKwh[slot] += kwh;
      tally.uncontrolledCost += kwh * setting.price(stay.node(), slot, true) / 1000;
    }
    return levelKwh;
  }

  static String place(ScheduleRow run) {
    return "schedule, '" + run.id() + "' at " + time(run.start());
  }
}
