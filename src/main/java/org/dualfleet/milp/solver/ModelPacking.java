package org.dualfleet.milp.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dualfleet.api.Method;
import org.dualfleet.api.Resource;
import org.dualfleet.core.problem.Hashes;
import org.dualfleet.core.problem.Packing;
import org.dualfleet.core.problem.Sharding;
import org.dualfleet.milp.model.ModelBatch;
import org.dualfleet.milp.model.Part;
import org.dualfleet.milp.model.Piece;

/**
 * How the pieces of a model meet in blocks: by the hash of their subsystem's id.
 *
 * @param rowNames of the coupling rows
 * @param exactRanges whether the paper's ρ is wanted, which takes two inner solves for each row
 */
public record ModelPacking(int blocks, List<String> rowNames, boolean exactRanges)
    implements Packing<Piece, ModelBatch, ModelBlock> {

  /** Subsystems that need a solver are slow enough to be worth a task for so few. */
  private static final int FEWEST_SOLVED = 16;

  /** With no more variables each than this, they are most likely tiny, and need no such solver. */
  private static final int TINY = 12;

  /**
   * With as many blocks as suit a model of this size.
   *
   * @param solved about how many subsystems need a MILP solver, or one of the user's
   */
  public static ModelPacking of(long variables, long solved, List<Resource> rows, Method method) {
    int solvedInABlock =
        (int)
            Math.max(
                (variables <= TINY * solved ? 32 : 4) * Math.sqrt((double) solved), FEWEST_SOLVED);
    return new ModelPacking(
        Math.max(
            Sharding.blocks(variables, Sharding.blockSize(variables)),
            Sharding.blocks(solved, solvedInABlock)),
        rows.stream().map(Resource::name).toList(),
        method == Method.CONTRACTION);
  }

  @Override
  public int blockOf(Piece piece) {
    return Math.floorMod(Hashes.of(piece.subsystem()), blocks);
  }

  @Override
  public ModelBatch batch(List<Piece> pieces) {
    return ModelBatch.of(pieces);
  }

  private record Keyed(long key, Piece.Variable variable) implements Comparable<Keyed> {
    @Override
    public int compareTo(Keyed other) {
      if (key != other.key) {
        return Long.compare(key, other.key);
      }
      int byId = variable.subsystem().compareTo(other.variable.subsystem());
      return byId != 0 ? byId : variable.name().compareTo(other.variable.name());
    }
  }

  /** The order of the hashes mixes the subsystems, so that any stretch of a block is typical. */
  @Override
  public ModelBlock block(List<ModelBatch> batches) {
    List<Keyed> variables = new ArrayList<>();
    List<Piece> ordered = new ArrayList<>();
    for (ModelBatch batch : batches) {
      for (Piece piece : batch.pieces()) {
        if (piece instanceof Piece.Variable variable) {
          variables.add(new Keyed(Hashes.of(piece.subsystem()), variable));
        } else {
          ordered.add(piece);
        }
      }
    }
    Collections.sort(variables);
    for (int k = 0; k < variables.size(); k++) {
      Piece.Variable variable = variables.get(k).variable();
      if (k > 0 && variables.get(k).compareTo(variables.get(k - 1)) == 0) {
        throw Part.invalid(
            variable.subsystem(),
            "has the variable '%s' twice; give each subsystem, and each of its variables, a name of its own"
                .formatted(variable.name()));
      }
      ordered.add(variable);
    }
    return new ModelBlock(ModelBatch.of(ordered), rowNames, exactRanges);
  }
}
