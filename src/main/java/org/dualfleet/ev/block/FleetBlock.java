package org.dualfleet.ev.block;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.core.problem.Block;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Trees;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.DynamicProgram;
import org.dualfleet.ev.solver.Market;
import org.dualfleet.ev.solver.RuleSolver;
import org.dualfleet.ev.solver.ScalarKernel;

/** Vehicles as a block of subsystems, with the part of the grid above them. */
public final class FleetBlock implements Block<FleetPlans> {
  private static final long serialVersionUID = 1;

  final Roster roster;
  final Horizon horizon;
  final LocalGrid grid;

  /** That of the vehicles outside all sites. Its shortfall holds for all. */
  final Market market;

  private final int[] componentStarts;
  private final double effort;

  private final int[] nodeOfVehicle;

  /** The vehicles below a local node are the {@code below[node]} from {@code firstBelow[node]}. */
  private final int[] firstBelow;

  private final long[] below;

  /** Packs members that are in their {@link Member#ORDER}. */
  FleetBlock(
      List<Member> ordered, int[] componentStarts, Horizon horizon, Market market, LocalGrid grid) {
    this.componentStarts = componentStarts;
    this.effort = Math.max(meanCells(ordered, horizon) / Tuning.CELLS_AN_EFFORT, 1);
    this.roster = new Roster(ordered);
    this.horizon = horizon;
    this.market = market;
    this.grid = grid;
    nodeOfVehicle =
        IntStream.range(0, roster.stays()).map(i -> grid.local(roster.node(i))).toArray();
    long[] held = new long[grid.parents.length];
    Arrays.stream(nodeOfVehicle, 0, ordered.size()).forEach(node -> held[node]++);
    below = Trees.sumUp(grid.parents, held);
    firstBelow = new int[held.length];
    for (int node = 1; node < held.length; node++) {
      firstBelow[node] = firstBelow[node - 1] + (int) held[node - 1];
    }
  }

  /** The size of the members' dynamic programs. Refuses one that is too large. */
  private static double meanCells(List<Member> members, Horizon horizon) {
    double mean = 0;
    RuleSolver solver = new RuleSolver(horizon.slots(), new ScalarKernel());
    for (Member member : members) {
      Vehicle vehicle = member.vehicle();
      long cells = vehicle.needsKernel() ? solver.cellsFor(vehicle) : 0;
      if (cells > DynamicProgram.MAX_CELLS) {
        throw new InvalidInputException(
            "vehicle_id \"%s\": its %d slots need %d states of the dynamic program, and the limit is %d; use longer slots (--slot-minutes), a shorter horizon (--end), or a smaller min_run_minutes or max_starts"
                .formatted(member.id(), vehicle.slots(), cells, DynamicProgram.MAX_CELLS));
      }
      mean +=
          (vehicle.modulates()
                  ? Tuning.CELLS_A_MODULATED_SLOT
                      * member.stays().mapToInt(stay -> stay.vehicle().slots()).sum()
                      * (vehicle.hasSwitchingRules() ? Tuning.MODULATED_RULES : 1)
                  : (double) cells)
              / members.size();
    }
    return mean;
  }

  @Override
  public int size() {
    return roster.subsystems();
  }

  @Override
  public int[] rows() {
    return grid.rows();
  }

  @Override
  public int[] componentStarts() {
    return componentStarts;
  }

  @Override
  public double[] priceScales() {
    return grid.priceScales();
  }

  @Override
  public double effort() {
    return effort;
  }

  @Override
  public FleetPlans blankPlans() {
    return FleetPlans.idle(roster, horizon.slots());
  }

  @Override
  public Planner planner(FleetPlans plans, BitSet dropped) {
    OnOffPlanner onOff = new OnOffPlanner(this, plans, dropped);
    if (!plans.anyModulated()) {
      return onOff;
    }
    ModulatedPlanner modulated = new ModulatedPlanner(this, plans, dropped);
    return new MixedPlanner(roster, onOff, modulated, new TripPlanner(this, plans, modulated));
  }

  int nodeOf(int vehicle) {
    return nodeOfVehicle[vehicle];
  }

  Market marketOf(int vehicle) {
    return grid.market(nodeOfVehicle[vehicle]);
  }

  /** Draws a vehicle that is near this one in the grid. */
  int neighbour(int vehicle, SplittableRandom random) {
    int node = nodeOfVehicle[vehicle];
    while (grid.parents[node] != Grid.NO_PARENT
        && (below[node] < 2 || random.nextInt(Tuning.WIDER_SEARCH) == 0)) {
      node = grid.parents[node];
    }
    return firstBelow[node] + random.nextInt((int) below[node]);
  }
}
