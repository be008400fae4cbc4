package org.dualfleet.bench;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Auto;
import org.dualfleet.core.contraction.Contraction;
import org.dualfleet.core.round.Engine;
import org.dualfleet.core.round.LocalEngine;
import org.dualfleet.core.round.Solution;
import org.dualfleet.ev.block.Fleet;
import org.dualfleet.ev.block.GridProblem;
import org.dualfleet.ev.block.Member;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.io.generate.Scenario;
import org.dualfleet.io.generate.Table;

/**
 * An instance that {@code generate} would write, solved on one thread by the engine's local twin.
 * The blocks and rounds are those of {@code schedule}, without a Spark job for each round.
 */
final class PaperInstance {
  private static final Horizon HORIZON = new Horizon(Instant.EPOCH, 20, 24);
  private static final double SMOOTH_TROUGH_SLOT = 15.3;

  private final List<Member> members;
  private final Grid grid;
  private final long[] vehiclesPerNode;
  private final Tariff drawn;

  PaperInstance(Scenario paper) {
    Table fleet = paper.fleet();
    StructType columns = StructType.fromDDL(fleet.schema());
    members =
        LongStream.range(0, fleet.rows())
            .mapToObj(index -> Member.of(stay(fleet.rowAt().row(index), columns), HORIZON))
            .toList();
    vehiclesPerNode = new long[] {fleet.rows()};
    drawn = new Tariff(bySlot(paper.prices(), "price"), bySlot(paper.prices(), "sell_price"));
    grid =
        new Grid(
            new String[] {"grid"},
            new int[] {Grid.NO_PARENT},
            HORIZON.slots(),
            bySlot(paper.grid(), "max_kw"),
            bySlot(paper.grid(), "min_kw"),
            new double[HORIZON.slots()]);
  }

  Solution auto() {
    return Auto.solve(engine(drawn), problem(), SolverOptions.defaults());
  }

  Contraction.Result contractionAtDrawnPrices() {
    return Contraction.solve(engine(drawn), problem(), SolverOptions.defaults(), null);
  }

  /**
   * The paper's range of prices as a curve: from 35 down to 19 after five hours, and partly back.
   */
  Contraction.Result contractionAtSmoothPrices() {
    double[] buy =
        IntStream.range(0, HORIZON.slots())
            .mapToDouble(slot -> 27 + 8 * Math.cos(Math.PI * slot / SMOOTH_TROUGH_SLOT))
            .toArray();
    Tariff smooth = new Tariff(buy, Arrays.stream(buy).map(price -> 1.1 * price).toArray());
    return Contraction.solve(engine(smooth), problem(), SolverOptions.defaults(), null);
  }

  private GridProblem problem() {
    return new GridProblem(grid, HORIZON, vehiclesPerNode);
  }

  private Engine engine(Tariff tariff) {
    Fleet fleet = new Fleet(HORIZON, tariff, grid, vehiclesPerNode);
    return new LocalEngine<>(fleet.pack(members));
  }

  /** The last row holds for the remaining slots. */
  private static double[] bySlot(Table table, String column) {
    int index = StructType.fromDDL(table.schema()).fieldIndex(column);
    return IntStream.range(0, HORIZON.slots())
        .mapToDouble(slot -> table.rowAt().row(Math.min(slot, table.rows() - 1)).getDouble(index))
        .toArray();
  }

  private static Stay stay(Row row, StructType columns) {
    return new Stay(
        row.getString(columns.fieldIndex("vehicle_id")),
        /* node= */ 0,
        HORIZON.start().getEpochSecond(),
        HORIZON.end().getEpochSecond(),
        row.getDouble(columns.fieldIndex("power_kw")),
        row.getDouble(columns.fieldIndex("discharge_kw")),
        row.getDouble(columns.fieldIndex("capacity_kwh")),
        row.getDouble(columns.fieldIndex("initial_kwh")),
        row.getDouble(columns.fieldIndex("target_kwh")),
        row.getDouble(columns.fieldIndex("min_kwh")),
        row.getDouble(columns.fieldIndex("charge_efficiency")),
        row.getDouble(columns.fieldIndex("discharge_efficiency")),
        /* minRunMinutes= */ 0,
        /* maxStarts= */ 0,
        /* wearPerMwh= */ 0,
        /* measuredKwh= */ Double.NaN,
        /* connector= */ 0,
        /* history= */ null);
  }
}
