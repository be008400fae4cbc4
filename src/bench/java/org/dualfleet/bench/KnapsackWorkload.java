package org.dualfleet.bench;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.LinearConstraint;
import com.google.ortools.modelbuilder.LinearExpr;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.Variable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A multidimensional knapsack after Chu and Beasley: weights from 1 to 1,000, a profit of their
 * mean plus up to 500, and room for a quarter of all.
 */
record KnapsackWorkload(int rows) implements Workload {
  @Override
  public void generate(SparkSession spark, long size, Path instance) {
    String weights = eachRow("int(1 + pmod(xxhash64(id, %1$d), 1000)) AS w%1$d", ", ");
    spark
        .sql(
            """
            SELECT concat('item-', id) AS subsystem,
              (%s) div %d + pmod(xxhash64(id, -1), 500) AS profit, %s
            FROM (SELECT id, %s FROM range(0, %d, 1, 4))
            """
                .formatted(eachRow("w%d", " + "), rows, eachRow("w%d", ", "), weights, size))
        .write()
        .parquet(input(instance).toString());
    spark
        .sql(
            "SELECT concat('w', id) AS resource, %d AS max FROM range(0, %d, 1, 1)"
                .formatted(capacity(size), rows))
        .write()
        .parquet(instance.resolve("resources").toString());
  }

  private static long capacity(long size) {
    return 125 * size;
  }

  private String eachRow(String format, String separator) {
    return IntStream.range(0, rows)
        .mapToObj(format::formatted)
        .collect(Collectors.joining(separator));
  }

  @Override
  public List<String> command(Path instance) {
    return List.of(
        "solve", "--subsystems=" + input(instance), "--resources=" + instance.resolve("resources"));
  }

  @Override
  public Path input(Path instance) {
    return instance.resolve("items");
  }

  @Override
  public Map<String, String> floorQueries(long size, ToLongFunction<String> rowsOf) {
    // The condition reads every column, and keeps as many items as were packed.
    String solution =
        "SELECT subsystem, 'x' AS variable, 1D AS value FROM input WHERE pmod(hash(profit, %s), %d) < %d"
            .formatted(eachRow("w%d", ", "), size, rowsOf.applyAsLong("solution"));
    return Map.of("solution", solution, "rows", Floor.rows(rowsOf), "rounds", Floor.rounds(rowsOf));
  }

  @Override
  public ModelBuilder wholeModel(SparkSession spark, Path instance) {
    Loader.loadNativeLibraries();
    Dataset<Row> items = spark.read().parquet(input(instance).toString());
    long capacity = capacity(items.count());
    ModelBuilder model = new ModelBuilder();
    List<LinearConstraint> limits =
        Stream.generate(() -> model.addLessOrEqual(LinearExpr.constant(0), capacity))
            .limit(rows)
            .toList();
    items
        .toLocalIterator()
        .forEachRemaining(
            item -> {
              Variable packed = model.newBoolVar("");
              packed.setObjectiveCoefficient(item.getLong(1));
              for (int row = 0; row < rows; row++) {
                model
                    .getHelper()
                    .addConstraintTerm(
                        limits.get(row).getIndex(), packed.getIndex(), item.getInt(2 + row));
              }
            });
    model.getHelper().setMaximize(true);
    return model;
  }
}
