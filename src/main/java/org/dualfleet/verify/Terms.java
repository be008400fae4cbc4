package org.dualfleet.verify;

import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Stay;

/** What a stay may do and what it is owed, in slots. Worked out here anew, from the rules alone. */
final class Terms {
  static final double SLACK_KWH = 1e-9;

  final Stay stay;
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

  Terms(Stay stay, Horizon horizon) {
    this.stay = stay;
    hours = horizon.slotHours();
    double start = horizon.start().getEpochSecond();
    double finish = horizon.end().getEpochSecond();
    double from = Math.max((double) stay.arrival(), start);
    double until = Math.min((double) stay.departure(), finish);
    first = (int) Math.ceil((from - start) / horizon.slotSeconds());
    end = Math.max(first, (int) Math.floor((until - start) / horizon.slotSeconds()));

    upKwh = stay.powerKw() * hours * stay.chargeEfficiency();
    downKwh = stay.dischargeKw() * hours / stay.dischargeEfficiency();
    capacityKwh = Math.max(stay.capacityKwh(), stay.initialKwh());
    double needKwh = stay.targetKwh() - stay.initialKwh();
    owedKwh =
        stay.departure() > finish && needKwh > 0
            ? stay.initialKwh() + needKwh * (finish - from) / (stay.departure() - from)
            : stay.targetKwh();

    Stay.History history = stay.history();
    int runMinutes = history == null || first > 0 ? 0 : history.runMinutes();
    int earlierStarts = history == null ? 0 : history.starts();
    minRunSlots =
        Math.max((int) Math.ceil(stay.minRunMinutes() / (double) horizon.slotMinutes()), 1);
    startsLeft =
        stay.maxStarts() == 0 ? Integer.MAX_VALUE : Math.max(stay.maxStarts() - earlierStarts, 0);
    running = Integer.signum(runMinutes);
    dueKwh = Math.min(Math.min(owedKwh, capacityKwh), reachKwh());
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
    if (owedKwh - finalKwh <= SLACK_KWH) {
      return "";
    }
    if (finalKwh < dueKwh - SLACK_KWH) {
      return "grid";
    }
    return dueKwh < Math.min(owedKwh, capacityKwh) - SLACK_KWH ? "stay" : "capacity";
  }

  /** One run through the whole stay charges the most, if the switching rules allow a run at all. */
  private double reachKwh() {
    double throughoutKwh = levelKwh(end - first, 0);
    boolean longEnough = end - first >= minRunSlots || !hasRoomForASlot(throughoutKwh);
    return running > 0 || (startsLeft > 0 && longEnough) ? throughoutKwh : stay.initialKwh();
  }
}
