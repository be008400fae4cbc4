package org.dualfleet.ev.block;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.Hashes;
import org.dualfleet.core.problem.Plans;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.PowerPlan;

/**
 * The plans of a block's vehicles: a {@link Plan} for each on/off charger, else a {@link
 * PowerPlan}.
 */
public final class FleetPlans implements Plans<FleetPlans> {
  private static final long serialVersionUID = 1;

  private final int slots;

  /**
   * For each vehicle and the end, where its cells of {@link #powers} begin. Empty if none has any.
   */
  private final int[] firstCell;

  /** See {@link Roster#links}. */
  private final int[] links;

  private final long[] onOff;
  private final double[] powers;

  /** The vehicles that charge in their lead. */
  final BitSet leads;

  private FleetPlans(
      int slots, int[] firstCell, int[] links, long[] onOff, double[] powers, BitSet leads) {
    this.slots = slots;
    this.firstCell = firstCell;
    this.links = links;
    this.onOff = onOff;
    this.powers = powers;
    this.leads = leads;
  }

  static FleetPlans idle(Roster roster, int slots) {
    int size = roster.stays();
    long modulated = IntStream.range(0, size).filter(roster::modulates).count();
    int[] firstCell = new int[modulated == 0 ? 0 : size + 1];
    for (int i = 0; i + 1 < firstCell.length; i++) {
      firstCell[i + 1] =
          firstCell[i] + (roster.modulates(i) ? PowerPlan.cellsFor(roster.vehicle(i).slots()) : 0);
    }
    return new FleetPlans(
        slots,
        firstCell,
        roster.links(),
        new long[modulated == size ? 0 : size * Plan.longsFor(slots)],
        new double[modulated == 0 ? 0 : firstCell[size]],
        new BitSet());
  }

  boolean anyModulated() {
    return firstCell.length > 0;
  }

  /** A view that {@link Plan#at} moves from one vehicle to another. */
  Plan onOff() {
    return new Plan(onOff, slots);
  }

  PowerPlan modulated(int vehicle) {
    return new PowerPlan(powers).at(firstCell[vehicle]);
  }

  @Override
  public FleetPlans copy() {
    return new FleetPlans(
        slots, firstCell, links, onOff.clone(), powers.clone(), (BitSet) leads.clone());
  }

  @Override
  public void copyFrom(FleetPlans other, int vehicle) {
    if (anyModulated() && firstCell[vehicle + 1] > firstCell[vehicle]) {
      for (int stay = vehicle; stay >= 0; stay = links.length > 0 ? links[stay] : -1) {
        int cells = firstCell[stay + 1] - firstCell[stay];
        System.arraycopy(other.powers, firstCell[stay], powers, firstCell[stay], cells);
      }
    } else {
      int length = Plan.longsFor(slots);
      System.arraycopy(other.onOff, vehicle * length, onOff, vehicle * length, length);
      leads.set(vehicle, other.leads.get(vehicle));
    }
  }

  @Override
  public long fingerprint() {
    return Hashes.mix(Hashes.mix(Hashes.of(onOff), leads.hashCode()), Arrays.hashCode(powers));
  }
}
