package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.Use;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.Kernel;

/** A block with a plan for each of its vehicles: what results are read from. */
public record PlannedBlock(FleetBlock block, FleetPlans plans) implements Serializable {
  /** Of each stay of a subsystem. */
  public List<Outcome> outcomes(int subsystem) {
    List<Outcome> outcomes = new ArrayList<>(1);
    Outcome before = null;
    int stay = subsystem;
    for (Member member = block.roster.member(subsystem); member != null; member = member.next()) {
      before =
          member.vehicle().modulates()
              ? new ModulatedOutcome(block, member, plans.modulated(stay), before)
              : new OnOffOutcome(block, member, plans.onOff().at(stay), plans.leads.get(stay));
      outcomes.add(before);
      stay = block.roster.next(stay);
    }
    return outcomes;
  }

  /** Of all stays. Its iterator holds those of one subsystem at a time. */
  public Stream<Outcome> outcomes() {
    return IntStream.range(0, block.size()).mapToObj(this::outcomes).flatMap(List::stream);
  }

  /** The same vehicles, each charging from its arrival until it has all that it will need. */
  public PlannedBlock uncontrolled() {
    FleetPlans eager = block.blankPlans();
    Plan plan = eager.onOff();
    for (int i = 0; i < block.size(); i++) {
      Vehicle vehicle = block.roster.vehicle(i);
      if (vehicle.modulates()) {
        chargeOnArrival(i, vehicle.initialKwh(), eager);
      } else {
        eager.leads.set(i, vehicle.charger().hasLead() && vehicle.chargesDue() > 0);
        int charges = (eager.leads.get(i) ? vehicle.withLead(true) : vehicle).chargesDue();
        for (int slot = 0; slot < charges; slot++) {
          plan.at(i).set(slot, Plan.CHARGE);
        }
      }
    }
    return new PlannedBlock(block, eager);
  }

  private void chargeOnArrival(int stay, double levelKwh, FleetPlans eager) {
    Vehicle vehicle = block.roster.vehicle(stay);
    PowerPlan plan = eager.modulated(stay);
    double charges = (neededKwh(stay) - levelKwh) / vehicle.upKwh();
    for (int slot = 0; slot < vehicle.slots() && charges > Vehicle.SLACK_KWH; slot++) {
      plan.set(slot, vehicle.chargeKw() * Math.min(charges / vehicle.share(slot), 1));
      charges -= vehicle.share(slot);
    }
    if (vehicle.drivesOn()) {
      chargeOnArrival(
          block.roster.next(stay), vehicle.afterTrip(plan.finalKwh(vehicle, levelKwh)), eager);
    }
  }

  /** The level that serves a stay and all that follow it, as far as the battery holds it. */
  private double neededKwh(int stay) {
    Vehicle vehicle = block.roster.vehicle(stay);
    return vehicle.drivesOn()
        ? Math.max(
            vehicle.dueKwh(),
            Math.min(neededKwh(block.roster.next(stay)) + vehicle.tripKwh(), vehicle.capacityKwh()))
        : vehicle.dueKwh();
  }

  public GridLoad.Part load() {
    int[] rows = block.rows();
    double[] load = new double[rows.length];
    Planner planner = block.planner(plans, new BitSet());
    Use use = new Use();
    double cost = 0;
    for (int i = 0; i < block.size(); i++) {
      planner.use(i, use);
      use.addTo(load, 1);
      cost += planner.cost(i) - planner.penalty(i);
    }
    return new GridLoad.Part(rows, load, cost);
  }

  /** No plans cost more, penalties aside. */
  public double dearestCost() {
    return IntStream.range(0, block.roster.stays())
        .mapToDouble(i -> block.marketOf(i).dearestBill(block.roster.vehicle(i)))
        .sum();
  }

  /** The name of the kernel that solves these vehicles on this JVM, if any needs one. */
  public Optional<String> kernel() {
    return vehicles().anyMatch(Vehicle::needsKernel)
        ? Optional.of(Kernel.fastest().name())
        : Optional.empty();
  }

  private Stream<Vehicle> vehicles() {
    return IntStream.range(0, block.size()).mapToObj(block.roster::vehicle);
  }
}
