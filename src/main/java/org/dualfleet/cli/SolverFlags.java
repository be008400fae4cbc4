package org.dualfleet.cli;

import java.time.Duration;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Method;
import org.dualfleet.api.SolverOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin of the commands that solve: how, and when to stop. */
final class SolverFlags {
  @Option(
      names = "--method",
      paramLabel = "auto|contraction",
      description = "contraction is the paper's method as published. Default: auto.")
  @Nullable Method method;

  @Option(
      names = "--gap",
      paramLabel = "SHARE",
      description = "Stops once proved this close to the optimum. Default: 1e-4.")
  @Nullable Double gap;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Stops improving after this long: seconds, or 90s, 5m, 1h.")
  @Nullable Duration timeLimit;

  @Option(
      names = "--max-rounds",
      paramLabel = "N",
      description = "Stops improving after this many rounds.")
  @Nullable Integer maxRounds;

  @Option(names = "--seed", paramLabel = "N", description = "Breaks ties. Default: 1.")
  @Nullable Long seed;

  SolverOptions options(Listener listener) {
    SolverOptions options = SolverOptions.defaults().withListener(listener);
    options = Values.ifGiven(options, method, SolverOptions::withMethod);
    options = Values.ifGiven(options, gap, SolverOptions::withGap);
    options = Values.ifGiven(options, timeLimit, SolverOptions::withTimeLimit);
    options = Values.ifGiven(options, maxRounds, SolverOptions::withMaxRounds);
    return Values.ifGiven(options, seed, SolverOptions::withSeed);
  }
}
