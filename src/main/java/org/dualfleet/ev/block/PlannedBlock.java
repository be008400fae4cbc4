package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.Use;
import org.dualfleet.core.round.BlockState;
import org.dualfleet.core.round.Certificate;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.Kernel;

/**
 * A block with a plan for each of its vehicles: what results are read from.
 *
 * @param couplingPrices those that prove the bound
 */
public record PlannedBlock(int index, FleetBlock block, FleetPlans plans, double[] couplingPrices)
    implements Serializable {
  /** From the state in which a solve has left a block. */
  public static PlannedBlock of(
      int index, FleetBlock block, BlockState<FleetPlans> state, Certificate certificate) {
    return new PlannedBlock(index, block, state.plans(), state.prices(block, certificate));
  }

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

  /** Each vehicle charges from its arrival until it has all that it will need. */
  private FleetPlans uncontrolled() {
    FleetPlans eager = block.blankPlans();
    Plan plan = eager.onOff();
    for (int i = 0; i < block.size(); i++) {
      Vehicle vehicle = block.roster.vehicle(i);
      if (vehicle.modulates()) {
        chargeOnArrival(i, eager);
      } else {
        eager.leads.set(i, vehicle.charger().hasLead() && vehicle.chargesDue() > 0);
        int charges = (eager.leads.get(i) ? vehicle.withLead(true) : vehicle).chargesDue();
        for (int slot = 0; slot < charges; slot++) {
          plan.at(i).set(slot, Plan.CHARGE);
        }
      }
    }
    return eager;
  }

  private void chargeOnArrival(int subsystem, FleetPlans eager) {
    int[] stays = block.roster.staysOf(subsystem);
    // For each stay, the level that serves it and all that follow, as far as the battery holds it.
    double[] neededKwh = new double[stays.length];
    for (int k = stays.length - 1; k >= 0; k--) {
      Vehicle vehicle = block.roster.vehicle(stays[k]);
      double onwardKwh =
          vehicle.drivesOn()
              ? Math.min(neededKwh[k + 1] + vehicle.tripKwh(), vehicle.capacityKwh())
              : Double.NEGATIVE_INFINITY;
      neededKwh[k] = Math.max(vehicle.dueKwh(), onwardKwh);
    }
    double levelKwh = block.roster.vehicle(subsystem).initialKwh();
    for (int k = 0; k < stays.length; k++) {
      Vehicle vehicle = block.roster.vehicle(stays[k]);
      PowerPlan plan = eager.modulated(stays[k]);
      double charges = (neededKwh[k] - levelKwh) / vehicle.upKwh();
      for (int slot = 0; slot < vehicle.slots() && charges > Vehicle.SLACK_KWH; slot++) {
        plan.set(slot, vehicle.chargeKw() * Math.min(charges / vehicle.share(slot), 1));
        charges -= vehicle.share(slot);
      }
      levelKwh = vehicle.drivesOn() ? vehicle.afterTrip(plan.finalKwh(vehicle, levelKwh)) : 0;
    }
  }

  /**
   * What the plans do to the grid.
   *
   * @param own the nodes that the block holds
   * @param uncontrolledCost the sum of its vehicles' costs if they charged on arrival
   */
  public record Loads(GridLoad own, GridLoad.Part shared, double uncontrolledCost) {}

  /** Whether it holds any node. */
  public boolean hasNodes() {
    return block.grid.sharedNodes.cardinality() < block.grid.nodes.size();
  }

  public Loads loads() {
    Planner eager = block.plannerOn(uncontrolled(), row -> true);
    double cost = 0;
    for (int i = 0; i < block.size(); i++) {
      cost += eager.cost(i) - eager.penalty(i);
    }
    GridLoad load =
        new GridLoad(
            block.grid.rows,
            block.grid.sharedNodes,
            block.horizon,
            block.soft,
            loadOf(block.plannerOn(plans, row -> true)),
            loadOf(eager));
    return new Loads(load, load.part(block.rows()), cost);
  }

  /** Whether a node of its grid, by index, has no node below it and at most so many vehicles. */
  public IntPredicate leavesWithAtMost(int vehicles) {
    LocalGrid grid = block.grid;
    int[] count = new int[grid.nodes.size()];
    Arrays.stream(grid.parents)
        .filter(parent -> parent >= 0)
        .forEach(parent -> count[parent] = vehicles + 1);
    for (int i = 0; i < block.size(); i++) {
      count[grid.nodes.indexOf(block.roster.node(i))]++;
    }
    return node -> count[node] <= vehicles;
  }

  private double[] loadOf(Planner planner) {
    double[] load = new double[block.grid.rows.size()];
    Use use = new Use();
    for (int i = 0; i < block.size(); i++) {
      planner.use(i, use);
      use.addTo(load, 1);
    }
    return load;
  }

  /** With those of the private rows, which takes two inner solves for each of their vehicles. */
  public GridPrices prices() {
    LocalGrid grid = block.grid;
    double[] all =
        new FoldedPlanner(block, plans, row -> row < grid.couplingRows()).allPrices(couplingPrices);
    return new GridPrices(grid.rows, grid.sharedNodes, block.horizon, all);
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
