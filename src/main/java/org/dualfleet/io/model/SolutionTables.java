package org.dualfleet.io.model;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.api.Resource;
import org.dualfleet.api.Round;
import org.dualfleet.io.store.RunTables;
import org.dualfleet.milp.solver.SolvedBlock;
import org.dualfleet.spark.Frame;

/** The tables that {@code solve} writes. */
public final class SolutionTables {
  private static final StructType SOLUTION =
      new StructType()
          .add("subsystem", StringType)
          .add("variable", StringType)
          .add("value", DoubleType);

  private static final StructType ROWS =
      new StructType()
          .add("row", StringType)
          .add("activity", DoubleType)
          .add("min", DoubleType)
          .add("max", DoubleType)
          .add("shadow_price_max", DoubleType)
          .add("shadow_price_min", DoubleType);

  private static final StructType ROUNDS =
      new StructType()
          .add("round", IntegerType)
          .add("phase", StringType)
          .add("dual_value", DoubleType)
          .add("bound", DoubleType)
          .add("best_objective", DoubleType)
          .add("violation", DoubleType)
          .add("seconds", DoubleType);

  private SolutionTables() {}

  public static Frame solution(SparkSession spark, JavaRDD<SolvedBlock> blocks) {
    return new Frame(
        spark,
        blocks.flatMap(
            block ->
                block
                    .values()
                    .map(
                        value ->
                            RowFactory.create(value.subsystem(), value.variable(), value.value()))
                    .iterator()),
        SOLUTION);
  }

  /** The arrays are by row, and a price is μ − λ. */
  public static Frame rows(
      SparkSession spark, List<Resource> resources, double[] load, double[] prices) {
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < load.length; row++) {
      Resource resource = resources.get(row);
      rows.add(
          RowFactory.create(
              resource.name(),
              load[row],
              RunTables.finite(resource.min()),
              RunTables.finite(resource.max()),
              Math.max(prices[row], 0),
              Math.max(-prices[row], 0)));
    }
    return new Frame(spark, rows, ROWS);
  }

  public static Frame rounds(SparkSession spark, List<Round> rounds) {
    return RunTables.rounds(spark, rounds, ROUNDS);
  }
}
