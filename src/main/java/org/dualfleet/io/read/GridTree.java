package org.dualfleet.io.read;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Texts;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.jspecify.annotations.Nullable;

/** The grid's topology, with the nodes numbered as {@link Node} asks. */
@DefaultSerializer(JavaSerializer.class)
public final class GridTree implements Serializable {
  private static final long serialVersionUID = 1;

  final int[] parents;
  private final Texts names;
  private final BitSet sites;

  /** The node of a vehicle that names none; -1 if the grid has several roots. */
  private final int root;

  /** Made where it is first needed, as it is ten times the size of the rest. */
  private transient volatile @Nullable Map<String, Integer> numbers;

  GridTree(Texts names, int[] parents, BitSet sites) {
    this.sites = sites;
    this.names = names;
    this.parents = parents;
    root = Arrays.stream(parents).filter(parent -> parent == Node.NO_PARENT).count() == 1 ? 0 : -1;
  }

  /** A node's name as it is compared: an accent is the same however it was typed. */
  static String name(String text) {
    String trimmed = Cells.trim(text);
    for (int k = 0; k < trimmed.length(); k++) {
      if (trimmed.charAt(k) > '~') {
        return Normalizer.normalize(trimmed, Normalizer.Form.NFC);
      }
    }
    return trimmed;
  }

  int size() {
    return parents.length;
  }

  String nameOf(int node) {
    return names.get(node);
  }

  /** The name of the site at or above a node; empty if there is none. */
  public String siteAbove(int node) {
    int at = node;
    while (at != Node.NO_PARENT && !sites.get(at)) {
      at = parents[at];
    }
    return at == Node.NO_PARENT ? "" : names.get(at);
  }

  /** -1 if the grid has no such node. */
  public int numberOf(String name) {
    Map<String, Integer> known = numbers;
    return (known == null ? index() : known).getOrDefault(name, -1);
  }

  private synchronized Map<String, Integer> index() {
    Map<String, Integer> known = numbers;
    if (known == null) {
      known = new HashMap<>(2 * size());
      for (int node = 0; node < size(); node++) {
        known.put(names.get(node), node);
      }
      numbers = known;
    }
    return known;
  }

  /** The node of a row of the fleet. */
  int of(Cells row, Column column) {
    String text = row.text(column);
    int number = numberOf(text);
    if (number >= 0) {
      return number;
    }
    String name = name(text);
    if (Cells.meansNothing(name)
        && numberOf(name) < 0
        && column.fallback() instanceof String fallback) {
      name = name(fallback);
    }
    number = numberOf(name);
    if (number >= 0) {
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
    if (node == root && size() > 1 && column.isPresent() && column.fallback() == null) {
      String name = row.label(column);
      if (Cells.meansNothing(name) && numberOf(name) < 0) {
        row.note(
            column,
            "the vehicle hangs on the grid's root, where no feeder's limit holds it: name its node, or give --default node=NAME");
      }
    }
  }
}
