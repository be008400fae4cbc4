package org.dualfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ArgumentsTest {
  private static final String BASE =
      """
      \uFEFF# tonight
      fleet = "my cars.csv"
      prices: table:market.prices
      grid = hdfs:///grids/north
      --out ../out
      """;

  @TempDir Path folder;

  @Test
  void relativePathsStartFromTheFileAndOthersStayAsTheyAre() throws IOException {
    ScheduleCommand command = parse("schedule", "");
    assertThat(command.tables.input().locations())
        .containsExactly(folder + "/my cars.csv", "table:market.prices", "hdfs:///grids/north");
    assertThat(command.destination.location).isEqualTo(folder.getParent() + "/out");
  }

  @Test
  void theCommandLineWins() throws IOException {
    ScheduleCommand command =
        parse(
            "schedule",
            "gap = 0.1\ntime-limit = 1.5m\noverwrite\nrequire-targets = false",
            "--gap=0.2",
            "--fleet=here.csv",
            "--overwrite=false");
    assertThat(command.solver.options(Listener.SILENT).gap()).isEqualTo(0.2);
    assertThat(command.solver.timeLimit).isEqualTo(Duration.ofSeconds(90));
    assertThat(command.tables.fleet).isEqualTo("here.csv");
    assertThat(command.tables.requireTargets).isFalse();
    assertThat(command.destination.overwrite).isFalse();
  }

  @Test
  void aLimitOnTheCommandLineDisplacesTheFilesGrid() throws IOException {
    ScheduleCommand command = parse("schedule", "", "--max-kw", "50", "--min-kw", "-50");
    assertThat(command.tables.input().describe())
        .containsEntry("min-kw", -50.0)
        .doesNotContainKey("grid");
  }

  @Test
  void repeatableKeysAddUpWithTheCommandLine() throws IOException {
    ScheduleCommand command =
        parse(
            "schedule",
            "column = vehicle_id=Session #\ncolumn = node=garage",
            "--column=node=site",
            "--column=arrival=a=b");
    assertThat(command.tables.columns)
        .isEqualTo(Map.of("vehicle_id", "Session #", "node", "site", "arrival", "a=b"));
  }

  @Test
  void verifyTakesTheFileOfASchedule() throws IOException {
    VerifyCommand command = parse("verify", "gap = 0.1\noverwrite = true");
    assertThat(command.run).isEqualTo(folder.getParent() + "/out");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "max_kw = 5 | schedule has no key 'max_kw'; did you mean 'max-kw'?",
        "colour-scheme = red | its keys are fleet, prices,",
        "master = yarn | Spark's settings go on the command line",
        "config = other.conf | has no key 'config'",
        "fleet = again.csv | 'fleet' stands twice",
        "seed = | 'seed' has no value",
        "gap = tight | 'tight'; give a number",
        "method = simplex | give auto or contraction",
        "overwrite = perhaps | 'perhaps'",
        "column = node | OURS=THEIRS",
        "[section] | not of the form 'key = value'"
      })
  void aFaultNamesItsLine(String entry, String message) {
    assertThatThrownBy(() -> parse("schedule", entry))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(folder + "/night.conf, line 6: ")
        .hasMessageContaining(message);
  }

  @SuppressWarnings("unchecked")
  private <T extends Job> T parse(String command, String more, String... options)
      throws IOException {
    Path file = Files.writeString(folder.resolve("night.conf"), BASE + more);
    List<String> args = new ArrayList<>(List.of(command, "--config", file.toString()));
    args.addAll(List.of(options));
    CommandLine line = Main.commandLine();
    String[] merged = Arguments.withConfig(line, args.toArray(String[]::new), new Session());
    return (T) line.parseArgs(merged).subcommand().commandSpec().userObject();
  }
}
