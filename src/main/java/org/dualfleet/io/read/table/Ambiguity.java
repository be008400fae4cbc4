package org.dualfleet.io.read.table;

import java.io.Serializable;
import org.dualfleet.api.InvalidInputException;

/**
 * The evidence of a table on a question that one cell may leave open: which mark is the decimal
 * one, or whether day or month comes first. Answers are numbered, 0 being the customary one, and a
 * set of answers is a bit mask.
 */
final class Ambiguity implements Serializable {
  private static final long serialVersionUID = 1;

  private int possible = -1;
  private final Faults open = new Faults();
  private final Faults customary = new Faults();

  /** Takes note of a cell that can be read under these answers only. */
  void narrow(int answers) {
    possible &= answers;
  }

  /** The cells whose value depends on the answer, apart by whether custom speaks for answer 0. */
  Faults cells(boolean byCustom) {
    return byCustom ? customary : open;
  }

  void addAll(Ambiguity other) {
    possible &= other.possible;
    open.addAll(other.open);
    customary.addAll(other.customary);
  }

  boolean matters() {
    return !open.isEmpty() || !customary.isEmpty();
  }

  /**
   * The answer that the table's other cells give, else the user's, else custom's.
   *
   * @param given the user's answer, or -1
   */
  int settle(int given, String cure) {
    if (Integer.bitCount(possible) == 1) {
      return Integer.numberOfTrailingZeros(possible);
    }
    if (given >= 0) {
      return given;
    }
    if (open.isEmpty() && (possible & 1) != 0) {
      return 0;
    }
    throw new InvalidInputException((open.isEmpty() ? customary : open).first() + "; " + cure);
  }
}
