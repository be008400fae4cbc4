package org.dualfleet.cli;

import static org.dualfleet.cli.Values.ifGiven;

import java.util.List;
import org.dualfleet.Ocpp;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.OcppOptions;
import org.dualfleet.api.OcppSummary;
import org.dualfleet.api.Output;
import org.dualfleet.api.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command line of {@link Ocpp}. */
@Command(
    name = "ocpp",
    description = "Writes a SetChargingProfile request for each connector of a run, as JSON Lines.",
    customSynopsis = "dualfleet ocpp --run DIR --version 1.6|2.0.1|2.1 --out DIR")
final class OcppCommand implements Job {
  @Mixin final ConfigOption config = new ConfigOption();

  @Option(names = "--run", required = true, paramLabel = "DIR", description = "The run to send.")
  String run = "";

  @Option(
      names = "--version",
      required = true,
      paramLabel = "1.6|2.0.1|2.1",
      description = "Of OCPP. Only 2.1 can discharge.")
  String version = "";

  @Option(
      names = "--connectors",
      paramLabel = "TABLE",
      description = "All connectors. Each gets a limit of 0 wherever the run has no stay.")
  @Nullable String connectors;

  @Option(
      names = "--hold-minutes",
      paramLabel = "N",
      description = "How long after the horizon those stay at 0. Default: 1440.")
  @Nullable Integer holdMinutes;

  @Option(
      names = "--max-periods",
      paramLabel = "N",
      description = "The most periods that the chargers take. Default: ${DEFAULT-VALUE}.")
  Integer maxPeriods = Ocpp.MAX_PERIODS;

  @Option(
      names = "--split",
      description = "Cuts a schedule with more periods into requests to send in turn.")
  boolean split;

  @Option(names = "--rate-unit", paramLabel = "W|A", description = "Of the limits. Default: W.")
  OcppOptions.@Nullable RateUnit rateUnit;

  @Option(
      names = "--voltage",
      paramLabel = "V",
      description = "From a phase to neutral. Default: 230.")
  @Nullable Double voltage;

  @Option(
      names = "--amp-step",
      paramLabel = "A",
      description = "Currents are rounded down to a multiple of this. Default: 0.1.")
  @Nullable Double ampStep;

  @Option(
      names = "--profile-id",
      paramLabel = "N",
      description = "That of connector 1; the next has N + 1. Default: 1.")
  @Nullable Integer profileId;

  @Option(names = "--stack-level", paramLabel = "N", description = "Of all profiles. Default: 0.")
  @Nullable Integer stackLevel;

  @Option(
      names = "--lead-minutes",
      paramLabel = "N",
      description = "How early a re-plan's requests may be sent, up to 60. Default: 30.")
  @Nullable Integer leadMinutes;

  @Mixin final OutputOptions destination = new OutputOptions();

  @Override
  public int run(Context context) {
    Output output = destination.checked(context.spark(), List.of(run));
    if (holdMinutes != null && connectors == null) {
      throw new InvalidInputException(
          "--hold-minutes is for the connectors of a table. Give --connectors too, or leave it out.");
    }
    OcppOptions options = OcppOptions.of(version).withMaxPeriods(maxPeriods).withSplit(split);
    options = ifGiven(options, rateUnit, OcppOptions::withRateUnit);
    options = ifGiven(options, voltage, OcppOptions::withVoltage);
    options = ifGiven(options, ampStep, OcppOptions::withAmpStep);
    options = ifGiven(options, profileId, OcppOptions::withProfileId);
    options = ifGiven(options, stackLevel, OcppOptions::withStackLevel);
    options = ifGiven(options, leadMinutes, OcppOptions::withLeadMinutes);
    options =
        ifGiven(options, connectors, (without, table) -> without.withConnectors(Source.at(table)));
    options = ifGiven(options, holdMinutes, OcppOptions::withHoldMinutes);
    OcppSummary summary = Ocpp.export(context.spark(), run, options, output);
    summary.warnings().forEach(context.progress()::warning);
    Figures.line(context.out(), "OCPP " + version, Figures.count(summary.requests(), "request"));
    Figures.line(
        context.out(), "rounding", "loses " + Figures.amount(summary.roundingLossKwh()) + " kWh");
    Figures.line(context.out(), "written to", output.location());
    return ExitCode.OK;
  }
}
