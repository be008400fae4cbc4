package org.dualfleet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The jar's entry point. */
@Command(
    name = "dualfleet",
    description = "Schedules very large electric-vehicle fleets under grid limits, on Spark.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      ScheduleCommand.class,
      VerifyCommand.class,
      GenerateCommand.class,
      SolveCommand.class,
      OcppCommand.class
    },
    footer = {
      "",
      "'dualfleet COMMAND --help' lists a command's options. submit/dualfleet also takes",
      "those of spark-submit, such as --master, --conf KEY=VALUE and --driver-memory 8g.",
      "",
      "Exit codes: 0 done, 2 bad options or input, 3 no result that keeps every limit",
      "(verify: a breach), 1 anything else, such as a fault of the store: try again."
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE,
      description = "Shows this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Shows the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    int exitCode;
    try (Session session = new Session();
        Interrupts interrupts = new Interrupts(session)) {
      exitCode = run(session, new PrintWriter(System.out, true, UTF_8), interrupts.err(), args);
    }
    // YARN takes any System.exit in cluster mode for a failure, so success simply returns.
    if (exitCode != ExitCode.OK) {
      System.exit(exitCode);
    }
  }

  /** Runs a command line and returns its exit code. */
  static int run(Session session, PrintWriter out, PrintWriter err, String... args) {
    Timer heart = new Timer("dualfleet progress", true);
    try (Progress progress = new Progress(err, System::nanoTime)) {
      heart.schedule(
          new TimerTask() {
            @Override
            public void run() {
              progress.beat();
            }
          },
          1000,
          1000);
      CommandLine line = commandLine();
      ParseResult parsed = line.parseArgs(Arguments.withConfig(line, args, session));
      return execute(parsed, new Job.Context(session, progress, out));
    } catch (Exception | OutOfMemoryError failure) { // Spark throws checked ones undeclared
      return ExitCode.report(failure, err);
    } finally {
      heart.cancel();
      out.flush();
      err.flush();
    }
  }

  static CommandLine commandLine() {
    CommandLine line =
        new CommandLine(new Main())
            .setExpandAtFiles(false)
            .setUsageHelpWidth(100)
            .setUsageHelpLongOptionsMaxWidth(30);
    Values.registerWith(line);
    for (CommandLine command : line.getSubcommands().values()) {
      command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
    }
    return line;
  }

  private static int execute(ParseResult parsed, Job.Context context) {
    for (CommandLine line : parsed.asCommandLineList()) {
      if (line.isUsageHelpRequested()) {
        line.usage(context.out());
        return ExitCode.OK;
      }
    }
    if (parsed.isVersionHelpRequested()) {
      String version = Main.class.getPackage().getImplementationVersion();
      context.out().println("dualfleet " + Objects.requireNonNullElse(version, "(not packaged)"));
      return ExitCode.OK;
    }
    CommandLine line = parsed.commandSpec().commandLine();
    if (!parsed.hasSubcommand()) {
      throw new ParameterException(
          line, "Give a command: " + String.join(", ", line.getSubcommands().keySet()));
    }
    return ((Job) parsed.subcommand().commandSpec().userObject()).run(context);
  }
}
