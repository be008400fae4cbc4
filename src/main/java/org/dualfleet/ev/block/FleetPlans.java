package org.dualfleet.ev.block;

import org.dualfleet.core.problem.Hashes;
import org.dualfleet.core.problem.Plans;
import org.dualfleet.ev.model.Plan;

/** The plans of a block's vehicles. Those of on/off chargers are packed as in {@link Plan}. */
public final class FleetPlans implements Plans<FleetPlans> {
  private static final long serialVersionUID = 1;

  private final int slots;
  private final long[] onOff;

  /** All idle. */
  FleetPlans(int vehicles, int slots) {
    this(slots, new long[vehicles * Plan.longsFor(slots)]);
  }

  private FleetPlans(int slots, long[] onOff) {
    this.slots = slots;
    this.onOff = onOff;
  }

  /** A view that {@link Plan#at} moves from one vehicle to another. */
  Plan onOff() {
    return new Plan(onOff, slots);
  }

  @Override
  public FleetPlans copy() {
    return new FleetPlans(slots, onOff.clone());
  }

  @Override
  public void copyFrom(FleetPlans other, int vehicle) {
    int length = Plan.longsFor(slots);
    System.arraycopy(other.onOff, vehicle * length, onOff, vehicle * length, length);
  }

  @Override
  public long fingerprint() {
    return Hashes.of(onOff);
  }
}
