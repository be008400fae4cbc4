package org.dualfleet.api;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * A subsystem with an inner solver of your own. Its variables have linear costs and uses; which
 * values they may take together is known to this object alone, and must be a bounded set.
 *
 * <p>It is serialised and called on the executors, by one thread at a time. Equal calls must get
 * equal answers, since work is repeated when an executor is lost.
 */
public interface Subsystem extends Serializable {
  /** Unique among the subsystems. */
  String id();

  /** Their order is that of all arrays below. */
  List<Variable> variables();

  /** Finds the allowed values with the least weighted sum. Weights may have any sign. */
  Answer minimize(double[] weights);

  /** Whether these values are allowed. Every answer, and the solution, is checked with it. */
  boolean allows(double[] values);

  /**
   * A variable, with its entry of cᵢ and its column of Hᵢ.
   *
   * @param cost of one unit; the total is minimised
   * @param use what one unit takes of each {@link Resource}, by its name
   */
  record Variable(String name, double cost, Map<String, Double> use) implements Serializable {}

  /**
   * Allowed values, from a search that may have stopped early.
   *
   * @param bound no allowed values have a weighted sum below both this and that of {@code values}
   */
  record Answer(double[] values, double bound) {
    /** Values that are proved to be the best. */
    public static Answer optimal(double... values) {
      return new Answer(values, Double.POSITIVE_INFINITY);
    }
  }
}
