package org.dualfleet.io.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Model;
import org.dualfleet.api.Resource;
import org.dualfleet.api.Source;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Header;
import org.dualfleet.io.read.table.KnownNames;
import org.dualfleet.io.read.table.Packer;
import org.dualfleet.io.read.table.ReadOptions;
import org.dualfleet.io.read.table.Scan;
import org.dualfleet.io.read.table.Table;
import org.dualfleet.milp.model.ModelBatch;
import org.dualfleet.spark.Box;

/** Reads a model from its tables: the resources on the driver, the others on the executors. */
final class ModelTables {
  private final SparkSession spark;
  private final Listener listener;
  private final List<Scan<?>> scans = new ArrayList<>();

  private ModelTables(SparkSession spark, Listener listener) {
    this.spark = spark;
    this.listener = listener;
  }

  static ModelInputs read(SparkSession spark, Model.Tables tables, Listener listener) {
    ModelTables reader = new ModelTables(spark, listener);
    boolean whole = false;
    try {
      ModelInputs inputs = reader.read(tables);
      whole = true;
      return inputs;
    } finally {
      if (!whole) {
        reader.release();
      }
    }
  }

  private ModelInputs read(Model.Tables tables) {
    List<Resource> resources =
        resources(open("resources", tables.resources(), List.of("resource", "min", "max")));
    Table table = open("subsystems", tables.subsystems(), VariableColumns.NAMES);
    VariableColumns columns = VariableColumns.of(table.header(), resources);
    JavaRDD<Box<ModelBatch>> batches = scan(table, columns.all(), columns::packer);
    long variables =
        batches.map(batch -> (long) batch.content().variables().size()).fold(0L, Long::sum);
    if (variables == 0) {
      throw new InvalidInputException(
          table.header().table() + " has no rows; give one for each variable");
    }
    long solved = 0;
    if (tables.constraints() != null) {
      Table ofTerms = open("constraints", tables.constraints(), TermColumns.NAMES);
      TermColumns termColumns = TermColumns.of(ofTerms.header());
      JavaRDD<Box<ModelBatch>> terms = scan(ofTerms, termColumns.all(), termColumns::packer);
      solved =
          terms
              .flatMap(batch -> ModelInputs.solvedIn(batch.content()).iterator())
              .distinct()
              .count();
      batches = batches.union(terms);
    }
    return new ModelInputs(
        resources, columns.maximize(), batches, variables, solved, this::release);
  }

  private Table open(String role, Source source, List<String> names) {
    return Table.open(spark, role, source, ReadOptions.NONE, KnownNames.of(names));
  }

  private JavaRDD<Box<ModelBatch>> scan(
      Table table, List<Column> columns, Packer.Factory<ModelBatch> packers) {
    table.header().warnOfNearMisses(columns, listener);
    Scan<ModelBatch> scan = table.scan(columns, packers);
    scans.add(scan);
    scan.warnings().forEach(listener::warning);
    return scan.packed().map(Box::new);
  }

  private List<Resource> resources(Table table) {
    Header header = table.header();
    Column name = header.require("resource", "give each coupling row a name there");
    Column min = header.find("min");
    Column max = header.find("max");
    if (!min.isPresent() && !max.isPresent()) {
      throw header.lacks("'max' or 'min'", "give the resources' limits there");
    }
    header.warnOfNearMisses(List.of(name, min, max), listener);
    List<Resource> resources =
        table
            .read(List.of(name, min, max), () -> new ResourcePacker(name, min, max), listener)
            .stream()
            .flatMap(Arrays::stream)
            .sorted(Comparator.comparing(Resource::name))
            .toList();
    if (resources.isEmpty()) {
      throw new InvalidInputException(header.table() + " has no rows; give one for each resource");
    }
    for (int k = 1; k < resources.size(); k++) {
      if (resources.get(k).name().equals(resources.get(k - 1).name())) {
        throw new InvalidInputException(
            "%s has the resource %s twice; keep one"
                .formatted(header.table(), Fault.quote(resources.get(k).name())));
      }
    }
    return resources;
  }

  private static final class ResourcePacker implements Packer<Resource[]> {
    private final List<Resource> resources = new ArrayList<>();
    private final Column name;
    private final Column min;
    private final Column max;

    ResourcePacker(Column name, Column min, Column max) {
      this.name = name;
      this.min = min;
      this.max = max;
    }

    @Override
    public void add(Cells row) {
      resources.add(
          new Resource(
              name(row, name),
              or(row.limit(min), Double.NEGATIVE_INFINITY),
              or(row.limit(max), Double.POSITIVE_INFINITY)));
    }

    @Override
    public Resource[] pack() {
      return resources.toArray(Resource[]::new);
    }
  }

  /** Text that may not be empty. */
  static String name(Cells row, Column column) {
    String name = Cells.trim(row.text(column));
    if (name.isEmpty()) {
      throw row.bad(column, "give a name");
    }
    return name;
  }

  /** A number that may not be empty. */
  static double required(Cells row, Column column) {
    double number = row.number(column);
    if (Double.isNaN(number)) {
      throw row.bad(column, "give a number");
    }
    return number;
  }

  /** A cell's number, or what an empty cell stands for. */
  static double or(double number, double ifEmpty) {
    return Double.isNaN(number) ? ifEmpty : number;
  }

  private void release() {
    if (!spark.sparkContext().isStopped()) {
      scans.forEach(Scan::close);
    }
  }
}
