package org.dualfleet.ev.solver;

import java.util.Arrays;

/** The plain twin of {@link VectorKernel}. */
public final class ScalarKernel implements Kernel {
  @Override
  public String name() {
    return "scalar";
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
    for (int cell = 0; cell < length; cell++) {
      int least = Math.min(values[a + cell] + costA, values[b + cell] + costB);
      least = Math.min(least, Math.min(values[c + cell] + costC, WALL));
      values[to + cell] = Math.max(least, walls[cell]);
    }
    Arrays.fill(values, to + length, to + length + gap, WALL);
  }
}
