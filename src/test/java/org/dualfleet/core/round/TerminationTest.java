package org.dualfleet.core.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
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
    Cutoff replayed = Cutoff.replaying(2);

    assertThat(Stream.generate(replayed::reached).limit(4))
        .containsExactly(false, false, true, true);
  }

  @Test
  void aDeadlineTravelsAsTheTimeThatIsLeft() throws InterruptedException {
    Deadline sent = Deadline.after(1000);
    byte[] message = SerializationUtils.serialize(sent);
    Thread.sleep(50);

    // It is counted from its arrival, so it cannot have held a reading of the sender's clock.
    Deadline received = SerializationUtils.deserialize(message);
    assertThat(received.nanoTime() - sent.nanoTime()).isGreaterThan(40_000_000);
    assertThat(received.secondsLeft()).isLessThanOrEqualTo(1000);
    assertThat(SerializationUtils.roundtrip(Deadline.NEVER)).isEqualTo(Deadline.NEVER);
  }
}
