package org.dualfleet.ev.block;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.PowerPlan;
import org.jspecify.annotations.Nullable;

/** The outcome at a modulated charger. */
final class ModulatedOutcome extends Outcome {
  private final PowerPlan plan;

  private final @Nullable Outcome before;

  ModulatedOutcome(FleetBlock block, Member member, PowerPlan plan, @Nullable Outcome before) {
    super(
        block,
        member,
        before == null
            ? member.vehicle()
            : member
                .vehicle()
                .between(before.vehicle.afterTrip(before.finalKwh()), member.vehicle().dueKwh()));
    this.plan = plan;
    this.before = before;
  }

  @Override
  public double tripBeforeKwh() {
    return before == null ? super.tripBeforeKwh() : before.vehicle.tripKwh();
  }

  @Override
  public double cost() {
    return market.bill(vehicle, plan);
  }

  @Override
  public double finalKwh() {
    return plan.finalKwh(vehicle);
  }

  @Override
  public List<Run> runs() {
    Horizon horizon = block.horizon;
    List<Run> runs = new ArrayList<>();
    for (int from = 0, until; from < vehicle.slots(); from = until) {
      double kw = plan.setPointKw(vehicle, from);
      double kwh = 0;
      for (until = from;
          until < vehicle.slots() && plan.setPointKw(vehicle, until) == kw;
          until++) {
        kwh += plan.meanKw(until) * vehicle.share(until) * horizon.slotHours();
      }
      if (kw != 0) {
        runs.add(new Run(startOf(from), endOf(until - 1), kw, kwh));
      }
    }
    return runs;
  }

  private long startOf(int slot) {
    return Math.max(block.horizon.epochSecondOf(vehicle.first() + slot), member().arrival());
  }

  private long endOf(int slot) {
    long start = startOf(slot);
    long end =
        Math.min(block.horizon.epochSecondOf(vehicle.first() + slot + 1), member().departure());
    return start
        + Math.max(
            Math.round((double) (end - start) * plan.meanKw(slot) / plan.setPointKw(vehicle, slot)),
            1);
  }
}
