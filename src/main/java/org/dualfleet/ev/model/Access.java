package org.dualfleet.ev.model;

/**
 * Which slots a stay can use, and on what terms.
 *
 * @param charges the most that it can charge, in whole slots at full power
 */
record Access(int first, int slots, double charges, Rules rules, Charger charger) {
  /**
   * Every slot that the stay touches. One that is shorter than a run must be has no start, unless
   * that run can meet its need. With no start and no run to go on with, it has no slot.
   *
   * @param wanted the fewest charges that may reach its target
   */
  static Access modulated(Stay stay, Horizon horizon, long from, long until, double wanted) {
    int first = (int) horizon.slotsTo((double) from);
    Rules rules = Rules.of(stay, from == horizon.epochSecondOf(0), horizon.slotMinutes());
    double charges = (double) (until - from) / (double) horizon.slotSeconds();
    if (until - from < 60L * stay.minRunMinutes() && charges < wanted) {
      rules = Rules.of(rules.minRunSlots(), 0, rules.running(), rules.owedSlots());
    }
    boolean idle = until == from || (rules.starts() == 0 && rules.running() == Plan.IDLE);
    int slots = idle ? 0 : (int) Math.ceil(horizon.slotsTo((double) until)) - first;
    Charger charger =
        new Charger(
            Charger.leastSetPoint(stay),
            horizon.share(first, from, until),
            horizon.share(first + slots - 1, from, until),
            (double) stay.minRunMinutes() / horizon.slotMinutes());
    return new Access(first, slots, rules.mayCharge() ? charges : 0, rules, charger);
  }

  /**
   * The whole slots. A short first slot is a lead, if the vehicle is there throughout and no
   * switching rule is in the way.
   *
   * @param room the charges that the battery has room for
   * @param mayTopUp whether it is wanted so full that a slot may be cut short
   */
  static Access onOff(
      Stay stay, Horizon horizon, long from, long until, double room, boolean mayTopUp) {
    int first = (int) Math.ceil(horizon.slotsTo((double) from));
    int slots = Math.max((int) horizon.slotsTo((double) until) - first, 0);
    boolean atStart = from == horizon.epochSecondOf(0);
    double lead =
        atStart && first == 1 && until >= horizon.epochSecondOf(1)
            ? horizon.share(0, from, until)
            : 0;
    Rules rules = Rules.of(stay, atStart, horizon.slotMinutes());
    if ((rules.bind() && rules.running() != Plan.CHARGE)
        || (lead > room && !mayTopUp)
        || stay.initialKwh() >= stay.capacityKwh()) {
      lead = 0;
    }
    if (lead == 0 && first > 0) {
      rules = Rules.of(stay, false, horizon.slotMinutes());
    }
    double charges = lead > 0 || rules.allowOneCharge(slots, slots + 1 > room) ? lead + slots : 0;
    return new Access(
        first,
        slots,
        charges,
        rules,
        lead == 0 ? Charger.ON_OFF : new Charger(Double.NaN, lead, 0, 0));
  }
}
