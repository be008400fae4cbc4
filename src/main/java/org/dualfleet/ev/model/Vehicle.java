package org.dualfleet.ev.model;

/**
 * A stay as the inner solvers see it: in slots, and with a due level that it can reach.
 *
 * <p>After {@code a} slots of charging and {@code b} of discharging the battery holds {@link
 * #levelKwh}, whatever their order. All solvers rest on that.
 *
 * @param first the first usable slot
 * @param slots how many slots are usable
 * @param upKwh what a slot of charging adds to the battery
 * @param downKwh what a slot of discharging takes from it
 * @param targetKwh what the driver asked for; pro rata if the stay outlasts the horizon
 * @param dueKwh the target, lowered to what battery and stay allow (the paper's E^ref)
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
    Rules rules) {

  /** Levels are compared with this slack, so that landing exactly on a bound is allowed. */
  public static final double SLACK_KWH = 1e-9;

  /** Fits a stay to the horizon. */
  public static Vehicle of(Stay stay, Horizon horizon) {
    long start = horizon.epochSecondOf(0);
    long end = horizon.epochSecondOf(horizon.slots());
    long from = Math.min(Math.max(stay.arrival(), start), end);
    long until = Math.max(Math.min(stay.departure(), end), from);
    int first = (int) -Math.floorDiv(start - from, horizon.slotSeconds());
    int slots = Math.max((int) ((until - start) / horizon.slotSeconds()) - first, 0);

    double initial = stay.initialKwh();
    double target = stay.targetKwh();
    if (stay.departure() > end && target > initial) {
      target = initial + (target - initial) * (end - from) / ((double) stay.departure() - from);
    }
    double capacity = Math.max(stay.capacityKwh(), initial);
    double up = stay.powerKw() * horizon.slotHours() * stay.chargeEfficiency();
    double down = stay.dischargeKw() * horizon.slotHours() / stay.dischargeEfficiency();
    double due = Math.min(Math.min(target, capacity), initial + slots * up);

    Rules rules = Rules.of(stay, first == 0, horizon.slotMinutes());
    boolean fills = initial + (slots + 1) * up > capacity + SLACK_KWH;
    if (!rules.allowOneCharge(slots, fills)) {
      due = Math.min(due, initial);
    }
    return new Vehicle(
        stay.node(),
        first,
        slots,
        stay.powerKw(),
        stay.dischargeKw(),
        up,
        down,
        initial,
        capacity,
        stay.minKwh(),
        target,
        due,
        stay.wearPerMwh(),
        rules);
  }

  public boolean mayDischarge() {
    return dischargeKw > 0;
  }

  /** Whether it may need a dynamic program. */
  public boolean needsKernel() {
    return mayDischarge() || rules.bind();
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
    return initialKwh + charges * upKwh - discharges * downKwh;
  }

  /** How many slots of charging, whole or not, lead from the start to a level. */
  public double chargesTo(double levelKwh) {
    return (levelKwh - initialKwh) / upKwh;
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
