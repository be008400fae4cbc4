package org.dualfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.dualfleet.api.Round;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final StringWriter text = new StringWriter();
  private long nanos;
  private final Progress progress = new Progress(new PrintWriter(text), () -> nanos);

  @Test
  void showsTheFirstRoundOneASecondAndTheLast() {
    for (int round = 1; round <= 25; round++) {
      progress.round(new Round(round, "dual", 0, 990, 1000, 0, nanos / 1e9));
      nanos += 100_000_000;
    }
    progress.stage("Writing");
    progress.close();
    assertThat(text.toString().lines().map(line -> line.strip().split(" +")[0]))
        .containsExactly("round", "1", "11", "21", "25", "Writing");
    assertThat(text.toString()).containsPattern("25 +dual +990.00 +1,000.00 +1.0000 % +0.00 +2.4");
  }

  @Test
  void aLongStageIsNeverSilentForTenSeconds() {
    progress.stage("Reading");
    for (int second = 1; second <= 20; second++) {
      nanos += 1_000_000_000;
      progress.beat();
    }
    assertThat(text.toString().lines())
        .containsExactly("Reading", "Reading, for 8 s", "Reading, for 16 s");
  }

  @Test
  void figuresThatDoNotExistYetAreDashes() {
    progress.round(new Round(1, "dual", 0, Double.NEGATIVE_INFINITY, Double.NaN, 7.5, 0));
    assertThat(text.toString()).containsPattern("1 +dual +- +- +- +7.5000");
  }
}
