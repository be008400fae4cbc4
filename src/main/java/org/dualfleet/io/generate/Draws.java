package org.dualfleet.io.generate;

import java.util.SplittableRandom;

/**
 * The random numbers of one vehicle, node or price curve. They depend on the seed and on which one
 * it is, and on nothing else: not on the partition, the order of drawing or the JVM.
 */
final class Draws {
  /** What the numbers are for. */
  enum Subject {
    VEHICLE,
    HOME,
    HOUSEHOLDS,
    FEEDER,
    SUBSTATION,
    PRICES
  }

  private final SplittableRandom random;

  Draws(long seed, Subject subject, long index) {
    random = new SplittableRandom(mix(mix(mix(seed) + subject.name().hashCode()) + index));
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }

  double uniform(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  boolean chance(double share) {
    return random.nextDouble() < share;
  }

  /** By Box and Muller, since the JDK is free to change its own algorithm. */
  double normal(double mean, double deviation) {
    double radius = StrictMath.sqrt(-2 * StrictMath.log(1 - random.nextDouble()));
    return mean + deviation * radius * StrictMath.cos(2 * Math.PI * random.nextDouble());
  }

  double chiSquared(int degrees) {
    double sum = 0;
    for (int i = 0; i < degrees; i++) {
      double normal = normal(0, 1);
      sum += normal * normal;
    }
    return sum;
  }

  /** One of the values, each with its share. */
  double pick(double[] values, double[] shares) {
    double left = random.nextDouble();
    for (int i = 0; i < values.length - 1; i++) {
      left -= shares[i];
      if (left < 0) {
        return values[i];
      }
    }
    return values[values.length - 1];
  }
}
