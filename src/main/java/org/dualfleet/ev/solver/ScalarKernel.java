package org.dualfleet.ev.solver;

/** The plain twin of {@link VectorKernel}. */
public final class ScalarKernel implements Kernel {
  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public void advance(
      int[] values, int to, int[] walls, int length, int stride, int charge, int discharge) {
    for (int cell = 0; cell < length; cell++) {
      int from = to - length + cell;
      int active = Math.min(values[from - 1] + charge, values[from - stride] + discharge);
      values[to + cell] = Math.max(Math.min(values[from], active), walls[cell]);
    }
  }

  @Override
  public void relax(int[] values, int to, int from, int[] walls, int length, int cost) {
    for (int cell = 0; cell < length; cell++) {
      values[to + cell] =
          Math.max(Math.min(values[to + cell], values[from + cell] + cost), walls[cell]);
    }
  }
}
