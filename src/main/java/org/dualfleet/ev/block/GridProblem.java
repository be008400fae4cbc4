package org.dualfleet.ev.block;

import java.util.Arrays;
import org.dualfleet.core.Limits;
import org.dualfleet.core.Problem;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Trees;

/** The grid as coupling rows: one for each node and slot, in kW of the fleet's net power. */
public final class GridProblem implements Problem {
  private static final double SLACK_KW = 1e-9;

  private final Grid grid;
  private final Horizon horizon;
  private final Limits limits;

  /** For each node, how many nodes at or below it hold vehicles. */
  private final long[] holders;

  private final long allHolders;

  public GridProblem(Grid grid, Horizon horizon, long[] vehiclesPerNode) {
    this.grid = grid;
    this.horizon = horizon;
    double[] min = new double[grid.nodes() * grid.slots()];
    double[] max = new double[min.length];
    Arrays.setAll(min, grid::fleetMinKw);
    Arrays.setAll(max, grid::fleetMaxKw);
    limits = new Limits(min, max, SLACK_KW);
    long[] holds = Arrays.stream(vehiclesPerNode).map(Long::signum).toArray();
    holders = Trees.sumUp(grid.parents(), holds);
    allHolders = Arrays.stream(holds).sum();
  }

  /** The rows' prices, which are for one kW through a slot, from prices per MWh. */
  public double[] perKw(double[] perMwh) {
    return Arrays.stream(perMwh).map(price -> price * horizon.slotHours() / 1000).toArray();
  }

  public double[] perMwh(double[] perKw) {
    return Arrays.stream(perKw).map(price -> price * 1000 / horizon.slotHours()).toArray();
  }

  @Override
  public Limits limits() {
    return limits;
  }

  @Override
  public String describe(int row) {
    return "node \"%s\" in the slot from %s (fleet kW)"
        .formatted(grid.names()[row / grid.slots()], horizon.startOf(row % grid.slots()));
  }

  /** Vehicles on one node share their columns of H: one for each slot, whichever side binds. */
  @Override
  public int rank(int row) {
    return Math.toIntExact(holders[row / grid.slots()] * grid.slots());
  }

  @Override
  public int rank() {
    return Math.toIntExact(allHolders * grid.slots());
  }
}
