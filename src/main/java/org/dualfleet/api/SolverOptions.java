package org.dualfleet.api;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** How to solve and when to stop. Immutable: each {@code with} method returns a changed copy. */
public final class SolverOptions implements Cloneable {
  private Method method = Method.AUTO;
  private double gap = 1e-4;
  private @Nullable Duration timeLimit;
  private @Nullable Integer maxRounds;
  private long seed = 1;
  private Listener listener = Listener.SILENT;

  private SolverOptions() {}

  /** Method {@code auto}, a gap of 1e-4, seed 1, no limit on time or rounds. */
  public static SolverOptions defaults() {
    return new SolverOptions();
  }

  public SolverOptions withMethod(Method method) {
    SolverOptions copy = copy();
    copy.method = method;
    return copy;
  }

  /** Stops once the cost is proved within this share of the optimum. */
  public SolverOptions withGap(double gap) {
    if (!(gap >= 0 && gap < 1)) {
      throw new InvalidInputException(
          "--gap is " + gap + "; give a share from 0 to below 1, such as 1e-4 for 0.01 %");
    }
    SolverOptions copy = copy();
    copy.gap = gap;
    return copy;
  }

  /** Stops improving after this long. Reading, the last repair and writing come on top. */
  public SolverOptions withTimeLimit(Duration timeLimit) {
    if (timeLimit.isNegative()) {
      throw new InvalidInputException(
          "--time-limit is " + timeLimit.toSeconds() + " s; give 0 or more");
    }
    SolverOptions copy = copy();
    copy.timeLimit = timeLimit;
    return copy;
  }

  public SolverOptions withMaxRounds(int maxRounds) {
    if (maxRounds < 1) {
      throw new InvalidInputException("--max-rounds is " + maxRounds + "; give 1 or more");
    }
    SolverOptions copy = copy();
    copy.maxRounds = maxRounds;
    return copy;
  }

  public SolverOptions withSeed(long seed) {
    SolverOptions copy = copy();
    copy.seed = seed;
    return copy;
  }

  public SolverOptions withListener(Listener listener) {
    SolverOptions copy = copy();
    copy.listener = listener;
    return copy;
  }

  public Method method() {
    return method;
  }

  public double gap() {
    return gap;
  }

  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  public OptionalInt maxRounds() {
    return maxRounds == null ? OptionalInt.empty() : OptionalInt.of(maxRounds);
  }

  public long seed() {
    return seed;
  }

  public Listener listener() {
    return listener;
  }

  /** The options that are set, by their command-line names. */
  public Map<String, Object> describe() {
    Map<String, Object> set = new LinkedHashMap<>();
    set.put("method", method.name().toLowerCase(Locale.ROOT));
    set.put("gap", gap);
    timeLimit().ifPresent(limit -> set.put("time-limit", limit.toMillis() / 1e3));
    maxRounds().ifPresent(rounds -> set.put("max-rounds", rounds));
    set.put("seed", seed);
    return set;
  }

  private SolverOptions copy() {
    try {
      return (SolverOptions) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
