package org.dualfleet.ev.solver;

/**
 * The inner loops of the dynamic programs, over layers of {@link Lattice} cells that lie one after
 * another in one array. Costs are integers, so every kernel gives the very same result.
 */
public interface Kernel {
  /** The value of a cell that no plan reaches, and the cost of a forbidden action. */
  int WALL = (1 << 30) - 1;

  /** Layers are a multiple of this long, which any vector length divides. */
  int ALIGNMENT = 16;

  /** The vector kernel where the JVM has the module, and JVM and processor gain from it. */
  static Kernel fastest() {
    boolean hasModule = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    return hasModule && VectorKernel.pays() ? new VectorKernel() : new ScalarKernel();
  }

  String name();

  /**
   * Fills a layer from three earlier stretches of cells, each with a cost: a cell takes the
   * cheapest of them, and is then raised to its wall. After the layer's {@code length} cells it
   * writes a {@code gap} of walls.
   */
  void advance(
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
      int costC);
}
