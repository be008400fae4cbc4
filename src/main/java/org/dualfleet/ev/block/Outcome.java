package org.dualfleet.ev.block;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Vehicle;
import org.jspecify.annotations.Nullable;

/** One vehicle's plan, and what comes of it. */
public final class Outcome {
  /** Slots {@code from} to just before {@code until} at one power; energy is at the meter. */
  public record Run(int from, int until, double powerKw, double energyKwh) {}

  private final FleetBlock block;
  private final Member member;
  private final Vehicle vehicle;
  private final Plan plan;

  Outcome(FleetBlock block, Member member, Plan plan) {
    this.block = block;
    this.member = member;
    this.vehicle = member.vehicle();
    this.plan = plan;
  }

  public Member member() {
    return member;
  }

  public double cost() {
    return block.market.bill(vehicle, plan);
  }

  public double finalKwh() {
    return vehicle.finalKwh(plan);
  }

  public double shortfallKwh() {
    double missing = vehicle.targetKwh() - finalKwh();
    return missing > Vehicle.SLACK_KWH ? missing : 0;
  }

  /** {@code grid}, {@code stay} or {@code capacity}, whichever leaves it lowest; or null. */
  public @Nullable String shortfallReason() {
    if (shortfallKwh() == 0) {
      return null;
    }
    if (finalKwh() < vehicle.dueKwh() - Vehicle.SLACK_KWH) {
      return "grid";
    }
    double fits = Math.min(vehicle.targetKwh(), vehicle.capacityKwh());
    return vehicle.dueKwh() < fits - Vehicle.SLACK_KWH ? "stay" : "capacity";
  }

  /** In order of time, with slots counted from the horizon's start. */
  public List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    int last = plan.lastActive();
    for (int from = 0; from <= last; ) {
      int until = plan.endOfRun(from, vehicle.slots());
      if (plan.action(from) != Plan.IDLE) {
        double slots = until - from - (until > last ? vehicle.unusedShare(plan) : 0);
        double energyKwh = powerKw(from) * slots * block.horizon.slotHours();
        runs.add(
            new Run(vehicle.first() + from, vehicle.first() + until, powerKw(from), energyKwh));
      }
      from = until;
    }
    return runs;
  }

  /** The set-point in a usable slot, counted from the vehicle's first. */
  public double powerKw(int slot) {
    int action = plan.action(slot);
    return action * (action == Plan.DISCHARGE ? vehicle.dischargeKw() : vehicle.chargeKw());
  }

  /** The level before each usable slot, and after the last. */
  public double[] levelsKwh() {
    double[] levels = new double[vehicle.slots() + 1];
    levels[0] = vehicle.initialKwh();
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      int action = plan.action(slot);
      double change = action * (action == Plan.DISCHARGE ? vehicle.downKwh() : vehicle.upKwh());
      levels[slot + 1] = Math.min(levels[slot] + change, vehicle.capacityKwh());
    }
    return levels;
  }
}
