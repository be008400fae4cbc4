package org.dualfleet.io.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Resource;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Header;
import org.dualfleet.io.read.table.Packer;
import org.dualfleet.milp.model.ModelBatch;
import org.dualfleet.milp.model.Variables;

/**
 * The columns of the table of subsystems, which has a row for each variable.
 *
 * @param objective {@code profit} if it is maximised, else {@code cost}
 * @param uses one for each resource
 */
record VariableColumns(
    Column subsystem,
    Column variable,
    Column objective,
    boolean maximize,
    Column lower,
    Column upper,
    Column integer,
    List<Column> uses)
    implements Serializable {
  static final List<String> NAMES =
      List.of("subsystem", "variable", "cost", "profit", "lower", "upper", "integer");

  /** The name of a subsystem's only variable, in a table that gives none. */
  private static final String UNNAMED = "x";

  static final int BATCH_ROWS = 16_384;

  static VariableColumns of(Header header, List<Resource> resources) {
    Column cost = header.find("cost");
    Column profit = header.find("profit");
    if (cost.isPresent() == profit.isPresent()) {
      throw new InvalidInputException(
          header.table()
              + " needs exactly one of the columns cost, to be minimised, and profit, to be maximised. Its columns are "
              + Fault.quote(header.names()));
    }
    Set<Integer> taken =
        NAMES.stream()
            .map(name -> header.find(name).index())
            .collect(Collectors.toCollection(HashSet::new));
    List<Column> uses = new ArrayList<>();
    for (Resource resource : resources) {
      Column use =
          header.require(
              resource.name(), "give there what a unit of each variable uses of that resource");
      if (!taken.add(use.index())) {
        throw new InvalidInputException(
            "%s: the column %s has another meaning than the resource %s; rename the resource"
                .formatted(header.table(), Fault.quote(use.name()), Fault.quote(resource.name())));
      }
      uses.add(use);
    }
    return new VariableColumns(
        header.require("subsystem", "give there the subsystem of each variable"),
        header.find("variable"),
        cost.isPresent() ? cost : profit,
        profit.isPresent(),
        header.find("lower"),
        header.find("upper"),
        header.find("integer"),
        uses);
  }

  List<Column> all() {
    return Stream.concat(
            Stream.of(subsystem, variable, objective, lower, upper, integer), uses.stream())
        .toList();
  }

  Packer<ModelBatch> packer() {
    Variables.Builder variables = new Variables.Builder();
    return new Packer<>() {
      @Override
      public void add(Cells row) {
        read(row, variables);
      }

      @Override
      public boolean isFull() {
        return variables.size() >= BATCH_ROWS;
      }

      @Override
      public ModelBatch pack() {
        return new ModelBatch(variables.build(), List.of(), List.of());
      }
    };
  }

  private void read(Cells row, Variables.Builder variables) {
    String id = ModelTables.name(row, subsystem);
    row.about("subsystem", id);
    variables.add(
        id,
        variable.isPresent() ? ModelTables.name(row, variable) : UNNAMED,
        (maximize ? -1 : 1) * ModelTables.required(row, objective),
        ModelTables.or(row.limit(lower), 0),
        upper.isPresent() ? ModelTables.or(row.limit(upper), Double.POSITIVE_INFINITY) : 1,
        !integer.isPresent() || isInteger(row));
    for (int resource = 0; resource < uses.size(); resource++) {
      variables.use(resource, ModelTables.or(row.number(uses.get(resource)), 0));
    }
  }

  private boolean isInteger(Cells row) {
    return switch (Cells.trim(row.text(integer)).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "1" -> true;
      case "false", "no", "0" -> false;
      default -> throw row.bad(integer, "give true or false");
    };
  }
}
