package org.dualfleet.milp.solver;

import java.util.List;
import org.dualfleet.api.Subsystem;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Use;
import org.dualfleet.milp.model.Variables;

/** Subsystems of one variable, evaluated directly. A plan is the variable's value. */
final class Singles implements Family {
  /** A search halves its step this often, which is as far as doubles resolve a range. */
  private static final int HALVINGS = 50;

  /** The share of its range by which a continuous variable is moved to see which way pays. */
  private static final double NUDGE = 1e-9;

  private final ModelBlock block;
  private final Variables variables;
  private final double[] plans;

  Singles(ModelBlock block, double[] plans) {
    this.block = block;
    this.variables = block.variables;
    this.plans = plans;
  }

  @Override
  public double respond(int i, RowCharges charges) {
    int j = block.first[i];
    double lower = block.lowest[i];
    double upper = block.highest[i];
    double atLower = variables.charge(j, lower, charges);
    double atUpper = variables.charge(j, upper, charges);
    double before = plans[i];
    plans[i] = atUpper < atLower ? upper : lower;
    double least = Math.min(atLower, atUpper);
    if (variables.integer()[j] && upper - lower <= 1) {
      return least;
    }
    least = tryValue(i, before, charges, tryValue(i, 0, charges, least));
    return search(i, charges, least);
  }

  /** The charge is near enough to convex for steps of halving length to find its minimum. */
  private double search(int i, RowCharges charges, double start) {
    boolean integer = variables.integer()[block.first[i]];
    double range = block.highest[i] - block.lowest[i];
    double least = tryBothWays(i, integer ? 1 : NUDGE * range, charges, start);
    if (least == start && Double.isFinite(start)) {
      return least;
    }
    double step = integer ? Math.scalb(1.0, Math.getExponent(range)) : range / 2;
    for (int k = 0; k < HALVINGS && (!integer || step >= 1); k++, step /= 2) {
      least = tryBothWays(i, step, charges, least);
    }
    return least;
  }

  private double tryBothWays(int i, double step, RowCharges charges, double least) {
    double from = plans[i];
    return tryValue(i, from - step, charges, tryValue(i, from + step, charges, least));
  }

  /** Takes the value if it is allowed and is charged less; returns the lesser charge. */
  private double tryValue(int i, double value, RowCharges charges, double least) {
    if (value < block.lowest[i] || value > block.highest[i]) {
      return least;
    }
    double charge = variables.charge(block.first[i], value, charges);
    plans[i] = charge < least ? value : plans[i];
    return Math.min(charge, least);
  }

  @Override
  public double bound(int i, double[] prices) {
    double weight = variables.weight(block.first[i], prices);
    return weight * best(i, weight);
  }

  @Override
  public Subsystem.Answer answer(int i, double[] prices) {
    double weight = variables.weight(block.first[i], prices);
    return new Subsystem.Answer(new double[] {best(i, weight)}, weight * best(i, weight));
  }

  private double best(int i, double weight) {
    return weight < 0 ? block.highest[i] : block.lowest[i];
  }

  @Override
  public List<double[]> alternatives(int i, double[] prices) {
    return List.of(new double[] {block.lowest[i]}, new double[] {block.highest[i]});
  }

  @Override
  public double[] values(int i) {
    return new double[] {plans[i]};
  }

  @Override
  public void assign(int i, double[] values) {
    plans[i] = values[0];
  }

  @Override
  public double cheapest(int i) {
    double cost = variables.cost()[block.first[i]];
    return cost * best(i, cost);
  }

  @Override
  public double dearest(int i) {
    double cost = variables.cost()[block.first[i]];
    return cost * best(i, -cost);
  }

  @Override
  public double cost(int i) {
    return variables.cost()[block.first[i]] * plans[i];
  }

  @Override
  public void use(int i, Use into) {
    variables.addUse(block.first[i], plans[i], into);
  }

  @Override
  public void reach(int i, Use least, Use most) {
    int j = block.first[i];
    for (int entry = variables.start()[j]; entry < variables.start()[j + 1]; entry++) {
      double amount = variables.amount()[entry];
      least.add(variables.row()[entry], amount * best(i, amount));
      most.add(variables.row()[entry], amount * best(i, -amount));
    }
  }
}
