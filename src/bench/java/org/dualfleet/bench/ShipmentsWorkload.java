package org.dualfleet.bench;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.LinearConstraint;
import com.google.ortools.modelbuilder.LinearExpr;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.Variable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/**
 * The paper's partial shipments, as an MPS file. A customer orders 5 of 25 products, and is sent at
 * least 60 % of each order or nothing. The stock covers 30 to 50 % of what is ordered.
 */
record ShipmentsWorkload() implements Workload {
  private static final int PRODUCTS = 25;
  private static final int ORDERS = 5;
  private static final double LEAST_SHARE = 0.6;

  @Override
  public void generate(SparkSession spark, long size, Path instance) {
    spark
        .sql("SELECT concat('served', id) AS subsystem FROM range(0, %d, 1, 1)".formatted(size))
        .write()
        .parquet(input(instance).toString());
    if (!draw(size).writeToMpsFile(file(instance), false)) {
      throw new IllegalStateException("Cannot write " + file(instance));
    }
  }

  private static ModelBuilder draw(long customers) {
    Loader.loadNativeLibraries();
    Random random = new Random(1);
    ModelBuilder model = new ModelBuilder();
    List<LinearConstraint> stocks =
        IntStream.range(0, PRODUCTS)
            .mapToObj(
                product ->
                    model.addLessOrEqual(LinearExpr.constant(0), 0).withName("stock" + product))
            .toList();
    double[] ordered = new double[PRODUCTS];
    for (long customer = 0; customer < customers; customer++) {
      Variable served = model.newBoolVar("served" + customer);
      served.setObjectiveCoefficient(-random.nextInt(1, 101));
      for (int product : random.ints(0, PRODUCTS).distinct().limit(ORDERS).toArray()) {
        String name = customer + "_" + product;
        int order = random.nextInt(1, 101);
        ordered[product] += order;
        Variable sent = model.newNumVar(0, Double.POSITIVE_INFINITY, "sent" + name);
        sent.setObjectiveCoefficient(-random.nextInt(10, 151) / 100.0);
        model.addLessOrEqual(sent, LinearExpr.term(served, order)).setName("most" + name);
        model
            .addGreaterOrEqual(sent, LinearExpr.term(served, LEAST_SHARE * order))
            .setName("least" + name);
        model.getHelper().addConstraintTerm(stocks.get(product).getIndex(), sent.getIndex(), 1);
      }
    }
    for (int product = 0; product < PRODUCTS; product++) {
      stocks.get(product).setUpperBound(Math.rint(ordered[product] * random.nextDouble(0.3, 0.5)));
    }
    return model;
  }

  private static String file(Path instance) {
    return instance.resolve("shipments.mps").toString();
  }

  @Override
  public List<String> command(Path instance) {
    return List.of("solve", "--model=" + file(instance), "--coupling=^stock");
  }

  /** The floor cannot read MPS, and gets the customers' names. */
  @Override
  public Path input(Path instance) {
    return instance.resolve("customers");
  }

  @Override
  public Map<String, String> floorQueries(long size, ToLongFunction<String> rowsOf) {
    String solution =
        "SELECT subsystem, concat('sent', id) AS variable, sqrt(id) AS value FROM input, range(%d) LIMIT %d"
            .formatted(ORDERS + 1, rowsOf.applyAsLong("solution"));
    return Map.of("solution", solution, "rows", Floor.rows(rowsOf), "rounds", Floor.rounds(rowsOf));
  }

  @Override
  public ModelBuilder wholeModel(SparkSession spark, Path instance) {
    return draw(spark.read().parquet(input(instance).toString()).count());
  }

  @Override
  public List<Peer> peers() {
    return List.of(Peer.HIGHS);
  }
}
