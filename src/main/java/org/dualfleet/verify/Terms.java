package org.dualfleet.verify;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.io.store.Revision;

/** What a stay may do and what it is owed, in slots. Worked out here anew, from the rules alone. */
final class Terms {
  static final double SLACK_KWH = 1e-9;

  /** At a modulated charger, a level this close to what is due reaches it. */
  static final double MODULATED_SLACK_KWH = 1e-7;

  final Stay stay;
  final Horizon horizon;
  final double slackKwh;

  /** The part of the stay that lies in the horizon, in epoch seconds. */
  final long from;

  final long until;

  /**
   * The share of a short first slot in which an on/off charger may charge, before {@link #first}.
   */
  final double lead;

  final double hours;

  /** The usable slots: from {@code first}, up to but not including {@code end}. */
  final int first;

  final int end;

  /** What a slot of charging adds to the battery, and one of discharging takes. */
  final double upKwh;

  final double downKwh;
  final double capacityKwh;

  /** The target, pro rata where the stay outlasts the horizon. */
  final double owedKwh;

  /** What is owed, as far as battery and stay allow. Any less is the grid's doing. */
  final double dueKwh;

  final int minRunSlots;
  final int startsLeft;

  /** The direction of a run that the first slot may continue: 1, -1 or 0. */
  final int running;

  /** Whether the switching rules allow a new run at all. */
  final boolean mayStart;

  /** What it uses before a next stay in the horizon; NaN if it has none. */
  final double tripKwh;

  Terms(Stay stay, Horizon horizon) {
    this(
        stay,
        horizon,
        stay.initialKwh(),
        Math.max(stay.capacityKwh(), stay.initialKwh()),
        Double.NaN,
        Revision.CURRENT);
  }

  /**
   * Of stays that trips link. A later one's need counts from what the one before leaves with just
   * what is due, and its reach from what that leaves at most.
   */
  static List<Terms> of(List<Stay> chain, Setting setting) {
    List<Terms> all = new ArrayList<>();
    double lowest = chain.get(0).initialKwh();
    double highest = lowest;
    double capacityKwh = Math.max(chain.get(0).capacityKwh(), lowest);
    for (Stay stay : chain) {
      Terms terms =
          new Terms(
              stay.continued(lowest, stay.history()),
              setting.horizon(),
              highest,
              capacityKwh,
              all.size() + 1 < chain.size() ? stay.tripKwh() : Double.NaN,
              setting.revision());
      highest = Math.min(highest + terms.mostGainKwh(), capacityKwh);
      lowest = terms.afterTrip(terms.dueKwh);
      highest = terms.afterTrip(Math.max(highest, terms.dueKwh));
      all.add(terms);
    }
    return all;
  }

  double afterTrip(double levelKwh) {
    return Math.max(levelKwh - tripKwh, stay.minKwh());
  }

