package org.dualfleet.io.store;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.api.Round;
import org.dualfleet.ev.block.Member;
import org.dualfleet.ev.block.Outcome;
import org.dualfleet.ev.block.PlannedBlock;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.spark.Frame;
import org.jspecify.annotations.Nullable;

/** Makes a run's tables, with the columns of {@link RunSchemas}, from its plans and rounds. */
public final class RunTables {

  private RunTables() {}

  public static Frame schedule(SparkSession spark, JavaRDD<PlannedBlock> blocks) {
    return new Frame(
        spark,
        blocks.flatMap(
            block ->
                block
                    .outcomes()
                    .<Row>mapMulti(
                        (outcome, rows) -> {
                          for (Outcome.Run run : outcome.runs()) {
                            rows.accept(
                                RowFactory.create(
                                    outcome.member().id(),
                                    run.start(),
                                    run.end(),
                                    run.powerKw(),
                                    run.energyKwh()));
                          }
                        })
                    .iterator()),
        RunSchemas.SCHEDULE);
  }

  public static Frame vehicles(SparkSession spark, JavaRDD<PlannedBlock> blocks, Grid grid) {
    String[] nodes = grid.names();
    return new Frame(
        spark,
        blocks.flatMap(
            block -> block.outcomes().map(outcome -> vehicle(outcome, nodes)).iterator()),
        RunSchemas.VEHICLES);
  }

  private static Row vehicle(Outcome outcome, String[] nodes) {
    Member member = outcome.member();
    Stay.History history = member.history();
    return RowFactory.create(
        member.id(),
        nodes[member.vehicle().node()],
        outcome.cost(),
        outcome.initialKwh(),
        outcome.finalKwh(),
        outcome.shortfallKwh(),
        outcome.shortfallReason(),
        given(member.outlet().connector()),
        history == null ? 0 : history.starts(),
        history == null ? 0 : history.runMinutes(),
        member.arrival(),
        member.departure(),
        finite(member.tripKwh()),
        finite(outcome.tripBeforeKwh()),
        given(member.outlet().station()),
        given(member.outlet().evse()),
        given(member.outlet().phases()));
  }

  static @Nullable Integer given(int number) {
    return number == 0 ? null : number;
  }

  static @Nullable String given(String text) {
    return text.isEmpty() ? null : text;
  }

  /** The history of any solve; {@code schema} has the columns of {@link Round}, in its order. */
  public static Frame rounds(SparkSession spark, List<Round> rounds, StructType schema) {
    return new Frame(
        spark,
        rounds.stream()
            .map(
                round ->
                    RowFactory.create(
                        round.round(),
                        round.phase(),
                        finite(round.dualValue()),
                        finite(round.lowerBound()),
                        finite(round.bestCost()),
                        finite(round.violation()),
                        round.seconds()))
            .toList(),
        schema);
  }

  /** A figure that is absent or not finite is stored as null. */
  public static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
