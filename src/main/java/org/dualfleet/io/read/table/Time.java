package org.dualfleet.io.read.table;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntToLongFunction;

/**
 * A time in epoch seconds. The two differ only for a local time in the hour that is repeated when
 * the clocks go back.
 */
public record Time(long earliest, long latest) implements Serializable {
  public boolean isRepeated() {
    return earliest != latest;
  }

  /**
   * Tells the two passes of a repeated hour apart by order: of two rows with the same local time
   * the first is the earlier, or the later if the rows run backwards.
   */
  public static long[] inOrder(int count, IntToLongFunction earliest, IntToLongFunction latest) {
    boolean backwards = count > 0 && earliest.applyAsLong(0) > earliest.applyAsLong(count - 1);
    Set<Long> seen = new HashSet<>();
    long[] seconds = new long[count];
    for (int n = 0; n < count; n++) {
      int i = backwards ? count - 1 - n : n;
      long first = earliest.applyAsLong(i);
      long second = latest.applyAsLong(i);
      seconds[i] = first == second || seen.add(first) ? first : second;
    }
    return seconds;
  }
}