  private Terms(
      Stay stay,
      Horizon horizon,
      double highestKwh,
      double capacityKwh,
      double tripKwh,
      Revision revision) {
    this.stay = stay;
    this.capacityKwh = capacityKwh;
    this.tripKwh = tripKwh;
    hours = horizon.slotHours();
    this.horizon = horizon;
    slackKwh = stay.modulates() ? MODULATED_SLACK_KWH : SLACK_KWH;
    long start = horizon.start().getEpochSecond();
    long finish = horizon.end().getEpochSecond();
    from = Math.max(stay.arrival(), start);
    until = Math.max(Math.min(stay.departure(), finish), from);
    double arrives = horizon.slotsTo((double) from);
    double leaves = horizon.slotsTo((double) until);
    first = (int) (stay.modulates() ? Math.floor(arrives) : Math.ceil(arrives));
    end =
        Math.max(
            first,
            (int) (stay.modulates() && until > from ? Math.ceil(leaves) : Math.floor(leaves)));

    upKwh = stay.powerKw() * hours * stay.chargeEfficiency();
    downKwh = stay.dischargeKw() * hours / stay.dischargeEfficiency();
    double needKwh = stay.targetKwh() - stay.initialKwh();
    owedKwh =
        stay.departure() > finish && needKwh > 0
            ? stay.initialKwh() + needKwh * (finish - from) / ((double) stay.departure() - from)
            : stay.targetKwh();

    Stay.History history = stay.history();
    int runMinutes = history == null || from > start ? 0 : history.runMinutes();
    int earlierStarts = history == null ? 0 : history.starts();
    minRunSlots =
        Math.max((int) Math.ceil(stay.minRunMinutes() / (double) horizon.slotMinutes()), 1);
    startsLeft =
        stay.maxStarts() == 0 ? Integer.MAX_VALUE : Math.max(stay.maxStarts() - earlierStarts, 0);
    lead = stay.modulates() || from > start ? 0 : leadOf(runMinutes);
    running = first == 0 || lead > 0 ? Integer.signum(runMinutes) : 0;
    mayStart = startsLeft > 0 && longEnough(highestKwh, revision);
    dueKwh = Math.min(Math.min(owedKwh, capacityKwh), highestKwh + mostGainKwh());
  }

  /**
   * It needs a run that may go on, and a battery that takes the charge or is to be topped up by it.
   */
  private double leadOf(int runMinutes) {
    double share = horizon.share(0, from, until);
    boolean throughout = first == 1 && until >= horizon.epochSecondOf(1);
    boolean mayRun = runMinutes > 0 || (minRunSlots == 1 && stay.maxStarts() == 0);
    boolean fits =
        stay.initialKwh() + share * upKwh <= capacityKwh + SLACK_KWH
            || capacityKwh - Math.min(owedKwh, capacityKwh) < upKwh;
    return throughout && mayRun && fits && stay.initialKwh() < capacityKwh ? share : 0;
  }

  /** How much of a whole slot it can charge in. */
  double share(int slot) {
    if (stay.modulates()) {
      return mayStart || running != 0 ? horizon.share(slot, from, until) : 0;
    }
    return slot >= first && slot < end ? 1 : slot == 0 ? lead : 0;
  }

  double levelKwh(int charges, int discharges) {
    return stay.initialKwh() + charges * upKwh - discharges * downKwh;
  }

  boolean hasRoomForASlot(double levelKwh) {
    return levelKwh + upKwh <= capacityKwh + SLACK_KWH;
  }

  /** Whether the last active slot may be cut short by the full battery. */
  boolean mayTopUp() {
    return capacityKwh - dueKwh < upKwh;
  }

  /** Why a vehicle that ends at this level is short; empty if it is not. */
  String shortfallReason(double finalKwh) {
    if (owedKwh - finalKwh <= slackKwh) {
      return "";
    }
    if (finalKwh < dueKwh - slackKwh) {
      return "grid";
    }
    return dueKwh < Math.min(owedKwh, capacityKwh) - SLACK_KWH ? "stay" : "capacity";
  }

  /** One run through the whole stay charges the most. */
  private double mostGainKwh() {
    return running > 0 || lead > 0 || mayStart ? throughoutKwh() : 0;
  }

  private double throughoutKwh() {
    return upKwh
        * (stay.modulates()
            ? (double) (until - from) / (double) horizon.slotSeconds()
            : lead + end - first);
  }

  /** Whether such a run from a level lasts the minimum, or is excused from it. */
  private boolean longEnough(double levelKwh, Revision revision) {
    // The early revisions took a need that rounding puts just out of reach as not met.
    double roundingKwh = revision.includes(Revision.BILLING_PERIODS) ? SLACK_KWH : 0;
    return stay.modulates()
        ? until - from >= 60L * stay.minRunMinutes()
            || levelKwh + throughoutKwh() >= Math.min(owedKwh, capacityKwh) - roundingKwh
        : end - first >= minRunSlots || !hasRoomForASlot(levelKwh + throughoutKwh());
  }
}
