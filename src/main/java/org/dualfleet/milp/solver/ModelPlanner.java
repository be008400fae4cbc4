package org.dualfleet.milp.solver;

import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualfleet.core.Hashes;
import org.dualfleet.core.Planner;
import org.dualfleet.core.RowCosts;
import org.dualfleet.core.Use;

/** Hands each subsystem of a block to the {@link Family} of its kind. */
public final class ModelPlanner implements Planner {
  /** The paper's δ, as a share of a row's typical price. */
  private static final double PERTURBATION = 1e-3;

  /** Keeps the rounding of a bound from passing for a proof of infeasibility. */
  private static final double MARGIN = 1e-6;

  public final ModelBlock block;
  private final ModelPlans plans;
  private final Family singles;
  private final Family choices;
  private final Family menus;
  private OptionalLong perturbation = OptionalLong.empty();

  ModelPlanner(ModelBlock block, ModelPlans plans) {
    this.block = block;
    this.plans = plans;
    singles = new Singles(block, plans.numbers());
    choices = new Choices(block, plans.numbers());
    menus = new ColumnCache(block, plans.menus());
  }

  public Family family(int i) {
    return switch (block.kinds[i]) {
      case SINGLE -> singles;
      case CHOICE -> choices;
      case ORACLE -> menus;
    };
  }

  @Override
  public double respond(int i, RowCosts costs) {
    if (perturbation.isEmpty()) {
      return family(i).respond(i, costs);
    }
    long seed = Hashes.mix(perturbation.getAsLong(), Hashes.of(block.id(i)));
    return family(i).respond(i, new Perturbed(costs, block.priceScales(), seed));
  }

  /** Each subsystem pays slightly different prices. Unlike noise on costs, it stays bounded. */
  private record Perturbed(RowCosts costs, double[] scales, long seed) implements RowCosts {
    @Override
    public double of(int row, double amount) {
      return costs.of(row, amount)
          + amount * PERTURBATION * scales[row] * Hashes.signedUnit(seed, row);
    }

    @Override
    public void accrue(int firstRow, int count, double amount, double[] into) {
      IntStream.range(0, count).forEach(k -> into[k] += of(firstRow + k, amount));
    }
  }

  @Override
  public double bound(int i, double[] prices) {
    return family(i).bound(i, prices);
  }

  @Override
  public double cost(int i) {
    return family(i).cost(i);
  }

  @Override
  public void use(int i, Use into) {
    into.clear();
    family(i).use(i, into);
  }

  @Override
  public void reach(int i, Use least, Use most) {
    least.clear();
    most.clear();
    family(i).reach(i, least, most);
  }

  @Override
  public double ceiling(int i) {
    double dearest = family(i).dearest(i);
    return dearest + MARGIN * (1 + Math.abs(dearest));
  }

  @Override
  public double costRange(int i) {
    return family(i).dearest(i) - family(i).cheapest(i);
  }

  @Override
  public Runnable remember(int i) {
    if (block.kinds[i] == ModelBlock.Kind.ORACLE) {
      Oracle.Column column = plans.menus()[i].current();
      return () -> plans.menus()[i] = plans.menus()[i].with(column, 0);
    }
    double number = plans.numbers()[i];
    return () -> plans.numbers()[i] = number;
  }

  @Override
  public int rival(int i, SplittableRandom random) {
    return random.nextInt(block.size());
  }

  @Override
  public void perturb(long seed) {
    perturbation = OptionalLong.of(seed);
  }
}
