package org.dualfleet.io.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Resource;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.milp.model.ModelBatch;
import org.dualfleet.milp.model.Piece;
import org.dualfleet.milp.model.Variables;

/** Splits a whole model into coupling rows and the pieces of its subsystems. */
final class Decomposition {
  /** A batch holds so many variables, which keeps the tasks that carry them small. */
  private static final int BATCH = 2000;

  private final MpsModel model;

  /** The subsystem of each row that does not couple. */
  private final Map<MpsModel.Row, String> owners;

  private final Map<MpsModel.Row, Integer> coupling = new LinkedHashMap<>();

  Decomposition(MpsModel model, Map<MpsModel.Row, String> owners) {
    this.model = model;
    this.owners = owners;
    Set<MpsModel.Row> used = new HashSet<>();
    model.columns.values().forEach(column -> used.addAll(column.rows()));
    for (MpsModel.Row row : model.rows.values()) {
      if (row.limits() && !owners.containsKey(row)) {
        coupling.put(row, coupling.size());
      } else if (row.limits() && !used.contains(row) && (row.min() > 0 || row.max() < 0)) {
        throw new InvalidInputException(
            "subsystem %s is empty: its row %s has no variables, and excludes 0; remove the row"
                .formatted(Fault.quote(requireNonNull(owners.get(row))), Fault.quote(row.name)));
      }
    }
  }

  /**
   * The connected parts that remain without the rows that match. Each is named after its first row.
   */
  static Map<MpsModel.Row, String> connectedParts(MpsModel model, String regex) {
    Predicate<String> couples;
    try {
      couples = Pattern.compile(regex).asPredicate();
    } catch (PatternSyntaxException e) {
      throw new InvalidInputException(
          "--coupling is %s (%s); give a regular expression"
              .formatted(Fault.quote(regex), e.getDescription()),
          e);
    }
    List<MpsModel.Row> rows = List.copyOf(model.rows.values());
    BitSet own = new BitSet();
    rows.forEach(row -> own.set(row.index, row.limits() && !couples.test(row.name)));
    List<String> names = rows.stream().filter(MpsModel.Row::limits).map(row -> row.name).toList();
    if (own.cardinality() == names.size()) {
      throw new InvalidInputException(
          "--coupling is %s, which is found in no row's name; the rows are %s"
              .formatted(Fault.quote(regex), Fault.quote(names)));
    }
    int[] parents = IntStream.range(0, rows.size()).toArray();
    for (MpsModel.Column column : model.columns.values()) {
      int[] roots =
          column.rows().stream()
              .filter(row -> own.get(row.index))
              .mapToInt(row -> root(parents, row.index))
              .sorted()
              .toArray();
      Arrays.stream(roots).forEach(root -> parents[root] = roots[0]);
    }
    return own.stream()
        .boxed()
        .collect(Collectors.toMap(rows::get, row -> rows.get(root(parents, row)).name));
  }

  private static int root(int[] parents, int row) {
    int root = row;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  List<Resource> resources() {
    return coupling.keySet().stream()
        .map(row -> new Resource(row.name, row.min(), row.max()))
        .toList();
  }

  /** With costs to be minimised. */
  List<ModelBatch> batches() {
    double sign = model.maximize ? -1 : 1;
    Set<String> taken = new HashSet<>(owners.values());
    List<MpsModel.Column> columns = List.copyOf(model.columns.values());
    List<ModelBatch> batches = new ArrayList<>();
    for (int from = 0; from < columns.size(); from += BATCH) {
      Variables.Builder variables = new Variables.Builder();
      List<Piece.Term> terms = new ArrayList<>();
      for (MpsModel.Column column : columns.subList(from, Math.min(from + BATCH, columns.size()))) {
        String subsystem = subsystemOf(column, taken);
        variables.add(
            subsystem,
            column.name,
            sign * column.coefficient(model.objective),
            column.lower,
            column.upper,
            column.integer);
        for (MpsModel.Row row : column.rows()) {
          Integer number = coupling.get(row);
          if (number != null) {
            variables.use(number, column.coefficient(row));
          } else {
            terms.add(
                new Piece.Term(
                    subsystem,
                    row.name,
                    column.name,
                    column.coefficient(row),
                    row.min(),
                    row.max()));
          }
        }
      }
      if (from == 0 && model.constant() != 0) {
        variables.add(Variables.CONSTANT, Variables.CONSTANT, sign * model.constant(), 1, 1, true);
      }
      batches.add(new ModelBatch(variables.build(), terms, List.of()));
    }
    return batches;
  }

  /**
   * A variable that is in no subsystem's row is one by itself, under its own name if that is free.
   */
  private String subsystemOf(MpsModel.Column column, Set<String> taken) {
    List<MpsModel.Row> own = column.rows().stream().filter(owners::containsKey).toList();
    if (own.isEmpty()) {
      String name = column.name;
      while (!taken.add(name)) {
        name += "'";
      }
      return name;
    }
    String subsystem = requireNonNull(owners.get(own.get(0)));
    for (MpsModel.Row row : own) {
      if (!subsystem.equals(owners.get(row))) {
        throw new InvalidInputException(
            "the variable %s is in two blocks: in %s by the row %s, and in %s by %s; make one of these rows a coupling row"
                .formatted(
                    Fault.quote(column.name),
                    subsystem,
                    Fault.quote(own.get(0).name),
                    owners.get(row),
                    Fault.quote(row.name)));
      }
    }
    return subsystem;
  }
}
