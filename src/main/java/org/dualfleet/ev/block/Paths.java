package org.dualfleet.ev.block;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.apache.commons.lang3.ArrayUtils;
import org.dualfleet.ev.model.Node;
import org.jspecify.annotations.Nullable;

/** For each node, the first row of each line of one kind at or above it, from the top down. */
final class Paths {
  private final LocalGrid grid;
  private final RowKind kind;
  private final IntPredicate counts;
  private final int[] @Nullable [] found;

  /**
   * Finds each when it is first asked for.
   *
   * @param counts by its first row, whether a line is listed
   */
  Paths(LocalGrid grid, RowKind kind, IntPredicate counts) {
    this.grid = grid;
    this.kind = kind;
    this.counts = counts;
    this.found = new int[grid.parents.length][];
  }

  int[] of(int node) {
    int[] path = found[node];
    if (path == null) {
      path = walkUp(node);
      found[node] = path;
    }
    return path;
  }

  private int[] walkUp(int from) {
    int[] path = {};
    int length = 0;
    for (int node = from; node != Node.NO_PARENT; node = grid.parents[node]) {
      int row = grid.rows.firstRow(kind, node);
      if (row != GridRows.NONE && counts.test(row)) {
        path = length < path.length ? path : Arrays.copyOf(path, 2 * length + 2);
        path[length++] = row;
      }
    }
    path = Arrays.copyOf(path, length);
    ArrayUtils.reverse(path);
    return path;
  }
}
