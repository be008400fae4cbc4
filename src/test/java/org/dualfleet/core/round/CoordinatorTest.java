package org.dualfleet.core.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Boxes;
import org.dualfleet.core.dual.Certify;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.round.SharedRows.Split;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CoordinatorTest {
  private static final double[] WEIGHTS = {31, 44, 17};
  private static final Task SCATTER =
      context -> {
        for (int box = 0; box < context.block.size(); box++) {
          int shelf = (box * box + context.index) % 3;
          context.planner.respond(box, (row, amount) -> row == shelf ? -9 : 0);
        }
        context.recount();
      };

  private static Coordinator of(Engine engine, double... weights) {
    return new Coordinator(engine, Boxes.Shelves.bearing(weights), SolverOptions.defaults());
  }

  @ParameterizedTest
  @EnumSource(Split.class)
  void allotmentsAddUpToTheLimit(Split split) {
    Coordinator coordinator =
        of(
            new LocalEngine<>(
                List.of(new Boxes(5, 3, 0), new Boxes(30, 3, 0), new Boxes(11, 3, 0))),
            WEIGHTS);
    coordinator.perform(Split.ROOM_BY_SHARE, coordinator.progress.budget(), SCATTER);
    SharedRows shared = coordinator.sharedRows(split);

    List<RowCosts> allotments =
        coordinator.ask(context -> context.rows().allotment(shared, context.index, context.load));

    for (int row = 0; row < WEIGHTS.length; row++) {
      int shelf = row;
      assertThat(allotments.stream().mapToDouble(each -> each.max()[shelf] + each.slack()).sum())
          .as("with the slack that each block has")
          .isBetween(WEIGHTS[row], WEIGHTS[row] + 1e-9);
    }
  }

  @Test
  void theIncumbentIsOnlyReplacedByCheaperPlans() {
    LocalEngine<Boxes.Places> engine = new LocalEngine<>(List.of(new Boxes(3, 3, 0)));
    Coordinator coordinator = of(engine, 5, 9, 9);
    for (int shelf : new int[] {2, 1, 0, 2}) {
      coordinator.candidateRound(
          "test",
          Split.ROOM_BY_SHARE,
          coordinator.progress.budget(),
          context -> {
            IntStream.range(0, 3)
                .forEach(
                    box -> context.planner.respond(box, (row, amount) -> row == shelf ? -9 : 0));
            context.recount();
          });
    }

    assertThat(coordinator.conclude().cost()).isEqualTo(6);
    assertThat(engine.state(0).plans().shelf()).containsOnly(1);
  }

  @Test
  void aRoundThatProvesABoundReportsNoOwnRow() {
    LocalEngine<Boxes.Places> engine = new LocalEngine<>(List.of(new Boxes(9, 5000, 0)));
    Coordinator coordinator = of(engine, DoubleStream.generate(() -> 4).limit(5000).toArray());
    RoundStep step =
        new RoundStep(
            coordinator.sharedRows(Split.ROOM_BY_SHARE), List.of(new Certify()), Deadline.NEVER);

    RoundStep.Report report = engine.ask(step).get(0);

    assertThat(report.result().dualValue()).isEqualTo(9);
    assertThat(SerializationUtils.serialize(report)).hasSizeLessThan(1000);
  }
}
