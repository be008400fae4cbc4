package org.dualfleet.io.read;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;

/**
 * The numbers of the grid's nodes, for the executors.
 *
 * @param root the node of a vehicle that names none; -1 if the grid has several roots
 */
@DefaultSerializer(JavaSerializer.class)
record Nodes(Map<String, Integer> numbers, int root) implements Serializable {
  static Nodes of(GridTree tree) {
    Map<String, Integer> numbers = new HashMap<>();
    for (String name : tree.names()) {
      numbers.put(name, numbers.size());
    }
    long roots = Arrays.stream(tree.parents()).filter(parent -> parent == Grid.NO_PARENT).count();
    return new Nodes(numbers, roots == 1 ? 0 : -1);
  }

  int of(Cells row, Column column) {
    String text = row.text(column);
    Integer number = numbers.get(text);
    if (number != null) {
      return number;
    }
    String name = GridTree.name(text);
    if (Cells.meansNothing(name)
        && !numbers.containsKey(name)
        && column.fallback() instanceof String fallback) {
      name = GridTree.name(fallback);
    }
    number = numbers.get(name);
    if (number != null) {
      return number;
    }
    if (!Cells.meansNothing(name)) {
      throw row.bad(column, "the grid has no such node: correct it, or add the node to the grid");
    }
    if (root < 0) {
      throw row.bad(column, "the grid has several roots: name the vehicle's node");
    }
    return root;
  }

  /** Warns of a row that is on the root only because its cell is empty, if there are feeders. */
  void noteIfEmpty(Cells row, Column column, int node) {
    if (node == root && numbers.size() > 1 && column.isPresent() && column.fallback() == null) {
      String name = row.label(column);
      if (Cells.meansNothing(name) && !numbers.containsKey(name)) {
        row.note(
            column,
            "the vehicle hangs on the grid's root, where no feeder's limit holds it: name its node, or give --default node=NAME");
      }
    }
  }
}
