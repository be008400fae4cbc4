package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.Use;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.Kernel;

/** A block with a plan for each of its vehicles: what results are read from. */
public record PlannedBlock(FleetBlock block, FleetPlans plans) implements Serializable {
  public Outcome outcome(int vehicle) {
    Member member = block.roster.member(vehicle);
    return member.vehicle().modulates()
        ? new ModulatedOutcome(block, member, plans.modulated(vehicle))
        : new OnOffOutcome(block, member, plans.onOff().at(vehicle), plans.leads.get(vehicle));
  }

  public Stream<Outcome> outcomes() {
    return IntStream.range(0, block.size()).mapToObj(this::outcome);
  }

  /** The same vehicles, each charging from its arrival until it has what is due. */
  public PlannedBlock uncontrolled() {
    FleetPlans eager = block.blankPlans();
    Plan plan = eager.onOff();
    for (int i = 0; i < block.size(); i++) {
      Vehicle vehicle = block.roster.vehicle(i);
      if (vehicle.modulates()) {
        double charges = vehicle.chargesTo(vehicle.dueKwh());
        for (int slot = 0; slot < vehicle.slots() && charges > Vehicle.SLACK_KWH; slot++) {
          eager
              .modulated(i)
              .set(slot, vehicle.chargeKw() * Math.min(charges / vehicle.share(slot), 1));
          charges -= vehicle.share(slot);
        }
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
    return IntStream.range(0, block.size()).mapToDouble(i -> block.marketOf(i).dearestBill(block.roster.vehicle(i))).sum();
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
