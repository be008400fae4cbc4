package org.dualfleet.ev.plan;

import java.io.Serializable;
import org.dualfleet.ev.block.Outcome;
import org.dualfleet.ev.model.Vehicle;

/**
 * Sums over vehicles, in kWh.
 *
 * @param beyondReach what batteries and stays alone leave short
 * @param efficiency the best of any charger, in kWh stored for one kW through a slot
 * @param penalty for the shortfall, in money
 * @param modulated whether any charger is
 */
public record Energy(
    double delivered,
    double beyondReach,
    double lostToPartSlots,
    double overshoot,
    double efficiency,
    double penalty,
    boolean modulated)
    implements Serializable {
  public static final Energy NONE = new Energy(0, 0, 0, 0, 0, 0, false);

  public static Energy of(Outcome outcome) {
    Vehicle vehicle = outcome.member().vehicle();
    double beyondReach = vehicle.targetKwh() - vehicle.dueKwh();
    return new Energy(
        outcome.finalKwh() - outcome.initialKwh(),
        beyondReach > vehicle.slackKwh() ? beyondReach : 0,
        outcome.lostToPartSlotsKwh(),
        outcome.overshootKwh(),
        vehicle.kwhInPerKw(),
        outcome.penalty(),
        vehicle.modulates());
  }

  public Energy plus(Energy other) {
    return new Energy(
        delivered + other.delivered,
        beyondReach + other.beyondReach,
        lostToPartSlots + other.lostToPartSlots,
        overshoot + other.overshoot,
        Math.max(efficiency, other.efficiency),
        penalty + other.penalty,
        modulated || other.modulated);
  }
}
