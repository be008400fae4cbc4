package org.dualfleet.core.primal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Boxes;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.round.Coordinator;
import org.dualfleet.core.round.LocalEngine;
import org.dualfleet.core.round.RoundResult;
import org.dualfleet.core.round.SharedRows.Split;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Boxes of weight 1, 2 and 3 on the middle one of three shelves, of which the cheapest bears 4. */
class TrialTest {
  private static RowCharges onto(int shelf) {
    return (row, amount) -> row == shelf ? -9 : 0;
  }

  @ParameterizedTest(name = "boxes {0} and {1} to shelf {2}")
  @CsvSource({"0,2,0,CHEAPER,4,2", "1,2,0,UNDONE,0,6", "0,1,2,UNDONE,0,6", "0,1,1,KEPT,0,6"})
  void staysOnlyIfItFitsAndLosesNothing(
      int first,
      int second,
      int shelf,
      Trial.Outcome outcome,
      double cheapLoad,
      double middleLoad) {
    Coordinator coordinator =
        new Coordinator(
            new LocalEngine<>(List.of(new Boxes(3, 3, 0))),
            Boxes.Shelves.bearing(4, 6, 5),
            SolverOptions.defaults());

    RoundResult result =
        coordinator.perform(
            Split.ROOM_BY_SHARE,
            coordinator.progress.budget(),
            context -> {
              IntStream.range(0, 3).forEach(box -> context.planner.respond(box, onto(1)));
              context.recount();
              Trial trial = new Trial(context);
              trial.takeOut(first);
              trial.takeOut(second);
              trial.putBack(first, onto(shelf));
              trial.putBack(second, onto(shelf));

              assertThat(trial.conclude()).isEqualTo(outcome);
              assertThat(context.load).containsExactly(cheapLoad, middleLoad, 0);
            });

    assertThat(result.cost()).isEqualTo(cheapLoad > 0 ? 4 : 6);
  }
}
