package org.dualfleet.io.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Header;
import org.dualfleet.io.read.table.Packer;
import org.dualfleet.milp.model.ModelBatch;
import org.dualfleet.milp.model.Piece;
import org.dualfleet.milp.model.Variables;

/** The columns of the table of the subsystems' own constraints, which has a row for each term. */
record TermColumns(
    Column subsystem,
    Column constraint,
    Column variable,
    Column coefficient,
    Column min,
    Column max)
    implements Serializable {
  static final List<String> NAMES =
      List.of("subsystem", "constraint", "variable", "coefficient", "min", "max");

  static TermColumns of(Header header) {
    return new TermColumns(
        header.require("subsystem", "give there the subsystem of each constraint"),
        header.find("constraint"),
        header.find("variable"),
        header.find("coefficient"),
        header.find("min"),
        header.find("max"));
  }

  List<Column> all() {
    return List.of(subsystem, constraint, variable, coefficient, min, max);
  }

  Packer<ModelBatch> packer() {
    List<Piece.Term> terms = new ArrayList<>();
    return new Packer<>() {
      @Override
      public void add(Cells row) {
        terms.add(read(row));
      }

      @Override
      public boolean isFull() {
        return terms.size() >= VariableColumns.BATCH_ROWS;
      }

      @Override
      public ModelBatch pack() {
        return new ModelBatch(Variables.NONE, terms, List.of());
      }
    };
  }

  private Piece.Term read(Cells row) {
    String id = ModelTables.name(row, subsystem);
    row.about("subsystem", id);
    double least = row.limit(min);
    double most = row.limit(max);
    boolean limited = !Double.isNaN(least) || !Double.isNaN(most);
    return new Piece.Term(
        id,
        constraint.isPresent() ? ModelTables.name(row, constraint) : id,
        variable.isPresent() ? Cells.trim(row.text(variable)) : "",
        coefficient.isPresent() ? ModelTables.required(row, coefficient) : 1,
        limited ? ModelTables.or(least, Double.NEGATIVE_INFINITY) : Double.NaN,
        limited ? ModelTables.or(most, Double.POSITIVE_INFINITY) : Double.NaN);
  }
}
