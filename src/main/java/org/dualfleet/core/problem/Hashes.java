package org.dualfleet.core.problem;

/** Pseudo-random numbers as pure functions, so that they are the same wherever they are drawn. */
public final class Hashes {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private Hashes() {}

  public static long of(String text) {
    long hash = text.length();
    for (int k = 0; k < text.length(); k++) {
      hash = Long.rotateLeft((hash ^ text.charAt(k)) * GOLDEN, 29);
    }
    return mix(hash, 0);
  }

  public static long of(long[] values) {
    long hash = values.length;
    for (long value : values) {
      hash = Long.rotateLeft((hash ^ value) * GOLDEN, 29);
    }
    return mix(hash, 0);
  }

  /** The {@code index}-th number of the SplitMix64 sequence that starts at {@code seed}. */
  public static long mix(long seed, long index) {
    long z = seed + (index + 1) * GOLDEN;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** Like {@link #mix}, but spread evenly from -1 to 1. */
  public static double signedUnit(long seed, long index) {
    return (mix(seed, index) >> 11) * 0x1p-52;
  }
}
