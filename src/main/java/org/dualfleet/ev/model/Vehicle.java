package org.dualfleet.ev.model;

import java.util.ArrayList;
import java.util.List;

/**
 * A stay as the inner solvers see it: in slots, and with a due level that it can reach.
 *
 * <p>At an on/off charger, after {@code a} slots of charging and {@code b} of discharging the
 * battery holds {@link #levelKwh}, whatever their order. All solvers rest on that.
 *
 * @param first the first usable slot
 * @param slots how many slots are usable
 * @param upKwh what a slot of charging adds to the battery
 * @param downKwh what a slot of discharging takes from it
 * @param targetKwh what the driver asked for; pro rata if the stay outlasts the horizon
 * @param dueKwh the target, lowered to what battery and stay allow (the paper's E^ref)
 * @param tripKwh what it uses before a next stay in the horizon; NaN if it has none
 * @param leadKwh what it gains before its first slot; see {@link #withLead}
 */
public record Vehicle(
    int node,
    int first,
    int slots,
    double chargeKw,
    double dischargeKw,
    double upKwh,
    double downKwh,
    double initialKwh,
    double capacityKwh,
    double minKwh,
    double targetKwh,
    double dueKwh,
    double wearPerMwh,
    Rules rules,
    Charger charger,
    double tripKwh,
    double leadKwh) {

  /** Levels are compared with this slack, so that landing exactly on a bound is allowed. */
  public static final double SLACK_KWH = 1e-9;

  /** A modulated charger fills whatever room is left, so its levels carry the loads' rounding. */
  private static final double MODULATED_SLACK_KWH = 1e-7;

  /** Fits a stay to the horizon. */
  public static Vehicle of(Stay stay, Horizon horizon) {
    return of(
        stay,
        horizon,
        stay.initialKwh(),
        Math.max(stay.capacityKwh(), stay.initialKwh()),
        Double.NaN);
  }

  /**
   * Fits stays that trips link. The initial level of a later one is what the one before leaves when
   * it has just what is due. Its due level is what it can reach by charging throughout them all.
   */
  public static List<Vehicle> of(List<Stay> chain, Horizon horizon) {
    List<Vehicle> legs = new ArrayList<>();
    double lowest = chain.get(0).initialKwh();
    double highest = lowest;
    double capacity = Math.max(chain.get(0).capacityKwh(), lowest);
    for (Stay stay : chain) {
      double trip = legs.size() + 1 < chain.size() ? stay.tripKwh() : Double.NaN;
      Vehicle leg = of(stay.continued(lowest, stay.history()), horizon, highest, capacity, trip);
      long seconds = stay.departure() - Math.max(stay.arrival(), horizon.epochSecondOf(0));
      double gain =
          leg.rules.mayCharge() ? leg.upKwh * (double) seconds / (double) horizon.slotSeconds() : 0;
      legs.add(leg);
      lowest = leg.afterTrip(leg.dueKwh);
      highest = leg.afterTrip(Math.max(leg.dueKwh, Math.min(highest + gain, capacity)));
    }
    return legs;
  }

  private static Vehicle of(
      Stay stay, Horizon horizon, double highestKwh, double capacity, double tripKwh) {
    long start = horizon.epochSecondOf(0);
    long end = horizon.epochSecondOf(horizon.slots());
    long from = Math.min(Math.max(stay.arrival(), start), end);
    long until = Math.max(Math.min(stay.departure(), end), from);
    double initial = stay.initialKwh();
    double target = stay.targetKwh();
    if (stay.departure() > end && target > initial) {
      target = initial + (target - initial) * (end - from) / ((double) stay.departure() - from);
    }

    double up = stay.powerKw() * horizon.slotHours() * stay.chargeEfficiency();
    double wanted = Math.min(target, capacity);
    Access access =
        stay.modulates()
            ? Access.modulated(stay, horizon, from, until, (wanted - SLACK_KWH - highestKwh) / up)
            : Access.onOff(
                stay,
                horizon,
                from,
                until,
                (capacity - initial + SLACK_KWH) / up,
                capacity - wanted < up);
    return new Vehicle(
        stay.node(),
        access.first(),
        access.slots(),
        stay.powerKw(),
        stay.dischargeKw(),
        up,
        stay.dischargeKw() * horizon.slotHours() / stay.dischargeEfficiency(),
        initial,
        capacity,
        stay.minKwh(),
        target,
        Math.min(wanted, highestKwh + access.charges() * up),
        stay.wearPerMwh(),
        access.rules(),
        access.charger(),
        tripKwh,
        0);
  }

  /** The first slot in which it can draw: {@link #first}, or its lead. */
  public int firstSlot() {
    return charger.hasLead() ? 0 : first;
  }

  public boolean drivesOn() {
    return !Double.isNaN(tripKwh);
  }

  /** The level at which its next stay begins, if this one ends at a level. */
  public double afterTrip(double levelKwh) {
    return Math.max(levelKwh - tripKwh, minKwh);
  }

  /** The same stay, from another level to another. */
  public Vehicle between(double fromKwh, double toKwh) {
    return copy(first, slots, fromKwh, toKwh, rules, charger, 0);
  }

  private Vehicle copy(
      int first,
      int slots,
      double initialKwh,
      double dueKwh,
      Rules rules,
      Charger charger,
      double leadKwh) {
    return new Vehicle(
        node,
        first,
        slots,
        chargeKw,
        dischargeKw,
        upKwh,
        downKwh,
        initialKwh,
        capacityKwh,
        minKwh,
        targetKwh,
        dueKwh,
        wearPerMwh,
        rules,
        charger,
        tripKwh,
        leadKwh);
  }

  /**
   * What is left to plan once a vehicle with a {@linkplain Charger#hasLead lead} has charged in it,
   * or has not. A lead that fills the battery ends the plan.
   */
  public Vehicle withLead(boolean charges) {
    double gain = charges ? charger.firstShare() * upKwh : 0;
    boolean cutShort = initialKwh + gain > capacityKwh + SLACK_KWH;
    return copy(
        first,
        cutShort ? 0 : slots,
        initialKwh,
        dueKwh,
        charges ? rules : Rules.of(rules.minRunSlots(), rules.starts(), Plan.IDLE, 0),
        charger,
        cutShort ? capacityKwh - initialKwh : gain);
  }

  /** The relaxation in which its charger can run at any power in the slots that it has. */
  public Vehicle asModulated() {
    int lead = charger.hasLead() ? 1 : 0;
    return modulates()
        ? this
        : copy(
            first - lead,
            slots + lead,
            initialKwh,
            dueKwh,
            Rules.NONE,
            new Charger(0, lead == 0 ? 1 : charger.firstShare(), 1, 0),
            0);
  }

  /** What one kW of charging through a slot adds to the battery. */
  public double kwhInPerKw() {
    return upKwh / chargeKw;
  }

  /** What one kW of discharging through a slot takes from it. */
  public double kwhOutPerKw() {
    return mayDischarge() ? downKwh / dischargeKw : 1;
  }

  public boolean modulates() {
    return charger.modulates();
  }

  public boolean hasSwitchingRules() {
    return rules.bind() || charger.minRunSlots() > 0;
  }

  /** By how much a level may miss what is due, and still count as reaching it. */
  public double slackKwh() {
    return modulates() ? MODULATED_SLACK_KWH : SLACK_KWH;
  }

  /** At a modulated charger, the usable share of a slot. */
  public double share(int slot) {
    return slot == 0 ? charger.firstShare() : slot == slots - 1 ? charger.lastShare() : 1;
  }

  public boolean mayDischarge() {
    return dischargeKw > 0;
  }

  /** Whether it may need a dynamic program. */
  public boolean needsKernel() {
    return !modulates() && (mayDischarge() || rules.bind());
  }

  /** The fewest charges that reach the due level. */
  public int chargesDue() {
    return (int) Math.max(Math.ceil(chargesTo(dueKwh - SLACK_KWH)), 0);
  }

  /** Whether the last active slot may be cut short by the full battery. */
  public boolean mayTopUp() {
    return capacityKwh - dueKwh < upKwh;
  }

  public double levelKwh(int charges, int discharges) {
    return initialKwh + leadKwh + charges * upKwh - discharges * downKwh;
  }

  /** How many slots of charging, whole or not, lead from the start to a level. */
  public double chargesTo(double levelKwh) {
    return (levelKwh - initialKwh - leadKwh) / upKwh;
  }

  /** The part of a slot that fills the battery from the given state, were it charged further. */
  public double topUpShare(int charges, int discharges) {
    return Math.max(capacityKwh - levelKwh(charges, discharges), 0) / upKwh;
  }

  /** Whether the battery has no room for a whole further charge. */
  public boolean isFull(int charges, int discharges) {
    return levelKwh(charges + 1, discharges) > capacityKwh + SLACK_KWH;
  }

  /** The part of a plan's last slot that the full battery cuts off; 0 if it is whole. */
  public double unusedShare(Plan plan) {
    int before = plan.count(Plan.CHARGE) - 1;
    int discharges = plan.count(Plan.DISCHARGE);
    return before >= 0 && isFull(before, discharges) ? 1 - topUpShare(before, discharges) : 0;
  }

  public double finalKwh(Plan plan) {
    return Math.min(levelKwh(plan.count(Plan.CHARGE), plan.count(Plan.DISCHARGE)), capacityKwh);
  }
}
