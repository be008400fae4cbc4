package org.dualfleet.milp.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Use;

/**
 * Variables in packed columns, with their costs and their columns of the coupling matrix H. The
 * entries of variable {@code j} are those from {@code start[j]} to before {@code start[j + 1]}.
 */
public record Variables(
    String[] subsystem,
    String[] name,
    double[] cost,
    double[] lower,
    double[] upper,
    boolean[] integer,
    int[] start,
    int[] row,
    double[] amount)
    implements Serializable {
  public static final Variables NONE = new Builder().build();

  /** Subsystem and name of the variable, fixed at 1, whose cost is the objective's constant. */
  public static final String CONSTANT = "";

  public int size() {
    return name.length;
  }

  /** The cost of one unit, with what its use costs at these prices. */
  public double weight(int j, double[] prices) {
    double weight = cost[j];
    for (int entry = start[j]; entry < start[j + 1]; entry++) {
      weight += prices[row[entry]] * amount[entry];
    }
    return weight;
  }

  /** The cost of a value, with what the rows charge for its use. */
  public double charge(int j, double value, RowCharges charges) {
    double charge = cost[j] * value;
    for (int entry = start[j]; value != 0 && entry < start[j + 1]; entry++) {
      charge += charges.of(row[entry], amount[entry] * value);
    }
    return charge;
  }

  public void addUse(int j, double value, Use into) {
    for (int entry = start[j]; value != 0 && entry < start[j + 1]; entry++) {
      into.add(row[entry], amount[entry] * value);
    }
  }

  /** Adds the use of the variables from {@code first} on to a load, and returns their cost. */
  public double book(int first, double[] values, double[] load) {
    double total = 0;
    for (int k = 0; k < values.length; k++) {
      int j = first + k;
      total += cost[j] * values[k];
      for (int entry = start[j]; values[k] != 0 && entry < start[j + 1]; entry++) {
        load[row[entry]] += amount[entry] * values[k];
      }
    }
    return total;
  }

  public Variables slice(int from, int to) {
    Builder builder = new Builder(to - from, start[to] - start[from]);
    IntStream.range(from, to).forEach(j -> builder.copy(this, j));
    return builder.build();
  }

  /** Collects variables, each followed by its entries. */
  public static final class Builder {
    private Variables all;
    private int size;
    private int entries;

    public Builder() {
      this(16, 16);
    }

    Builder(int variables, int entries) {
      all =
          new Variables(
              new String[variables],
              new String[variables],
              new double[variables],
              new double[variables],
              new double[variables],
              new boolean[variables],
              new int[variables + 1],
              new int[entries],
              new double[entries]);
    }

    public int size() {
      return size;
    }

    public void add(
        String subsystem, String name, double cost, double lower, double upper, boolean integer) {
      if (size == all.size()) {
        all = resized(2 * size + 1, all.row.length);
      }
      all.subsystem[size] = subsystem;
      all.name[size] = name;
      all.cost[size] = cost;
      all.lower[size] = lower;
      all.upper[size] = upper;
      all.integer[size] = integer;
      all.start[++size] = entries;
    }

    /** What a unit of the last variable takes of a row. At most once for each row. */
    public void use(int row, double amount) {
      if (amount == 0) {
        return;
      }
      if (entries == all.row.length) {
        all = resized(all.size(), 2 * entries + 1);
      }
      all.row[entries] = row;
      all.amount[entries] = amount;
      all.start[size] = ++entries;
    }

    /** The builder must have been made with room for the entries. */
    void copy(Variables from, int j) {
      add(
          from.subsystem[j],
          from.name[j],
          from.cost[j],
          from.lower[j],
          from.upper[j],
          from.integer[j]);
      int count = from.start[j + 1] - from.start[j];
      System.arraycopy(from.row, from.start[j], all.row, entries, count);
      System.arraycopy(from.amount, from.start[j], all.amount, entries, count);
      entries += count;
      all.start[size] = entries;
    }

    public Variables build() {
      return size == all.size() && entries == all.row.length ? all : resized(size, entries);
    }

    private Variables resized(int variables, int entries) {
      return new Variables(
          Arrays.copyOf(all.subsystem, variables),
          Arrays.copyOf(all.name, variables),
          Arrays.copyOf(all.cost, variables),
          Arrays.copyOf(all.lower, variables),
          Arrays.copyOf(all.upper, variables),
          Arrays.copyOf(all.integer, variables),
          Arrays.copyOf(all.start, variables + 1),
          Arrays.copyOf(all.row, entries),
          Arrays.copyOf(all.amount, entries));
    }
  }
}
