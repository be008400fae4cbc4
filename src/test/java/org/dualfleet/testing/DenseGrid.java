package org.dualfleet.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Site;

/** A whole grid in plain arrays, indexed by {@link #row}, for tests to fill in and look into. */
public record DenseGrid(
    String[] names,
    int[] parents,
    int slots,
    double[] maxKw,
    double[] minKw,
    double[] baseKw,
    Map<Integer, Site> sites) {

  public DenseGrid(
      String[] names, int[] parents, int slots, double[] maxKw, double[] minKw, double[] baseKw) {
    this(names, parents, slots, maxKw, minKw, baseKw, Map.of());
  }

  public static DenseGrid of(Grid grid) {
    List<Node> nodes = grid.nodes().toList();
    return new DenseGrid(
        nodes.stream().map(Node::name).toArray(String[]::new),
        grid.parents(),
        grid.slots(),
        nodes.stream().flatMapToDouble(node -> Arrays.stream(node.maxKw())).toArray(),
        nodes.stream().flatMapToDouble(node -> Arrays.stream(node.minKw())).toArray(),
        nodes.stream().flatMapToDouble(node -> Arrays.stream(node.baseKw())).toArray(),
        nodes.stream()
            .filter(node -> node.site() != null)
            .collect(Collectors.toMap(Node::number, Node::site)));
  }

  public DenseGrid withSites(Map<Integer, Site> others) {
    return new DenseGrid(names, parents, slots, maxKw, minKw, baseKw, others);
  }

  public int nodes() {
    return names.length;
  }

  public int row(int node, int slot) {
    return node * slots + slot;
  }

  public double fleetMinKw(int row) {
    return minKw[row] - baseKw[row];
  }

  public Grid packed() {
    return Grid.of(slots, IntStream.range(0, nodes()).mapToObj(this::node));
  }

  private Node node(int k) {
    UnaryOperator<double[]> own = all -> Arrays.copyOfRange(all, row(k, 0), row(k + 1, 0));
    return new Node(
        k,
        parents[k],
        names[k],
        own.apply(maxKw),
        own.apply(minKw),
        own.apply(baseKw),
        sites.get(k));
  }
}
