package org.dualfleet.core;

/**
 * What the coupling rows charge one subsystem for its use of them. The charge adds up over rows and
 * need not be linear; positive infinity forbids a use.
 */
public interface RowCosts {
  /** The charge for taking {@code amount} of a local row, against taking none. */
  double of(int row, double amount);

  /**
   * Adds the charges for the same amount of {@code count} consecutive rows to {@code into[0..]}.
   * Implementations repeat this loop so that each gets its own, inlined, compiled form.
   */
  void accrue(int firstRow, int count, double amount, double[] into);

  /** The paper's linear charge: a price for each unit. */
  static RowCosts linear(double[] prices) {
    return new RowCosts() {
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
}
