package org.dualfleet.ev.block;

import org.dualfleet.core.problem.Marginals;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.TrueCosts;
import org.dualfleet.ev.model.Node;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a vehicle has to itself, as part of that vehicle: a fuse caps its power, and a
 * meter is a cost with a kink. They need no multipliers. A line's costs are unpacked when they are
 * first asked for, so this serves one task.
 */
final class PrivateRows implements RowCharges {
  private final FleetBlock block;
  private final LocalGrid grid;
  private final int slots;
  private final double[] noLoad;
  private final @Nullable TrueCosts[] lines;

  /** The number of the first private row. */
  final int first;

  PrivateRows(FleetBlock block) {
    this.block = block;
    grid = block.grid;
    slots = block.horizon.slots();
    noLoad = new double[slots];
    lines = new TrueCosts[grid.privateFrom.length];
    first = grid.couplingRows();
  }

  /** Whether a line, given by its first row, is private and can make a difference. */
  boolean matters(int firstRow) {
    return firstRow >= first && grid.privateUntil[lineOf(firstRow)] > 0;
  }

  private int lineOf(int row) {
    return (row - first) / slots;
  }

  /** A row's number in {@link #costs}; negative if it makes no difference. */
  int placeOf(int row) {
    int line = lineOf(row);
    int slot = row - first - line * slots;
    return slot < grid.privateUntil[line] ? slot - grid.privateFrom[line] : -1;
  }

  /** Of the part that matters of a row's line. */
  RowCosts costs(int row) {
    return line(lineOf(row)).costs();
  }

  private TrueCosts line(int k) {
    TrueCosts charges = lines[k];
    if (charges == null) {
      Line line = grid.rows.line(grid.couplingLines + k);
      Node node = grid.nodes.node(line.node());
      RowCosts costs =
          line.costs(node, grid.privateFrom[k], grid.privateUntil[k], block.horizon, block.soft);
      charges = new TrueCosts(noLoad, costs, noLoad);
      lines[k] = charges;
    }
    return charges;
  }

  @Override
  public double of(int row, double amount) {
    int place = placeOf(row);
    return place < 0 ? 0 : line(lineOf(row)).of(place, amount);
  }

  @Override
  public void addMarginals(int firstRow, int count, Marginals into, int place) {
    addMarginals(line(lineOf(firstRow)), firstRow, count, into, place);
  }

  private void addMarginals(TrueCosts line, int firstRow, int count, Marginals into, int place) {
    int k = lineOf(firstRow);
    int slot = firstRow - first - k * slots;
    int from = Math.max(slot, grid.privateFrom[k]);
    int until = Math.min(slot + count, grid.privateUntil[k]);
    line.addMarginals(from - grid.privateFrom[k], until - from, into, place + from - slot);
  }

  /** Charges for all rows: these for the private ones, and others for the coupling rows. */
  record Beside(RowCharges coupling, RowCharges own, int first) implements RowCharges {
    private RowCharges at(int row) {
      return row < first ? coupling : own;
    }

    @Override
    public double of(int row, double amount) {
      return at(row).of(row, amount);
    }

    @Override
    public void accrue(int firstRow, int count, double amount, double[] into) {
      at(firstRow).accrue(firstRow, count, amount, into);
    }

    @Override
    public void addMarginals(int firstRow, int count, Marginals into, int place) {
      if (count > 0) {
        at(firstRow).addMarginals(firstRow, count, into, place);
      }
    }
  }

  RowCharges beside(RowCharges coupling) {
    return new Beside(coupling, this, first);
  }

  /** The same for a convex problem, whose marginal costs leave out the surcharges. */
  RowCharges convexBeside(RowCharges coupling) {
    RowCharges convex =
        new RowCharges() {
          @Override
          public double of(int row, double amount) {
            return PrivateRows.this.of(row, amount);
          }

          @Override
          public void addMarginals(int firstRow, int count, Marginals into, int place) {
            TrueCosts line = new TrueCosts(noLoad, costs(firstRow).convex(), noLoad);
            PrivateRows.this.addMarginals(line, firstRow, count, into, place);
          }
        };
    return new Beside(coupling, convex, first);
  }
}
