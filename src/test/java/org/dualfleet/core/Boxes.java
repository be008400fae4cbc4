package org.dualfleet.core;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.Block;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.Plans;
import org.dualfleet.core.problem.Problem;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.Use;

/**
 * A tiny problem. Each of some boxes, of weight 1, 2, 3, 1 and so on, goes on one of a few shelves,
 * which are the rows. Shelf {@code r} costs {@code r + 1} a box.
 *
 * @param lie is added to every bound that the inner solver claims
 */
public record Boxes(int size, int shelves, double lie) implements Block<Boxes.Places> {
  /** The shelf of each box. */
  public record Places(int[] shelf) implements Plans<Places> {
    @Override
    public Places copy() {
      return new Places(shelf.clone());
    }

    @Override
    public void copyFrom(Places other, int box) {
      shelf[box] = other.shelf[box];
    }

    @Override
    public long fingerprint() {
      return Arrays.hashCode(shelf);
    }
  }

  /** Shelves that each bear a weight. */
  public record Shelves(RowCosts rowCosts) implements Problem {
    public static Shelves bearing(double... weights) {
      double[] none = new double[weights.length];
      Arrays.fill(none, Double.NEGATIVE_INFINITY);
      return new Shelves(RowCosts.ofLimits(none, weights, 1e-9));
    }

    @Override
    public String describe(int row) {
      return "shelf " + row;
    }

    @Override
    public int rank(int row) {
      return rank();
    }

    @Override
    public int rank() {
      return rowCosts.size();
    }
  }

  @Override
  public int[] rows() {
    return IntStream.range(0, shelves).toArray();
  }

  @Override
  public double[] priceScales() {
    return DoubleStream.generate(() -> 1).limit(shelves).toArray();
  }

  @Override
  public Places blankPlans() {
    return new Places(new int[size]);
  }

  @Override
  public Planner planner(Places plans, BitSet dropped) {
    return new Stacker(this, plans.shelf());
  }

  private record Stacker(Boxes boxes, int[] shelf) implements Planner {
    private static double costOn(int shelf, int box, RowCharges charges) {
      return shelf + 1 + charges.of(shelf, box % 3 + 1);
    }

    private int best(int box, RowCharges charges) {
      return IntStream.range(0, boxes.shelves)
          .boxed()
          .min(Comparator.comparingDouble(row -> costOn(row, box, charges)))
          .orElseThrow();
    }

    @Override
    public void respond(int box, RowCharges charges) {
      shelf[box] = best(box, charges);
    }

    @Override
    public double bound(int box, double[] prices) {
      return costOn(best(box, RowCharges.linear(prices)), box, RowCharges.linear(prices))
          + boxes.lie;
    }

    @Override
    public double cost(int box) {
      return shelf[box] + 1;
    }

    @Override
    public void use(int box, Use into) {
      into.clear();
      into.add(shelf[box], box % 3 + 1);
    }

    @Override
    public void reach(int box, Use least, Use most) {
      least.clear();
      most.clear();
      least.addAll(0, boxes.shelves, 0);
      most.addAll(0, boxes.shelves, box % 3 + 1);
    }

    @Override
    public double floor(int box) {
      return 1;
    }

    @Override
    public double ceiling(int box) {
      return boxes.shelves + boxes.lie;
    }

    @Override
    public int rival(int box, SplittableRandom random) {
      return random.nextInt(boxes.size);
    }
  }
}
