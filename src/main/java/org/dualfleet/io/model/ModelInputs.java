package org.dualfleet.io.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Model;
import org.dualfleet.api.Resource;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.milp.model.ModelBatch;
import org.dualfleet.milp.model.Piece;
import org.dualfleet.spark.Box;
import org.dualfleet.spark.Sessions;

/**
 * A model in pieces, from any of its sources.
 *
 * @param batches with costs to be minimised; recomputable until this is closed
 * @param solved about how many subsystems need a MILP solver, or one of the user's
 */
public record ModelInputs(
    List<Resource> resources,
    boolean maximize,
    JavaRDD<Box<ModelBatch>> batches,
    long variables,
    long solved,
    Runnable release)
    implements AutoCloseable {

  public static ModelInputs read(SparkSession spark, Model model, Listener listener) {
    if (model instanceof Model.Mps mps) {
      return read(spark, mps, listener);
    }
    return model instanceof Model.Tables tables
        ? ModelTables.read(spark, tables, listener)
        : of((Model.Custom) model);
  }

  private static ModelInputs read(SparkSession spark, Model.Mps mps, Listener listener) {
    Configuration hadoop = Sessions.hadoop(spark);
    TextFile file = new TextFile(hadoop, "model", mps.location());
    MpsModel model =
        LpReader.recognises(file) ? LpReader.read(file) : MpsReader.read(file, listener);
    Map<MpsModel.Row, String> owners = Map.of();
    if (mps.dec() != null) {
      owners = DecReader.read(new TextFile(hadoop, "dec", mps.dec()), model);
    } else if (mps.coupling() != null) {
      owners = Decomposition.connectedParts(model, mps.coupling());
    }
    List<String> closed = Slacks.close(model, owners.keySet());
    if (!closed.isEmpty()) {
      listener.warning(
          "these variables have no bound of their own, and get one that keeps the optimum: "
              + Fault.quote(closed));
    }
    Decomposition decomposition = new Decomposition(model, owners);
    List<ModelBatch> batches = decomposition.batches();
    return new ModelInputs(
        decomposition.resources(),
        model.maximize,
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(batches.stream().map(Box::new).toList(), batches.size()),
        model.columns.size(),
        batches.stream().flatMap(ModelInputs::solvedIn).distinct().count(),
        () -> {});
  }

  static Stream<String> solvedIn(ModelBatch batch) {
    return batch.terms().stream()
        .filter(Piece.Term::suggestsSolver)
        .map(Piece::subsystem)
        .distinct();
  }

  private static ModelInputs of(Model.Custom custom) {
    Map<String, Integer> rows = new HashMap<>();
    for (Resource resource : custom.resources()) {
      if (rows.put(resource.name(), rows.size()) != null) {
        throw new InvalidInputException(
            "the resource " + Fault.quote(resource.name()) + " is there twice; keep one");
      }
    }
    long count = custom.subsystems().count();
    if (count == 0) {
      throw new InvalidInputException("there are no subsystems; give at least one");
    }
    return new ModelInputs(
        custom.resources(),
        false,
        custom.subsystems().map(subsystem -> new Box<>(ModelBatch.of(subsystem, rows))),
        count,
        count,
        () -> {});
  }

  public JavaRDD<Piece> pieces() {
    return batches.flatMap(batch -> batch.content().pieces().iterator());
  }

  @Override
  public void close() {
    release.run();
  }
}
