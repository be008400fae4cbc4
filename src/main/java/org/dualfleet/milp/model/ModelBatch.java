package org.dualfleet.milp.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dualfleet.api.Subsystem;

/** Pieces of subsystems, packed. */
public record ModelBatch(Variables variables, List<Piece.Term> terms, List<Piece.Custom> customs)
    implements Serializable {

  public static ModelBatch of(List<? extends Piece> pieces) {
    List<Piece.Variable> variables = new ArrayList<>(pieces.size());
    List<Piece.Term> terms = new ArrayList<>();
    List<Piece.Custom> customs = new ArrayList<>();
    int entries = 0;
    for (Piece piece : pieces) {
      if (piece instanceof Piece.Variable variable) {
        variables.add(variable);
        entries += variable.entries();
      } else if (piece instanceof Piece.Term term) {
        terms.add(term);
      } else {
        customs.add((Piece.Custom) piece);
      }
    }
    Variables.Builder packed = new Variables.Builder(variables.size(), entries);
    variables.forEach(variable -> packed.copy(variable.table(), variable.index()));
    return new ModelBatch(packed.build(), terms, customs);
  }

  /**
   * The pieces of a subsystem of the user's own.
   *
   * @param rows the number of each resource, by its name
   */
  public static ModelBatch of(Subsystem subsystem, Map<String, Integer> rows) {
    String id = subsystem.id();
    if (id.isEmpty() || subsystem.variables().isEmpty()) {
      throw Part.invalid(id, "needs an id and at least one variable");
    }
    Variables.Builder packed = new Variables.Builder();
    for (Subsystem.Variable variable : subsystem.variables()) {
      if (!Double.isFinite(variable.cost())
          || !variable.use().values().stream().allMatch(Double::isFinite)) {
        throw Part.invalid(id, "has " + variable + "; give finite numbers");
      }
      packed.add(
          id,
          variable.name(),
          variable.cost(),
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          false);
      for (Map.Entry<String, Double> use : new TreeMap<>(variable.use()).entrySet()) {
        Integer row = rows.get(use.getKey());
        if (row == null) {
          throw Part.invalid(
              id, "uses '%s', which is not among the resources; add it".formatted(use.getKey()));
        }
        packed.use(row, use.getValue());
      }
    }
    return new ModelBatch(packed.build(), List.of(), List.of(new Piece.Custom(id, subsystem)));
  }

  public List<Piece> pieces() {
    List<Piece> pieces = new ArrayList<>(terms);
    pieces.addAll(customs);
    IntStream.range(0, variables.size()).forEach(j -> pieces.add(new Piece.Variable(variables, j)));
    return pieces;
  }
}
