package org.dualfleet.cli;

import java.io.PrintWriter;
import org.dualfleet.SolveResult;
import org.dualfleet.Solver;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Model;
import org.dualfleet.api.Output;
import org.dualfleet.api.SolveSummary;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.api.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command line of {@link Solver}. */
@Command(
    name = "solve",
    description = "Solves any MILP whose subsystems are coupled by a few rows.",
    customSynopsis = {
      "dualfleet solve --model FILE [--dec FILE | --coupling REGEX] --out DIR",
      "       dualfleet solve --subsystems TABLE --resources TABLE [--constraints TABLE] --out DIR"
    })
final class SolveCommand implements Job {
  @Mixin final ConfigOption config = new ConfigOption();

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "An MPS or CPLEX LP file, plain or gzipped. Alone, every row couples.")
  @Nullable String mps;

  @Option(
      names = "--dec",
      paramLabel = "FILE",
      description = "The model's blocks, in GCG's .dec format.")
  @Nullable String dec;

  @Option(
      names = "--coupling",
      paramLabel = "REGEX",
      description =
          "Rows couple if this is found in their name; the connected parts that remain are the subsystems.")
  @Nullable String coupling;

  @Option(
      names = "--subsystems",
      paramLabel = "TABLE",
      description = "A row a variable: subsystem, cost or profit, and a column for each resource.")
  @Nullable String subsystems;

  @Option(
      names = "--resources",
      paramLabel = "TABLE",
      description = "A row a coupling row: resource, min, max.")
  @Nullable String resources;

  @Option(
      names = "--constraints",
      paramLabel = "TABLE",
      description =
          "The subsystems' own rows: subsystem, constraint, variable, coefficient, min, max.")
  @Nullable String constraints;

  @Mixin final SolverFlags solver = new SolverFlags();
  @Mixin final OutputOptions.Tables destination = new OutputOptions.Tables();

  @Override
  public int run(Context context) {
    Model model = model();
    SolverOptions options = solver.options(context.progress());
    Output output = destination.checked(context.spark(), model.locations());
    try (SolveResult result = Solver.solve(context.spark(), model, options)) {
      context.progress().stage("Writing the result");
      result.write(output);
      print(result.summary(), output, context.out());
    }
    return ExitCode.OK;
  }

  private Model model() {
    if (mps != null && subsystems == null && resources == null && constraints == null) {
      return new Model.Mps(mps, dec, coupling);
    }
    if (subsystems != null && resources != null && mps == null && dec == null && coupling == null) {
      return new Model.Tables(
          Source.at(subsystems),
          Source.at(resources),
          constraints == null ? null : Source.at(constraints));
    }
    throw new InvalidInputException(
        "Give either --model, perhaps with --dec or --coupling; or --subsystems and --resources, perhaps with --constraints");
  }

  private static void print(SolveSummary summary, Output output, PrintWriter out) {
    Figures.line(out, "status", summary.status());
    Figures.line(
        out,
        "model",
        String.join(
            ", ",
            Figures.count(summary.subsystems(), "subsystem"),
            Figures.count(summary.variables(), "variable"),
            Figures.count(summary.rows(), "coupling row")));
    Figures.line(
        out, "objective", Figures.amount(summary.objective()) + " (" + summary.sense() + "imised)");
    Figures.line(out, "bound", Figures.amount(summary.bound()));
    Figures.line(out, "gap", Figures.percent(summary.gap()));
    Figures.line(
        out,
        "solve",
        ClosingSummary.solve(
            summary.method(), summary.rounds(), summary.seconds(), summary.termination()));
    SolveSummary.Contraction contraction = summary.contraction();
    if (contraction != null) {
      Figures.line(
          out,
          "contraction",
          ClosingSummary.contraction(
              Figures.amount(contraction.rho()),
              contraction.repaired(),
              contraction.performanceBound()));
    }
    if (!summary.applied().isEmpty()) {
      Figures.line(out, "applied", String.join(", ", summary.applied()));
    }
    Figures.line(out, "written to", output.location());
  }
}
