package org.dualfleet.cli;

import org.dualfleet.ScheduleResult;
import org.dualfleet.Scheduler;
import org.dualfleet.api.Output;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command line of {@link Scheduler}. */
@Command(
    name = "schedule",
    description = "Schedules a fleet at least cost within the grid's limits.",
    customSynopsis =
        "dualfleet schedule --fleet TABLE --prices TABLE (--grid TABLE | --max-kw KW) --out DIR")
final class ScheduleCommand implements Job {
  @Mixin final ConfigOption config = new ConfigOption();
  @Mixin final InputOptions tables = new InputOptions();
  @Mixin final SolverFlags solver = new SolverFlags();
  @Mixin final OutputOptions.Tables destination = new OutputOptions.Tables();

  @Override
  public int run(Context context) {
    ScheduleInput input = tables.input();
    SolverOptions options = solver.options(context.progress());
    Output output = destination.checked(context.spark(), input.locations());
    try (ScheduleResult result = Scheduler.schedule(context.spark(), input, options)) {
      context.progress().stage("Writing the result");
      result.write(output);
      ClosingSummary.print(result.summary(), output, context.out());
    }
    return ExitCode.OK;
  }
}
