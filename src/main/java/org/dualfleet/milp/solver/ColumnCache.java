package org.dualfleet.milp.solver;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.dualfleet.api.Subsystem;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Use;
import org.dualfleet.milp.solver.Oracle.Column;

/**
 * Subsystems with an {@link Oracle}. It answers only linear prices, and slowly. So each keeps a
 * menu of the plans that it has seen, and chooses among them by the true charges. Once in a step it
 * adds its answer to the charges' slopes.
 */
final class ColumnCache implements Family {
  private static final int LONGEST = 24;

  /** Slopes are taken over this share of the subsystem's range on the row. */
  private static final double SECANT = 1e-3;

  /** Immutable. The current plan stands first, and the others by how lately they were of use. */
  record Menu(List<Column> columns) implements Serializable {
    Column current() {
      return columns.get(0);
    }

    /** The menu with a column at place 0 or 1, unless it is the current plan. */
    Menu with(Column column, int place) {
      if (Arrays.equals(column.values(), current().values())) {
        return this;
      }
      List<Column> changed = new ArrayList<>(columns);
      changed.removeIf(other -> Arrays.equals(other.values(), column.values()));
      changed.add(place, column);
      return new Menu(List.copyOf(changed.subList(0, Math.min(changed.size(), LONGEST))));
    }
  }

  private final ModelBlock block;
  private final Menu[] menus;
  private final BitSet asked = new BitSet();
  private final double[] slopes;

  ColumnCache(ModelBlock block, Menu[] menus) {
    this.block = block;
    this.menus = menus;
    this.slopes = new double[block.rowCount];
  }

  @Override
  public double respond(int i, RowCharges charges) {
    Oracle oracle = block.oracle(i);
    if (!asked.get(i) && linearise(oracle, menus[i].current(), charges)) {
      asked.set(i);
      answer(i, slopes);
    } else if (menus[i].columns().size() == LONGEST) {
      // The answer to no prices needs no solve, but may have dropped off a full menu.
      menus[i] = menus[i].with(oracle.seeds.get(0), 1);
    }
    Column best = menus[i].current();
    double least = Double.POSITIVE_INFINITY;
    for (Column column : menus[i].columns()) {
      double charge = column.cost();
      for (int k = 0; k < oracle.rows.length; k++) {
        charge += column.use()[k] == 0 ? 0 : charges.of(oracle.rows[k], column.use()[k]);
      }
      if (charge < least) {
        least = charge;
        best = column;
      }
    }
    menus[i] = menus[i].with(best, 0);
    return least;
  }

  /** Sets the slopes around a plan; returns whether they are worth an inner solve. */
  private boolean linearise(Oracle oracle, Column around, RowCharges charges) {
    boolean priced = false;
    for (int k = 0; k < oracle.rows.length; k++) {
      int row = oracle.rows[k];
      double step = SECANT * (oracle.most[k] - oracle.least[k]);
      double use = around.use()[k];
      slopes[row] =
          step <= 0 ? 0 : (charges.of(row, use + step) - charges.of(row, use - step)) / (2 * step);
      if (!Double.isFinite(slopes[row])) {
        return false;
      }
      priced |= slopes[row] != 0;
    }
    return priced;
  }

  @Override
  public Subsystem.Answer answer(int i, double[] prices) {
    Oracle.Reply reply = block.oracle(i).answer(prices);
    menus[i] = menus[i].with(reply.column(), 1);
    return new Subsystem.Answer(reply.column().values(), reply.bound());
  }

  @Override
  public List<double[]> alternatives(int i, double[] prices) {
    return menus[i].columns().stream().map(Column::values).toList();
  }

  @Override
  public double[] values(int i) {
    return menus[i].current().values();
  }

  @Override
  public void assign(int i, double[] values) {
    menus[i] = menus[i].with(block.oracle(i).column(values), 0);
  }

  @Override
  public double cheapest(int i) {
    return block.oracle(i).cheapest;
  }

  @Override
  public double dearest(int i) {
    return block.oracle(i).dearest;
  }

  @Override
  public double cost(int i) {
    return menus[i].current().cost();
  }

  @Override
  public void use(int i, Use into) {
    list(block.oracle(i).rows, menus[i].current().use(), into);
  }

  @Override
  public void reach(int i, Use least, Use most) {
    Oracle oracle = block.oracle(i);
    list(oracle.rows, oracle.least, least);
    list(oracle.rows, oracle.most, most);
  }

  private static void list(int[] rows, double[] amounts, Use into) {
    for (int k = 0; k < rows.length; k++) {
      into.add(rows[k], amounts[k]);
    }
  }
}
