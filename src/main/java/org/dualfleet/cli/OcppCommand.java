package org.dualfleet.cli;

import java.util.List;
import org.dualfleet.Ocpp;
import org.dualfleet.api.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command line of {@link Ocpp}. */
@Command(
    name = "ocpp",
    description = "Writes a SetChargingProfile request for each vehicle of a run, as JSON Lines.",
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
      names = "--max-periods",
      paramLabel = "N",
      description = "The most periods that the chargers take. Default: ${DEFAULT-VALUE}.")
  Integer maxPeriods = Ocpp.MAX_PERIODS;

  @Mixin final OutputOptions destination = new OutputOptions();

  @Override
  public int run(Context context) {
    Output output = destination.checked(context.spark(), List.of(run));
    long requests = Ocpp.export(context.spark(), run, version, maxPeriods, output);
    Figures.line(context.out(), "OCPP " + version, Figures.count(requests, "request"));
    Figures.line(context.out(), "written to", output.location());
    return ExitCode.OK;
  }
}
