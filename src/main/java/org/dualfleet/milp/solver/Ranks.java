package org.dualfleet.milp.solver;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.dualfleet.milp.model.Variables;

/**
 * The ranks in the paper's refinements: of the coupling matrix H, and for each row of the columns
 * of all subsystems that touch it.
 *
 * <p>The rank of some columns is that of the sum of their outer products, which blocks can add up.
 * With many rows those sums are too large, and the number of rows that the columns reach stands in.
 */
public final class Ranks implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_ROWS_SUMMED = 100;

  /** A smaller singular value of a sum with unit diagonal is rounding. */
  private static final double NEGLIGIBLE = 1e-11;

  private final int rows;

  /** For each row, the rows that its subsystems touch. */
  private final BitSet[] reached;

  /** A sum for each row; then one for the subsystems that touch all rows, and one for the rest. */
  private final double[][] sums;

  private Ranks(int rows) {
    this.rows = rows;
    reached = Stream.generate(BitSet::new).limit(rows).toArray(BitSet[]::new);
    sums = rows <= MOST_ROWS_SUMMED ? new double[rows + 2][rows * rows] : new double[0][];
  }

  static Ranks of(ModelBlock block) {
    Ranks ranks = new Ranks(block.rowCount);
    for (int i = 0; i < block.size(); i++) {
      ranks.include(block.variables, block.first[i], block.first[i + 1]);
    }
    return ranks;
  }

  private void include(Variables variables, int from, int to) {
    BitSet touched = new BitSet();
    Arrays.stream(variables.row(), variables.start()[from], variables.start()[to])
        .forEach(touched::set);
    touched.stream().forEach(row -> reached[row].or(touched));
    if (sums.length == 0) {
      return;
    }
    IntStream targets =
        touched.cardinality() == rows
            ? IntStream.of(rows)
            : IntStream.concat(touched.stream(), IntStream.of(rows + 1));
    targets.forEach(
        target ->
            IntStream.range(from, to).forEach(j -> addOuterProduct(variables, j, sums[target])));
  }

  /** Of the column at unit length, so that a small one counts as much as a large one. */
  private void addOuterProduct(Variables variables, int j, double[] sum) {
    int from = variables.start()[j];
    int to = variables.start()[j + 1];
    double[] amount = variables.amount();
    double squared = 0;
    for (int a = from; a < to; a++) {
      squared += amount[a] * amount[a];
    }
    for (int a = from; a < to; a++) {
      for (int b = from; b < to; b++) {
        sum[variables.row()[a] * rows + variables.row()[b]] += amount[a] * amount[b] / squared;
      }
    }
  }

  Ranks add(Ranks other) {
    IntStream.range(0, rows).forEach(row -> reached[row].or(other.reached[row]));
    for (int k = 0; k < sums.length; k++) {
      for (int cell = 0; cell < sums[k].length; cell++) {
        sums[k][cell] += other.sums[k][cell];
      }
    }
    return this;
  }

  public int ofRow(int row) {
    return sums.length == 0 ? reached[row].cardinality() : rank(sums[row]);
  }

  public int ofAll() {
    return sums.length == 0
        ? (int) Arrays.stream(reached).filter(set -> !set.isEmpty()).count()
        : rank(sums[rows + 1]);
  }

  private int rank(double[] own) {
    double[] sum = new double[own.length];
    Arrays.setAll(sum, cell -> own[cell] + sums[rows][cell]);
    int[] used = IntStream.range(0, rows).filter(row -> sum[row * rows + row] > 0).toArray();
    if (used.length == 0) {
      return 0;
    }
    double[][] scaled = new double[used.length][];
    Arrays.setAll(
        scaled,
        k ->
            Arrays.stream(used)
                .mapToDouble(
                    row ->
                        sum[used[k] * rows + row]
                            / Math.sqrt(sum[used[k] * (rows + 1)] * sum[row * (rows + 1)]))
                .toArray());
    double[] singular =
        new SingularValueDecomposition(new Array2DRowRealMatrix(scaled)).getSingularValues();
    return (int) Arrays.stream(singular).filter(value -> value > NEGLIGIBLE).count();
  }
}
