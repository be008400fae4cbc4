package org.dualfleet.ev.solver;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernel} with a cell in each SIMD lane. Lanes run across one vehicle's cells, not
 * across vehicles, so vehicles can be solved one at a time, each at prices of its own.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Integer> LANES = IntVector.SPECIES_PREFERRED;

  /** Only the optimising compiler makes instructions of vectors; else they are far slower. */
  private static final boolean OPTIMISED =
      !System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*");

  static boolean pays() {
    return OPTIMISED && LANES.length() >= 4 && LANES.length() <= ALIGNMENT;
  }

  @Override
  public String name() {
    return "vector";
  }

  @Override
  public void advance(
      int[] values,
      int to,
      int[] walls,
      int length,
      int gap,
      int a,
      int costA,
      int b,
      int costB,
      int c,
      int costC) {
    IntVector wall = IntVector.broadcast(LANES, WALL);
    for (int cell = 0; cell < length; cell += LANES.length()) {
      IntVector.fromArray(LANES, values, a + cell)
          .add(costA)
          .min(IntVector.fromArray(LANES, values, b + cell).add(costB))
          .min(IntVector.fromArray(LANES, values, c + cell).add(costC))
          .min(wall)
          .max(IntVector.fromArray(LANES, walls, cell))
          .intoArray(values, to + cell);
    }
    for (int cell = length; cell < length + gap; cell += LANES.length()) {
      wall.intoArray(values, to + cell);
    }
  }
}
