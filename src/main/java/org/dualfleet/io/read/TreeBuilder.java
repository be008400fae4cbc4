package org.dualfleet.io.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.api.java.function.Function;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Texts;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link GridTree} of the nodes' {@link Links}, and refuses what is no forest of sites.
 */
final class TreeBuilder {
  /** The most nodes on the way from a root down. */
  private static final int MAX_DEPTH = 20_000;

  /** What the driver needs of its heap for a node, beside what it needs anyway. */
  private static final long BYTES_A_NODE = 400;

  /** Fetches a cell, for a message. */
  interface Cell {
    Fault of(String node, Function<NodeRows, Fault> which);
  }

  /** A node on its way to a number. */
  private static final class Branch {
    final String name;
    final boolean isSite;
    @Nullable Branch parent;
    @Nullable List<Branch> children;
    int number = Node.NO_PARENT;

    Branch(String name, boolean isSite) {
      this.name = name;
      this.isSite = isSite;
    }
  }

  private final Map<String, Branch> nodes = new HashMap<>();
  private final Cell cells;

  private TreeBuilder(Cell cells) {
    this.cells = cells;
  }

  static GridTree build(String table, List<Links> parts, Cell cells) {
    long count = parts.stream().mapToLong(part -> part.nodes().size()).sum();
    if (count * BYTES_A_NODE > Runtime.getRuntime().maxMemory()) {
      throw new InvalidInputException(
          "%s has %d nodes, and the driver's heap holds at most %d; give --driver-memory %dg or more"
              .formatted(
                  table,
                  count,
                  Runtime.getRuntime().maxMemory() / BYTES_A_NODE,
                  ((count * BYTES_A_NODE * 5 / 4) >> 30) + 1));
    }
    TreeBuilder builder = new TreeBuilder(cells);
    for (Links part : parts) {
      for (int k = 0; k < part.nodes().size(); k++) {
        String name = part.nodes().get(k);
        builder.nodes.putIfAbsent(name, new Branch(name, part.sites().get(k)));
      }
    }
    builder.link(parts);
    return builder.number();
  }

  private void link(List<Links> parts) {
    TreeMap<String, Map.Entry<String, String>> faults = new TreeMap<>();
    for (Links part : parts) {
      for (int k = 0; k < part.nodes().size(); k++) {
        Branch node = Objects.requireNonNull(nodes.get(part.nodes().get(k)));
        String named = part.parents().get(k);
        Branch parent = nodes.get(named);
        if (parent != null && node.parent == null) {
          node.parent = parent;
          parent.children = parent.children == null ? new ArrayList<>() : parent.children;
          parent.children.add(node);
        } else if (parent != null || !Cells.meansNothing(named)) {
          String problem =
              parent != null && node.parent != null
                  ? "another row says " + Fault.quote(node.parent.name) + ": give a node one parent"
                  : "there is no such node: add a row for it, or correct the name";
          faults.putIfAbsent(node.name, Map.entry(named, problem));
          faults.tailMap(faults.firstKey(), false).clear();
        }
      }
    }
    if (!faults.isEmpty()) {
      Map.Entry<String, String> first = faults.firstEntry().getValue();
      throw error(faults.firstKey(), first.getKey(), first.getValue());
    }
  }

  /** A node that waits for its number, how deep it lies, and the site above it. */
  private record Pending(Branch node, int depth, @Nullable Branch site) {}

  private GridTree number() {
    List<Branch> roots = nodes.values().stream().filter(node -> node.parent == null).toList();
    Deque<Pending> pending = new ArrayDeque<>();
    push(roots, 1, null, pending);
    List<String> names = new ArrayList<>(nodes.size());
    int[] parents = new int[nodes.size()];
    BitSet sites = new BitSet();
    while (!pending.isEmpty()) {
      Pending next = pending.pop();
      Branch node = next.node;
      check(next, roots.size());
      node.number = names.size();
      parents[node.number] = node.parent == null ? Node.NO_PARENT : node.parent.number;
      names.add(node.name);
      sites.set(node.number, node.isSite);
      if (node.children != null) {
        push(node.children, next.depth + 1, node.isSite ? node : next.site, pending);
      }
    }
    if (names.size() < parents.length) {
      throw cycle();
    }
    return new GridTree(Texts.of(names), parents, sites);
  }

  private static void push(
      List<Branch> nodes, int depth, @Nullable Branch site, Deque<Pending> to) {
    nodes.stream()
        .sorted((a, b) -> b.name.compareTo(a.name))
        .forEachOrdered(node -> to.push(new Pending(node, depth, site)));
  }

  private void check(Pending next, int roots) {
    Branch node = next.node;
    if (next.depth == 1 && roots > 1 && node.children == null && Cells.meansTotal(node.name)) {
      throw new InvalidInputException(
          "the grid's node " + Fault.quote(node.name) + " looks like a row of sums; remove it");
    }
    if (next.depth > MAX_DEPTH && node.parent != null) {
      throw error(
          node.name,
          node.parent.name,
          "that puts %d nodes above it, and a path from a root has at most %d: join nodes in a row that have no vehicle between them"
              .formatted(MAX_DEPTH, MAX_DEPTH));
    }
    if (node.isSite && next.site != null) {
      throw new InvalidInputException(
          cells
              .of(node.name, rows -> new SiteTerms(rows).reason())
              .with(
                  "that makes it a site, and it lies below the site "
                      + Fault.quote(next.site.name)
                      + ": sites do not nest, so leave price_series, fee_per_mwh and peak_price empty at one of them")
              .toString());
    }
  }

  /** Of nodes that no root reaches, each lies on a cycle or below one. */
  private InvalidInputException cycle() {
    Branch node =
        nodes.values().stream()
            .filter(each -> each.number == Node.NO_PARENT)
            .min(Comparator.comparing(each -> each.name))
            .orElseThrow();
    Set<String> seen = new LinkedHashSet<>();
    while (seen.add(node.name)) {
      node = Objects.requireNonNull(node.parent);
    }
    List<String> path = List.copyOf(seen);
    String members = Fault.quote(path.subList(path.indexOf(node.name), path.size()));
    return error(
        node.name,
        Objects.requireNonNull(node.parent).name,
        "the parents form a cycle through " + members + ": leave the parent of the top node empty");
  }

  private InvalidInputException error(String node, String parent, String problem) {
    return new InvalidInputException(
        cells.of(node, rows -> rows.parent(parent)).with(problem).toString());
  }
}
