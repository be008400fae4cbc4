package org.dualfleet.milp.solver;

import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.dualfleet.core.contraction.ExactPlanner;
import org.dualfleet.core.problem.Hashes;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Use;

/** Hands each subsystem of a block to the {@link Family} of its kind. */
public final class ModelPlanner implements ExactPlanner {
  /** The paper's δ, as a share of a row's typical price. */
  private static final double PERTURBATION = 1e-3;

  /** Keeps the rounding of a bound from passing for a proof of infeasibility. */
  private static final double MARGIN = 1e-6;

  public final ModelBlock block;

  private final Family singles;
  private final Family choices;
  private final Family menus;
  private OptionalLong perturbation = OptionalLong.empty();

  ModelPlanner(ModelBlock block, ModelPlans plans) {
    this.block = block;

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
  public double minimise(int i, RowCharges charges) {
    if (perturbation.isEmpty()) {
      return family(i).respond(i, charges);
    }
    long seed = Hashes.mix(perturbation.getAsLong(), Hashes.of(block.id(i)));
    return family(i).respond(i, new Perturbed(charges, block.priceScales(), seed));
  }

  /** Each subsystem pays slightly different prices. Unlike noise on costs, it stays bounded. */
  private record Perturbed(RowCharges charges, double[] scales, long seed) implements RowCharges {
    @Override
    public double of(int row, double amount) {
      return charges.of(row, amount)
          + amount * PERTURBATION * scales[row] * Hashes.signedUnit(seed, row);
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
  public double floor(int i) {
    return family(i).cheapest(i);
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
