package org.dualfleet.milp.solver;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dualfleet.api.Subsystem;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Use;
import org.dualfleet.milp.model.Variables;

/**
 * Subsystems that pick one of several binary variables, evaluated directly. A plan is the place of
 * the variable picked, or {@link #NONE}.
 */
final class Choices implements Family {
  static final int NONE = -1;

  private static final int MOST_ALTERNATIVES = 8;

  private final ModelBlock block;
  private final Variables variables;
  private final double[] plans;

  /** Scratch for {@link #reach}, by row: the options that touch it, and their extremes. */
  private final int[] touches;

  private final double[] low;
  private final double[] high;

  Choices(ModelBlock block, double[] plans) {
    this.block = block;
    this.variables = block.variables;
    this.plans = plans;
    touches = new int[block.rowCount];
    low = new double[block.rowCount];
    high = new double[block.rowCount];
  }

  /** The option, from the lowest to the highest, for which a function of its variable is least. */
  private int best(int i, IntToDoubleFunction ofVariable) {
    int best = (int) block.lowest[i];
    double least = at(i, best, ofVariable);
    for (int option = best + 1; option <= (int) block.highest[i]; option++) {
      double value = at(i, option, ofVariable);
      if (value < least) {
        least = value;
        best = option;
      }
    }
    return best;
  }

  private double at(int i, int option, IntToDoubleFunction ofVariable) {
    return option == NONE ? 0 : ofVariable.applyAsDouble(block.first[i] + option);
  }

  private double least(int i, IntToDoubleFunction ofVariable) {
    return at(i, best(i, ofVariable), ofVariable);
  }

  private double[] valuesOf(int i, int option) {
    double[] values = new double[block.first[i + 1] - block.first[i]];
    if (option != NONE) {
      values[option] = 1;
    }
    return values;
  }

  @Override
  public double respond(int i, RowCharges charges) {
    IntToDoubleFunction charge = j -> variables.charge(j, 1, charges);
    int option = best(i, charge);
    plans[i] = option;
    return at(i, option, charge);
  }

  @Override
  public Subsystem.Answer answer(int i, double[] prices) {
    IntToDoubleFunction weight = j -> variables.weight(j, prices);
    int option = best(i, weight);
    return new Subsystem.Answer(valuesOf(i, option), at(i, option, weight));
  }

  @Override
  public List<double[]> alternatives(int i, double[] prices) {
    return IntStream.rangeClosed((int) block.lowest[i], (int) block.highest[i])
        .boxed()
        .sorted(
            Comparator.comparingDouble(option -> at(i, option, j -> variables.weight(j, prices))))
        .limit(MOST_ALTERNATIVES)
        .map(option -> valuesOf(i, option))
        .toList();
  }

  @Override
  public double[] values(int i) {
    return valuesOf(i, (int) plans[i]);
  }

  @Override
  public void assign(int i, double[] values) {
    plans[i] =
        IntStream.range(0, values.length).filter(k -> values[k] == 1).findFirst().orElse(NONE);
  }

  @Override
  public double cheapest(int i) {
    return least(i, j -> variables.cost()[j]);
  }

  @Override
  public double dearest(int i) {
    return -least(i, j -> -variables.cost()[j]);
  }

  @Override
  public double cost(int i) {
    return plans[i] == NONE ? 0 : variables.cost()[block.first[i] + (int) plans[i]];
  }

  @Override
  public void use(int i, Use into) {
    if (plans[i] != NONE) {
      variables.addUse(block.first[i] + (int) plans[i], 1, into);
    }
  }

  @Override
  public void reach(int i, Use least, Use most) {
    int from = variables.start()[block.first[i]];
    int to = variables.start()[block.first[i + 1]];
    for (int entry = from; entry < to; entry++) {
      int row = variables.row()[entry];
      double amount = variables.amount()[entry];
      boolean fresh = touches[row]++ == 0;
      low[row] = fresh ? amount : Math.min(low[row], amount);
      high[row] = fresh ? amount : Math.max(high[row], amount);
    }
    for (int entry = from; entry < to; entry++) {
      int row = variables.row()[entry];
      if (touches[row] > 0) {
        boolean avoidable = touches[row] <= block.highest[i] - block.lowest[i];
        least.add(row, avoidable ? Math.min(low[row], 0) : low[row]);
        most.add(row, avoidable ? Math.max(high[row], 0) : high[row]);
        touches[row] = 0;
      }
    }
  }
}
