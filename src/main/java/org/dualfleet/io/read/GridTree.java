package org.dualfleet.io.read;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Place;

/** The nodes of the grid, numbered as {@link Grid} asks: depth first, siblings by name. */
record GridTree(String[] names, int[] parents) {
  /** A node's name as it is compared: an accent is the same however it was typed. */
  static String name(String text) {
    return Normalizer.normalize(Cells.trim(text), Normalizer.Form.NFC);
  }

  static GridTree of(Map<String, NodeRows> nodes) {
    NavigableMap<String, String> parentOf = new TreeMap<>();
    for (Map.Entry<String, NodeRows> node : new TreeMap<>(nodes).entrySet()) {
      parentOf.put(node.getKey(), parent(node.getKey(), node.getValue(), nodes.keySet()));
    }
    Map<String, List<String>> children = new HashMap<>();
    parentOf
        .descendingMap()
        .forEach(
            (node, parent) -> children.computeIfAbsent(parent, p -> new ArrayList<>()).add(node));

    List<String> roots = children.getOrDefault("", List.of());
    for (String root : roots) {
      if (roots.size() > 1 && Cells.meansTotal(root) && !children.containsKey(root)) {
        throw new InvalidInputException(
            "the grid's node " + Fault.quote(root) + " looks like a row of sums; remove it");
      }
    }

    String[] names = new String[nodes.size()];
    int[] parents = new int[nodes.size()];
    Map<String, Integer> numbers = new HashMap<>();
    Deque<String> pending = new ArrayDeque<>();
    roots.forEach(pending::push);
    while (!pending.isEmpty()) {
      String node = pending.pop();
      int number = numbers.size();
      names[number] = node;
      parents[number] = numbers.getOrDefault(parentOf.get(node), Grid.NO_PARENT);
      numbers.put(node, number);
      children.getOrDefault(node, List.of()).forEach(pending::push);
    }
    if (numbers.size() < names.length) {
      parentOf.keySet().removeAll(numbers.keySet());
      throw cycle(parentOf, nodes);
    }
    return new GridTree(names, parents);
  }

  /** Empty for a root. */
  private static String parent(String node, NodeRows rows, Set<String> nodes) {
    String found = "";
    for (Map.Entry<String, Place> named : rows.parents.entrySet()) {
      String parent = named.getKey();
      if (nodes.contains(parent) && found.isEmpty()) {
        found = parent;
      } else if (nodes.contains(parent) || !Cells.meansNothing(parent)) {
        String problem =
            nodes.contains(parent)
                ? "another row says " + Fault.quote(found) + ": give a node one parent"
                : "there is no such node: add a row for it, or correct the name";
        throw error(named.getValue(), node, parent, problem);
      }
    }
    return found;
  }

  /** Of nodes that no root reaches, each lies on a cycle or below one. */
  private static InvalidInputException cycle(
      NavigableMap<String, String> parentOf, Map<String, NodeRows> nodes) {
    Set<String> seen = new LinkedHashSet<>();
    String node = parentOf.firstKey();
    while (seen.add(node)) {
      node = Objects.requireNonNull(parentOf.get(node));
    }
    List<String> path = List.copyOf(seen);
    String parent = Objects.requireNonNull(parentOf.get(node));
    Place place =
        Objects.requireNonNull(Objects.requireNonNull(nodes.get(node)).parents.get(parent));
    String members = Fault.quote(path.subList(path.indexOf(node), path.size()));
    return error(
        place,
        node,
        parent,
        "the parents form a cycle through " + members + ": leave the parent of the top node empty");
  }

  private static InvalidInputException error(
      Place place, String node, String parent, String problem) {
    return new InvalidInputException(
        new Fault(place, "node " + Fault.quote(node), "parent", parent, problem).toString());
  }
}
