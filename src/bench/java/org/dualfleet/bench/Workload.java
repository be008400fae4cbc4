package org.dualfleet.bench;

import com.google.ortools.modelbuilder.ModelBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.apache.spark.sql.SparkSession;

/** A family of instances for {@link ScaleTable}, which lists the cases of each. */
interface Workload {
  /** Writes an instance of this many vehicles or items into a folder that does not exist yet. */
  void generate(SparkSession spark, long size, Path instance);

  /** The command of dualfleet that solves it, without {@code --out}. */
  List<String> command(Path instance);

  /** The large Parquet table of the instance, which the {@link Floor} reads as {@code input}. */
  Path input(Path instance);

  /** The arguments that tell the {@link Floor} what to read. */
  default List<String> floorInputs(Path instance) {
    return List.of("--view", input(instance).toString());
  }

  /**
   * For each table of the result, SQL that makes one of the same size without solving anything.
   *
   * @param rowsOf the rows that dualfleet wrote to a table
   */
  Map<String, String> floorQueries(long size, ToLongFunction<String> rowsOf);

  /** The instance as one MILP, for the {@link Peer}s. */
  ModelBuilder wholeModel(SparkSession spark, Path instance);

  /** Those that are worth trying on it. */
  default List<Peer> peers() {
    return List.of(Peer.values());
  }
}
