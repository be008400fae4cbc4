package org.dualfleet.core.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.dualfleet.api.SolverOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminationTest {
  @ParameterizedTest
  @CsvSource({"true,0,0,GAP", "false,0,0,MAX_ROUNDS", "false,3,0,TIME_LIMIT", "false,3,9,STALLED"})
  void followsFromWhatIsLeft(boolean closed, int rounds, double seconds, Termination reason) {
    assertThat(Termination.of(closed, rounds, seconds)).isEqualTo(reason);
  }

  @Test
  void askingWhetherARoundIsAllowedChangesNothing() {
    Progress progress = new Progress(SolverOptions.defaults().withMaxRounds(2), bound -> bound);

    assertThat(progress.budget().part(1, 2).allowsRound()).isFalse();
    assertThat(progress.budget().roundsLeft()).isEqualTo(2);
    progress.record("test", 0, 0);
    progress.record("test", 0, 0);
    assertThat(progress.budget().allowsRound()).isFalse();
  }

  @Test
  void aReplayedDeadlinePassesAtTheSameCheck() {
    Deadline replayed = Deadline.replaying(2);

    assertThat(Stream.generate(replayed::passed).limit(4))
        .containsExactly(false, false, true, true);
  }
}
