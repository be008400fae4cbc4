package org.dualfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class MainTest extends SparkTest {
  private static final String SAMPLE = "--config=conf/overnight.conf";

  @TempDir Path folder;

  @Test
  void verifyFindsABreachOfTighterLimits() {
    assertThat(run("generate", "--vehicles=20", "--format=csv", "--out", folder + "/in").out())
        .contains("20 vehicles");
    String fleet = "--fleet=" + folder + "/in/fleet";
    String prices = "--prices=" + folder + "/in/prices";
    Path out = folder.resolve("run");
    assertThat(run("schedule", fleet, prices, "--max-kw=60", "--out", out).exitCode()).isZero();
    Outcome verify = run("verify", fleet, prices, "--max-kw=10", "--run", out);
    assertThat(verify.exitCode()).isEqualTo(3);
    assertThat(verify.err()).contains("max_kw");
  }

  @Test
  void aShortfallUnderRequireTargetsIsExit3AndWritesNothing() throws IOException {
    Path fleet =
        Files.writeString(folder.resolve("f.csv"), "vehicle_id,power_kw,energy_kwh\na,1,99");
    Path out = folder.resolve("out");
    Outcome outcome =
        run("schedule", SAMPLE, "--fleet", fleet, "--max-kw=9", "--require-targets", "--out", out);
    assertRefused(outcome, 3, "--require-targets");
    assertThat(out).doesNotExist();
  }

  @Test
  void aTakenOutIsRefusedBeforeTheInputIsRead() throws IOException {
    Files.writeString(folder.resolve("thesis.tex"), "years of work");
    Outcome outcome = run("schedule", SAMPLE, "--fleet=absent.csv", "--out", folder);
    assertRefused(outcome, 2, folder.toString());
    assertThat(outcome.err()).doesNotContain("absent.csv");
  }

  @Test
  void aConfigFileMayBeAUri() throws IOException {
    Path file = Files.writeString(folder.resolve("c"), "vehicles = 1\nout = made");
    assertThat(run("generate", "--config", "file:" + file).exitCode()).isZero();
    assertThat(folder.resolve("made/fleet")).isDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--version=x | --version",
        "shedule | dualfleet schedule",
        "schedule | --fleet",
        "schedule --fleet f --prices p --out o | either --grid",
        "schedule --config absent.conf | absent.conf cannot be read",
        "schedule " + SAMPLE + " --timezon UTC | --timezone",
        "schedule " + SAMPLE + " --timezone Mars | such as Europe/Berlin",
        "schedule " + SAMPLE + " --time-limit soon | such as 90",
        "schedule " + SAMPLE + " --gap 5 | --gap is 5.0",
        "schedule " + SAMPLE + " --config other | only once",
        "generate --vehicles 10 --v2g 30 --out o | such as 0.3",
        "generate --vehicles 10 --feeders 11 --out o | give 1 to 10",
        "generate --vehicles 30000000 --sites 20000000 --out o | give 1 to 19999999",
        "generate --vehicles 10 --homes --sites 2 --out o | --sites and --homes are both given",
        "generate --vehicles 20000000 --homes --out o | with --homes give 1 to 19598000",
        "generate --vehicles 0 --out o | --vehicles is 0",
        "ocpp --run r --version 3 --out o | 2.0.1"
      })
  void badOptionsAreExit2(String line, String message) {
    assertRefused(run((Object[]) line.split(" ")), 2, message);
  }

  @Test
  void noCommandIsExit2() {
    assertRefused(run(), 2, "Give a command: schedule, verify");
  }

  @Test
  void ourErrorOnAnExecutorKeepsItsCodeAndAnyOtherShowsItsStack() {
    Throwable wrapped =
        catchThrowable(
            () ->
                jsc()
                    .parallelize(List.of(7))
                    .foreach(
                        row -> {
                          throw new InvalidInputException("row " + row + " is bad");
                        }));
    StringWriter err = new StringWriter();
    assertThat(ExitCode.report(wrapped, new PrintWriter(err))).isEqualTo(2);
    assertThat(err).hasToString("error: row 7 is bad\n");
    assertThat(ExitCode.report(new OutOfMemoryError(), new PrintWriter(err))).isEqualTo(1);
    assertThat(err.toString()).contains("\tat ", "--driver-memory");
  }

  @Test
  void helpAndDocsNameEveryOption() throws IOException {
    String docs = Files.readString(Path.of("docs/commands.md"));
    for (CommandLine command : Main.commandLine().getSubcommands().values()) {
      List<String> names =
          command.getCommandSpec().options().stream().map(option -> option.longestName()).toList();
      Outcome help = run(command.getCommandName(), "--help");
      assertThat(help.exitCode()).isZero();
      assertThat(help.out()).contains(names);
      assertThat(docs).contains(names);
    }
  }

  private Outcome run(Object... args) {
    return Outcome.of(spark(), args);
  }

  private static void assertRefused(Outcome outcome, int exitCode, String message) {
    assertThat(outcome.exitCode()).as(outcome.err()).isEqualTo(exitCode);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("error: ", message).doesNotContain("\tat ", "Exception");
  }

  @Test
  void theLaunchersRehearsalGetsThroughEveryCommand(@TempDir Path folder) {
    Rehearsal.perform(new Session(spark()), folder.toString());

    assertThat(folder.resolve("ocpp/_SUCCESS")).exists();
  }
}
