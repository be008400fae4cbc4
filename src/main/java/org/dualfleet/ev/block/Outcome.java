package org.dualfleet.ev.block;

import java.util.List;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.Market;
import org.jspecify.annotations.Nullable;

/** One vehicle's plan, and what comes of it. */
public abstract class Outcome {
  /** From one epoch second to another at one power; energy is at the meter. */
  public record Run(long start, long end, double powerKw, double energyKwh) {}

  final FleetBlock block;
  final Vehicle vehicle;
  final Market market;
  private final Member member;

  Outcome(FleetBlock block, Member member, Vehicle vehicle) {
    this.block = block;
    this.market = block.grid.market(block.grid.nodes.indexOf(vehicle.node()));
    this.member = member;
    this.vehicle = vehicle;
  }

  public final Member member() {
    return member;
  }

  public final String nodeName() {
    return block.grid.nodes.name(block.grid.nodes.indexOf(vehicle.node()));
  }

  public abstract double cost();

  public abstract double finalKwh();

  /** In order of time. */
  public abstract List<Run> runs();

  /** What a modulated charger would have delivered in the parts of slots, and this one cannot. */
  public double lostToPartSlotsKwh() {
    return 0;
  }

  /** What the battery gains beyond its target because a slot cannot be divided. */
  public double overshootKwh() {
    return 0;
  }

  public final double penalty() {
    return market.shortfall.at(member.vehicle(), finalKwh());
  }

  /** After a trip, what the stay before has left. */
  public final double initialKwh() {
    return vehicle.initialKwh();
  }

  /** Of the trip that led to this stay, in this run or an earlier one; NaN if none did. */
  public double tripBeforeKwh() {
    Stay.History history = member.history();
    return history == null ? Double.NaN : history.tripKwh();
  }

  public final double shortfallKwh() {
    double missing = vehicle.targetKwh() - finalKwh();
    return missing > vehicle.slackKwh() ? missing : 0;
  }

  /** {@code grid}, {@code stay} or {@code capacity}, whichever leaves it lowest; or null. */
  public final @Nullable String shortfallReason() {
    if (shortfallKwh() == 0) {
      return null;
    }
    if (finalKwh() < vehicle.dueKwh() - vehicle.slackKwh()) {
      return "grid";
    }
    double fits = Math.min(vehicle.targetKwh(), vehicle.capacityKwh());
    return vehicle.dueKwh() < fits - Vehicle.SLACK_KWH ? "stay" : "capacity";
  }

  /** The first slot of {@link #setPointsKw} and {@link #levelsKwh}. */
  public final int firstSlot() {
    return vehicle.firstSlot();
  }

  /** In each usable slot. */
  public final double[] setPointsKw() {
    double[] kw = new double[vehicle.first() + vehicle.slots() - firstSlot()];
    forEachSlot((slot, run, kwh) -> kw[slot] = run.powerKw());
    return kw;
  }

  /** Before each usable slot, and after the last. */
  public final double[] levelsKwh() {
    double[] levels = new double[setPointsKw().length + 1];
    double hours = block.horizon.slotHours();
    levels[0] = vehicle.initialKwh();
    forEachSlot(
        (slot, run, kwh) ->
            levels[slot + 1] =
                kwh / hours * (kwh > 0 ? vehicle.kwhInPerKw() : vehicle.kwhOutPerKw()));
    for (int slot = 1; slot < levels.length; slot++) {
      levels[slot] = Math.min(levels[slot - 1] + levels[slot], vehicle.capacityKwh());
    }
    return levels;
  }

  private interface SlotVisitor {
    void visit(int slot, Run run, double kwh);
  }

  private void forEachSlot(SlotVisitor visitor) {
    Horizon horizon = block.horizon;
    for (Run run : runs()) {
      for (int slot = (int) horizon.slotsTo((double) run.start());
          horizon.epochSecondOf(slot) < run.end();
          slot++) {
        visitor.visit(
            slot - firstSlot(),
            run,
            run.powerKw() * horizon.slotHours() * horizon.share(slot, run.start(), run.end()));
      }
    }
  }
}
