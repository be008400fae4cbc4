package org.dualfleet.cli;

import static org.dualfleet.cli.Figures.line;

import java.io.PrintWriter;
import org.dualfleet.Verifier;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command line of {@link Verifier}. */
@Command(
    name = "verify",
    description = {
      "Replays a stored run against its inputs, with none of the solver's code.",
      "Give the inputs as the run got them, or its --config file; the horizon defaults to the run's."
    },
    customSynopsis =
        "dualfleet verify --fleet TABLE --prices TABLE (--grid TABLE | --max-kw KW) --run DIR")
final class VerifyCommand implements Job {
  @Mixin final ConfigOption config = new ConfigOption();

  @Option(names = "--run", required = true, paramLabel = "DIR", description = "The run to check.")
  String run = "";

  @Mixin final InputOptions tables = new InputOptions();

  @Override
  public int run(Context context) {
    ScheduleInput input = tables.input();
    Verification found = Verifier.verify(context.spark(), input, run, context.progress());
    found.breaches().forEach(context.progress()::error);
    PrintWriter out = context.out();
    line(out, "status", found.passed() ? "ok" : "failed");
    line(out, "fleet", Figures.count(found.vehicles(), "vehicle"));
    line(out, "breaches", breaches(found));
    line(out, "cost", Figures.amount(found.cost()));
    line(out, "lower bound", Figures.amount(found.lowerBound()));
    found.notes().forEach(note -> line(out, "note", note));
    return found.passed() ? ExitCode.OK : ExitCode.NO_SOLUTION;
  }

  private static String breaches(Verification found) {
    int shown = found.breaches().size();
    return Figures.format("%,d", found.breachCount())
        + (shown < found.breachCount() ? ", of which the first " + shown + " are shown" : "");
  }
}
