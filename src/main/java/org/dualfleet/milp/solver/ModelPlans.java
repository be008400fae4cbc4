package org.dualfleet.milp.solver;

import java.util.Arrays;
import org.dualfleet.core.problem.Hashes;
import org.dualfleet.core.problem.Plans;

/**
 * A plan for each subsystem of a {@link ModelBlock}.
 *
 * @param numbers those of {@link Singles} and {@link Choices}
 * @param menus those of the {@link ColumnCache}, and null for the others; empty if there are none
 */
public record ModelPlans(double[] numbers, ColumnCache.Menu[] menus) implements Plans<ModelPlans> {
  @Override
  public ModelPlans copy() {
    return new ModelPlans(numbers.clone(), menus.clone());
  }

  /** A menu keeps the columns that it has gained since. */
  @Override
  public void copyFrom(ModelPlans other, int subsystem) {

    if (menus.length > 0 && menus[subsystem] != null) {
      menus[subsystem] = menus[subsystem].with(other.menus[subsystem].current(), 0);
    } else {
      numbers[subsystem] = other.numbers[subsystem];
    }
  }

  @Override
  public long fingerprint() {
    long hash = Arrays.hashCode(numbers);
    for (ColumnCache.Menu menu : menus) {
      hash = menu == null ? hash : Hashes.mix(hash, Arrays.hashCode(menu.current().values()));
    }
    return hash;
  }
}
