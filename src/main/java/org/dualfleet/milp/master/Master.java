package org.dualfleet.milp.master;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.milp.solver.Program;

/**
 * The paper's convexified problem, restricted to the plans seen so far: the master of Dantzig and
 * Wolfe. Each member of the pool mixes its own plans, and the rest of each block mixes its sums.
 *
 * <p>Its duals are the next prices to try. They are kept in a box around the best so far, by
 * letting each row be passed at the price of the box's edge; so it is feasible from the start.
 */
final class Master implements AutoCloseable {
  /** A smaller weight, or excess, is the LP solver's rounding. */
  private static final double NOTHING = 1e-9;

  private final Program program = Program.linear();
  private final MPSolver solver = program.solver;
  private final Pool pool;
  private final RowCosts limits;
  private final MPConstraint[] rows;
  private final MPVariable[] over;
  private final MPVariable[] under;
  private final List<Mix> ofMembers = new ArrayList<>();
  private final Map<Integer, Mix> ofRests = new TreeMap<>();

  /** Weights that add up to 1. The first column is the current plan. */
  private record Mix(MPConstraint total, List<MPVariable> weights) {}

  /**
   * @param boxed for each row, whether its price stands on the edge of the box
   */
  record Optimum(double value, double[] prices, BitSet boxed) {}

  Master(Pool pool, RowCosts limits) {
    this.pool = pool;
    this.limits = limits;
    rows = new MPConstraint[limits.size()];
    over = solver.makeNumVarArray(rows.length, 0, Double.POSITIVE_INFINITY);
    under = solver.makeNumVarArray(rows.length, 0, Double.POSITIVE_INFINITY);
    for (int row = 0; row < rows.length; row++) {
      rows[row] = solver.makeConstraint(limits.min()[row], limits.max()[row]);
      rows[row].setCoefficient(over[row], -1);
      rows[row].setCoefficient(under[row], 1);
    }
    for (Pool.Member member : pool.members) {
      Mix mix = mix();
      ofMembers.add(mix);
      member.candidates.forEach(values -> addColumn(mix, member, values));
    }
    for (int block = 0; block < pool.shares.size(); block++) {
      Pool.Sum rest = pool.shares.get(block).rest();
      if (rest != null) {
        Mix mix = mix();
        ofRests.put(block, mix);
        addColumn(mix, rest);
      }
    }
  }

  private Mix mix() {
    return new Mix(solver.makeConstraint(1, 1), new ArrayList<>());
  }

  /** Takes in a round's inner solutions; returns whether a member showed a new one. */
  boolean add(List<Pool.Answers> answers) {
    ofRests.forEach((block, mix) -> addColumn(mix, answers.get(block).ofRest()));
    List<double[]> plans =
        answers.stream().flatMap(ofBlock -> ofBlock.ofMembers().stream()).toList();
    boolean news = false;
    for (int k = 0; k < plans.size(); k++) {
      if (pool.members.get(k).offer(plans.get(k))) {
        addColumn(ofMembers.get(k), pool.members.get(k), plans.get(k));
        news = true;
      }
    }
    return news;
  }

  private void addColumn(Mix mix, Pool.Member member, double[] values) {
    double[] load = new double[rows.length];
    addColumn(mix, new Pool.Sum(member.part.variables().book(0, values, load), load));
  }

  private void addColumn(Mix mix, Pool.Sum column) {
    MPVariable weight = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
    mix.weights().add(weight);
    mix.total().setCoefficient(weight, 1);
    solver.objective().setCoefficient(weight, column.cost());
    for (int row = 0; row < rows.length; row++) {
      if (column.load()[row] != 0) {
        rows[row].setCoefficient(weight, column.load()[row]);
      }
    }
  }

  /**
   * Empty if the time runs out or the LP solver fails, which it may on numbers of very different
   * sizes.
   */
  Optional<Optimum> solve(double[] centre, double[] radius, double seconds) {
    program.limitTime(seconds);
    for (int row = 0; row < rows.length; row++) {
      solver.objective().setCoefficient(over[row], radius[row] + centre[row]);
      solver.objective().setCoefficient(under[row], radius[row] - centre[row]);
    }
    // Without presolving, GLOP goes on from its last basis.
    solver.setSolverSpecificParametersAsString(
        "use_preprocessing: false change_status_to_imprecise: false");
    if (solver.solve() != MPSolver.ResultStatus.OPTIMAL) {
      return Optional.empty();
    }

    BitSet boxed = new BitSet();
    for (int row = 0; row < rows.length; row++) {

      boxed.set(row, over[row].solutionValue() + under[row].solutionValue() > NOTHING);
    }
    return Optional.of(
        new Optimum(solver.objective().value(), Program.prices(rows, limits), boxed));
  }

  /** From now on the rest keeps its current plans, so that only members can be fractional. */
  void holdRest() {
    ofRests.values().forEach(mix -> mix.weights().get(0).setLb(1));
  }

  /** For each member, the plans that the last optimum mixes. */
  List<List<double[]>> support() {
    List<List<double[]>> support = new ArrayList<>();
    for (int k = 0; k < ofMembers.size(); k++) {
      List<MPVariable> weights = ofMembers.get(k).weights();
      support.add(
          IntStream.range(0, weights.size())
              .filter(column -> weights.get(column).solutionValue() > NOTHING)
              .mapToObj(pool.members.get(k).candidates::get)
              .toList());
    }
    return support;
  }

  @Override
  public void close() {
    program.close();
  }
}
