package org.dualfleet.ev.block;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.Problem;
import org.dualfleet.core.problem.RowCosts;

/** The shared nodes as coupling rows, in kW of the fleet's net power. */
public final class GridProblem implements Problem {
  private final Fleet fleet;
  private final GridRows rows;
  private final RowCosts costs;

  /** For each shared node, how many nodes at or below it hold vehicles. */
  private final long[] holders;

  public GridProblem(Fleet fleet) {
    this.fleet = fleet;
    rows = fleet.shared;
    costs = rows.costs(0, rows.lines(), fleet.horizon, fleet.soft);
    long[] below = fleet.layout.occupiedBelow();
    holders =
        IntStream.range(0, rows.grid.size()).mapToLong(k -> below[rows.grid.number(k)]).toArray();
  }

  /** The rows' prices in the run before. */
  public double[] earlierPrices() {
    return rows.earlierPrices(0, rows.lines(), fleet.horizon);
  }

  /** The shared nodes, under the load of all blocks. */
  public GridLoad load(List<GridLoad.Part> parts) {
    double[] scheduled = new double[rows.size()];
    double[] uncontrolled = new double[rows.size()];
    for (GridLoad.Part part : parts) {
      for (int k = 0; k < part.rows().length; k++) {
        scheduled[part.rows()[k]] += part.scheduled()[k];
        uncontrolled[part.rows()[k]] += part.uncontrolled()[k];
      }
    }
    return new GridLoad(rows, new BitSet(), fleet.horizon, fleet.soft, scheduled, uncontrolled);
  }

  /** Of the shared nodes. */
  public GridPrices prices(double[] rowPrices) {
    return new GridPrices(rows, new BitSet(), fleet.horizon, rowPrices);
  }

  @Override
  public RowCosts rowCosts() {
    return costs;
  }

  @Override
  public String describe(int row) {
    return rows.describe(row, fleet.horizon);
  }

  /** Vehicles on one node share their columns of H: one for each slot, whichever side binds. */
  @Override
  public int rank(int row) {
    int slots = fleet.horizon.slots();
    return Math.toIntExact(holders[rows.line(row / slots).node()] * slots);
  }

  @Override
  public int rank() {
    return Math.toIntExact((long) fleet.layout.occupied() * fleet.horizon.slots());
  }
}
