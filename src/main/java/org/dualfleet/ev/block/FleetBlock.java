package org.dualfleet.ev.block;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.core.problem.Block;
import org.dualfleet.core.problem.OwnRows;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.SoftLimits;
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
  final SoftLimits soft;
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
  FleetBlock(List<Member> ordered, int[] componentStarts, Grid nodes, Fleet fleet) {
    this.componentStarts = componentStarts;
    horizon = fleet.horizon;
    soft = fleet.soft;
    market = fleet.market;
    effort = Math.max(meanCells(ordered, horizon) / VehicleTuning.CELLS_AN_EFFORT, 1);
    roster = new Roster(ordered);
    grid =
        new LocalGrid(
            nodes, ordered.stream().flatMap(Member::stays).map(Member::vehicle).toList(), fleet);
    nodeOfVehicle =
        IntStream.range(0, roster.stays()).map(i -> nodes.indexOf(roster.node(i))).toArray();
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
                  ? VehicleTuning.CELLS_A_MODULATED_SLOT
                      * member.stays().mapToInt(stay -> stay.vehicle().slots()).sum()
                      * (vehicle.hasSwitchingRules() ? VehicleTuning.MODULATED_RULES : 1)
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
    return grid.sharedRows;
  }

  @Override
  public OwnRows ownRows() {
    int first = grid.sharedRows.length / horizon.slots();
    return new OwnRows(
        grid.rows.costs(first, grid.couplingLines, horizon, soft),
        grid.rows.earlierPrices(first, grid.couplingLines, horizon),
        grid.idlePenalty);
  }

  @Override
  public String describe(int row) {
    return grid.rows.describe(row, horizon);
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
    IntPredicate couples =
        row -> row < grid.couplingRows() && dropped.nextClearBit(row) < row + horizon.slots();
    return Arrays.stream(grid.privateUntil).anyMatch(until -> until > 0)
        ? new FoldedPlanner(this, plans, couples)
        : plannerOn(plans, couples);
  }

  /** One that sees the lines whose first rows pass a test, and no others. */
  Planner plannerOn(FleetPlans plans, IntPredicate lines) {
    OnOffPlanner onOff = new OnOffPlanner(this, plans, lines);
    if (!plans.anyModulated()) {
      return onOff;
    }
    ModulatedPlanner modulated = new ModulatedPlanner(this, plans, lines);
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
    while (grid.parents[node] != Node.NO_PARENT
        && (below[node] < 2 || random.nextInt(VehicleTuning.WIDER_SEARCH) == 0)) {
      node = grid.parents[node];
    }
    return firstBelow[node] + random.nextInt((int) below[node]);
  }
}
