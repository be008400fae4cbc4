package org.dualfleet.milp.solver;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.api.Resource;
import org.dualfleet.milp.master.ModelProblem;
import org.dualfleet.milp.model.Variables;

/** A block with its final plans. */
public record SolvedBlock(ModelBlock block, ModelPlans plans) {
  /** The value of a variable. */
  public record Value(String subsystem, String variable, double value) {}

  /** Cost and load of some plans, added up from the model as it was given. */
  public record Audit(double cost, double[] load) implements Serializable {
    public Audit plus(Audit other) {
      double[] sum = new double[load.length];
      Arrays.setAll(sum, row -> load[row] + other.load[row]);
      return new Audit(cost + other.cost, sum);
    }

    /**
     * The most by which the load passes a limit.
     *
     * @throws IllegalStateException if that is more than the slack and the rounding of a sum
     */
    public double violation(List<Resource> rows) {
      double worst = 0;
      for (int row = 0; row < load.length; row++) {
        double excess = Math.max(load[row] - rows.get(row).max(), rows.get(row).min() - load[row]);
        if (!(excess <= 2 * ModelProblem.SLACK + 1e-12 * Math.abs(load[row]))) {
          throw new IllegalStateException(
              "the solution passes %s by %s, and is not written".formatted(rows.get(row), excess));
        }
        worst = Math.max(worst, excess);
      }
      return worst;
    }
  }

  /**
   * Checks each plan against its subsystem's bounds, integrality and constraints.
   *
   * @throws IllegalStateException if one breaks them
   */
  public Audit audit() {
    ModelPlanner planner = new ModelPlanner(block, plans);
    double[] load = new double[block.rowCount];
    double cost = 0;
    for (int i = 0; i < block.size(); i++) {
      double[] values = planner.family(i).values(i);
      if (!block.admits(i, values)) {
        throw new IllegalStateException(
            "the solution breaks '%s' in subsystem '%s', and is not written"
                .formatted(block.part(i).fault(values).orElse(""), block.id(i)));
      }
      cost += block.variables.book(block.first[i], values, load);
    }
    return new Audit(cost, load);
  }

  /** Those that are not 0. */
  public Stream<Value> values() {
    ModelPlanner planner = new ModelPlanner(block, plans);
    return IntStream.range(0, block.size())
        .filter(i -> !block.id(i).equals(Variables.CONSTANT))
        .boxed()
        .mapMulti(
            (i, sink) -> {
              double[] values = planner.family(i).values(i);
              for (int k = 0; k < values.length; k++) {
                if (values[k] != 0) {
                  sink.accept(
                      new Value(
                          block.id(i), block.variables.name()[block.first[i] + k], values[k]));
                }
              }
            });
  }
}
