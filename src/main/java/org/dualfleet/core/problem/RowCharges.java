package org.dualfleet.core.problem;

/**
 * What the coupling rows charge one subsystem for its use of them. The charge adds up over rows and
 * need not be linear; positive infinity forbids a use.
 */
public interface RowCharges {
  /** The charge for taking {@code amount} of a local row, against taking none. */
  double of(int row, double amount);

  /**
   * Adds the charges for the same amount of {@code count} consecutive rows to {@code into[0..]}.
   * Those on a hot path repeat this loop, so that each gets its own, inlined, compiled form.
   */
  default void accrue(int firstRow, int count, double amount, double[] into) {
    for (int k = 0; k < count; k++) {
      into[k] += of(firstRow + k, amount);
    }
  }

  /**
   * Adds what a further unit of each of {@code count} consecutive rows costs, from {@code place}
   * on. A charge that is not linear overrides this, and leaves out any part that is not convex.
   */
  default void addMarginals(int firstRow, int count, Marginals into, int place) {
    for (int k = 0; k < count; k++) {
      into.addLine(place + k, of(firstRow + k, 1), 0);
    }
  }

  /** The paper's linear charge: a price for each unit. */
  static RowCharges linear(double[] prices) {
    return new RowCharges() {
      @Override
      public double of(int row, double amount) {
        return prices[row] * amount;
      }

      @Override
      public void accrue(int firstRow, int count, double amount, double[] into) {
        for (int k = 0; k < count; k++) {
          into[k] += of(firstRow + k, amount);
        }
      }
    };
  }

  /** The charges for a use that comes on top of another by the same subsystem. */
  default RowCharges after(Use earlier) {
    RowCharges whole = this;
    return new RowCharges() {
      @Override
      public double of(int row, double amount) {
        double before = earlier.amountOf(row);
        double charge = whole.of(row, before + amount);
        return Double.isInfinite(charge) ? charge : charge - whole.of(row, before);
      }

      @Override
      public void addMarginals(int firstRow, int count, Marginals into, int place) {
        for (int k = 0; k < count; k++) {
          into.shift(earlier.amountOf(firstRow + k));
          whole.addMarginals(firstRow + k, 1, into, place + k);
        }
        into.shift(0);
      }
    };
  }

  /** Both charges together. */
  default RowCharges plus(RowCharges other) {
    RowCharges first = this;
    return new RowCharges() {
      @Override
      public double of(int row, double amount) {
        return first.of(row, amount) + other.of(row, amount);
      }

      @Override
      public void accrue(int firstRow, int count, double amount, double[] into) {
        first.accrue(firstRow, count, amount, into);
        other.accrue(firstRow, count, amount, into);
      }

      @Override
      public void addMarginals(int firstRow, int count, Marginals into, int place) {
        first.addMarginals(firstRow, count, into, place);
        other.addMarginals(firstRow, count, into, place);
      }
    };
  }
}
