package org.dualfleet.cli;

import static org.dualfleet.cli.Values.ifGiven;

import java.util.List;
import org.dualfleet.Generator;
import org.dualfleet.api.Output;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command line of {@link Generator}. */
@Command(
    name = "generate",
    description = "Makes a synthetic fleet with its prices and grid.",
    customSynopsis =
        "dualfleet generate --vehicles N [--feeders K | --sites K | --depots K | --homes] --out DIR")
final class GenerateCommand implements Job {
  @Mixin final ConfigOption config = new ConfigOption();

  @Option(names = "--vehicles", required = true, paramLabel = "N", description = "How many.")
  Long vehicles = 0L;

  @Option(
      names = "--v2g",
      paramLabel = "SHARE",
      description = "The share of them that may discharge, from 0 to 1. Default: 0.")
  @Nullable Double v2gShare;

  @Option(
      names = "--feeders",
      paramLabel = "K",
      description =
          "A night on K feeders, with arrivals, departures and base load; 50 vehicles a feeder"
              + " is typical. Default: the paper's fleet under one limit.")
  @Nullable Integer feeders;

  @Option(
      names = "--sites",
      paramLabel = "K",
      description = "A working day at K car parks; 70 vehicles a site is typical.")
  @Nullable Integer sites;

  @Option(
      names = "--depots",
      paramLabel = "K",
      description = "A day of trips from K bus depots; 60 vehicles a depot is typical.")
  @Nullable Integer depots;

  @Option(
      names = "--homes",
      description = "From noon to noon, with each car at a metered home of its own.")
  boolean homes;

  @Option(
      names = "--min-power-kw",
      paramLabel = "KW",
      description =
          "Makes the chargers modulate down to this. Default: 5 at depots, 1.4 at homes, else they are on or off.")
  @Nullable Double minPowerKw;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
  @Nullable Long seed;

  @Mixin final OutputOptions.Tables destination = new OutputOptions.Tables();

  @Override
  public int run(Context context) {
    Generator generator = Generator.of(vehicles);
    generator = ifGiven(generator, v2gShare, Generator::withV2gShare);
    generator = ifGiven(generator, feeders, Generator::withFeeders);
    generator = ifGiven(generator, sites, Generator::withSites);
    generator = ifGiven(generator, depots, Generator::withDepots);
    generator = homes ? generator.withHomes() : generator;
    generator = ifGiven(generator, minPowerKw, Generator::withMinPowerKw);
    generator = ifGiven(generator, seed, Generator::withSeed);
    Output output = destination.checked(context.spark(), List.of());
    generator.write(context.spark(), output);
    Figures.line(context.out(), "generated", Figures.count(vehicles, "vehicle"));
    Figures.line(context.out(), "written to", output.location() + " (fleet/, prices/, grid/)");
    return ExitCode.OK;
  }
}
