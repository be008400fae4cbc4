package org.dualfleet.ev.block;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Plan;

/** The outcome at an on/off charger. */
final class OnOffOutcome extends Outcome {
  private final Plan plan;

  OnOffOutcome(FleetBlock block, Member member, Plan plan, boolean leads) {
    super(
        block,
        member,
        member.vehicle().charger().hasLead() ? member.vehicle().withLead(leads) : member.vehicle());
    this.plan = plan;
  }

  @Override
  public double cost() {
    return market.bill(vehicle, plan);
  }

  @Override
  public double finalKwh() {
    return vehicle.finalKwh(plan);
  }

  @Override
  public List<Run> runs() {
    Horizon horizon = block.horizon;
    List<Run> runs = new ArrayList<>();
    int last = plan.lastActive();
    for (int from = 0, until; from <= last; from = until) {
      until = plan.endOfRun(from, vehicle.slots());
      int action = plan.action(from);
      if (action != Plan.IDLE) {
        double kw =
            action * (action == Plan.DISCHARGE ? vehicle.dischargeKw() : vehicle.chargeKw());
        double slots = until - from - (until > last ? vehicle.unusedShare(plan) : 0);
        runs.add(
            new Run(
                horizon.epochSecondOf(vehicle.first() + from),
                horizon.epochSecondOf(vehicle.first() + until),
                kw,
                kw * slots * horizon.slotHours()));
      }
    }
    if (vehicle.leadKwh() > 0) {
      Run next =
          last >= 0 && plan.action(0) == Plan.CHARGE
              ? runs.remove(0)
              : new Run(0, horizon.epochSecondOf(1), 0, 0);
      double kwh = vehicle.chargeKw() * horizon.slotHours() * vehicle.leadKwh() / vehicle.upKwh();
      runs.add(
          0,
          new Run(
              horizon.epochSecondOf(0), next.end(), vehicle.chargeKw(), kwh + next.energyKwh()));
    }
    return runs;
  }

  @Override
  public double lostToPartSlotsKwh() {
    Horizon horizon = block.horizon;
    long from = Math.max(member().arrival(), horizon.epochSecondOf(0));
    long until = Math.min(member().departure(), horizon.epochSecondOf(horizon.slots()));
    double reachKwh =
        vehicle.initialKwh()
            + vehicle.upKwh() * (double) (until - from) / (double) horizon.slotSeconds();
    double wholeKwh =
        vehicle.initialKwh()
            + vehicle.upKwh() * (member().vehicle().slots() + vehicle.charger().firstShare());
    return Math.max(
        Math.min(Math.min(vehicle.targetKwh(), vehicle.capacityKwh()), reachKwh) - wholeKwh, 0);
  }

  @Override
  public double overshootKwh() {
    double neededKwh = Math.min(finalKwh(), vehicle.levelKwh(vehicle.chargesDue(), 0));
    return Math.max(neededKwh - Math.max(vehicle.targetKwh(), vehicle.initialKwh()), 0);
  }
}
