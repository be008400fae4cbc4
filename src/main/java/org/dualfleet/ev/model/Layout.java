package org.dualfleet.ev.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Method;
import org.dualfleet.core.problem.Sharding;

/**
 * Which component and block each vehicle and node belongs to, from the grid's topology alone.
 *
 * <p>A component is a subtree of the grid that fits in a bag, or else the vehicles that hang on one
 * larger node. Components are put in bags, and a node with more vehicles than a block holds is
 * split by their keys. A node that several components touch is <i>shared</i>, and stays with the
 * driver; any other travels to its block.
 */
public final class Layout implements Serializable {
  /** In place of a block, for a shared node. */
  public static final int DRIVER = -1;

  /** The most shared nodes times slots. */
  private static final int MAX_SHARED_ROWS = 8_000_000;

  private static final long serialVersionUID = 1;

  /** The end of a branch weighs a vehicle for so many slots, so that empty grids are spread too. */
  private static final int SLOTS_A_VEHICLE = 128;

  private final int[] parents;

  /** The nodes on which vehicles hang. */
  private final BitSet occupied;

  /** For each node, the top node of its component. */
  private final int[] top;

  private final int[] firstBlock;
  private final int[] splitInto;
  private final int blocks;
  private final BitSet shared;

  /** With blocks of the usual size. */
  public static Layout of(int[] parents, long[] staysPerNode, int slots) {
    long[] weights = weights(parents, staysPerNode, slots);
    return new Layout(
        parents, staysPerNode, slots, Sharding.blockSize(Arrays.stream(weights).sum()));
  }

  private static long[] weights(int[] parents, long[] staysPerNode, int slots) {
    long[] weights = staysPerNode.clone();
    for (int node = 0; node < parents.length; node++) {
      if (node + 1 == parents.length || parents[node + 1] != node) {
        weights[node] = Math.max(weights[node], 1 + slots / SLOTS_A_VEHICLE);
      }
    }
    return weights;
  }

  public Layout(int[] parents, long[] staysPerNode, int slots, int blockSize) {
    this.parents = parents;
    shared = new BitSet();
    occupied = new BitSet();
    IntStream.range(0, parents.length)
        .filter(node -> staysPerNode[node] > 0)
        .forEach(occupied::set);
    long[] weights = weights(parents, staysPerNode, slots);
    long[] below = Trees.sumUp(parents, weights);
    long total = Arrays.stream(weights).sum();
    int bagSize = Sharding.bagSize(blockSize);
    long fill = total / Sharding.bags(total, blockSize);
    top = new int[parents.length];
    firstBlock = new int[parents.length];
    splitInto = new int[parents.length];
    int count = 0;
    int open = -1;
    long held = 0;
    for (int node = 0; node < parents.length; node++) {
      int parent = parents[node];
      splitInto[node] = Sharding.blocks(weights[node], blockSize);
      if (parent != Node.NO_PARENT && below[parent] <= bagSize) {
        top[node] = top[parent];
        firstBlock[node] = firstBlock[parent];
        continue;
      }
      top[node] = node;
      share(splitInto[node] > 1 ? node : parent);
      if (splitInto[node] > 1) {
        firstBlock[node] = count;
        count += splitInto[node];
      } else {
        long joining = below[node] <= bagSize ? below[node] : weights[node];
        if (joining > 0 && (open < 0 || held >= fill)) {
          open = count++;
          held = 0;
        }
        firstBlock[node] = Math.max(open, 0);
        held += joining;
      }
    }
    blocks = count;
  }

  private Layout(Layout other) {
    parents = other.parents;
    occupied = other.occupied;
    top = other.top;
    firstBlock = other.firstBlock;
    splitInto = other.splitInto;
    blocks = other.blocks;
    shared = (BitSet) other.shared.clone();
  }

  /**
   * The same, with further nodes shared. The paper's method needs all of them on the driver.
   *
   * @throws InvalidInputException if the driver cannot hold them
   */
  public Layout sharing(IntStream visited, Method method, int slots) {
    Layout wider = new Layout(this);
    (method == Method.AUTO ? visited : IntStream.range(0, parents.length)).forEach(wider::share);
    long nodes = wider.shared.cardinality();
    if (nodes * slots > MAX_SHARED_ROWS) {
      throw new InvalidInputException(
          ("%d nodes of the grid %s; in %d slots they make %d limits, and the most is %d. %s, give a"
                  + " larger --slot-minutes, or plan parts of the grid apart")
              .formatted(
                  nodes,
                  method == Method.AUTO
                      ? "lie above thousands of vehicles, or are visited by trips from afar"
                      : "are all on the driver under --method contraction",
                  slots,
                  nodes * slots,
                  MAX_SHARED_ROWS,
                  method == Method.AUTO ? "Shorten the horizon" : "Use --method auto"));
    }
    return wider;
  }

  /** The nodes of other components that a vehicle's trips lead to. They have to be shared. */
  public IntStream visitsOf(Itinerary itinerary) {
    return itinerary.chains().stream()
        .flatMapToInt(
            chain ->
                chain.stream()
                    .mapToInt(Stay::node)
                    .filter(node -> top[node] != top[chain.get(0).node()]));
  }

  /** Leaves a node, and all above it, with the driver. */
  private void share(int node) {
    for (int at = node; at != Node.NO_PARENT && !shared.get(at); at = parents[at]) {
      shared.set(at);
    }
  }

  public int blocks() {
    return blocks;
  }

  /** By number. Not to be changed. */
  public BitSet shared() {
    return shared;
  }

  /** For each node, how many nodes at or below it hold vehicles. */
  public long[] occupiedBelow() {
    return Trees.sumUp(
        parents,
        IntStream.range(0, parents.length).mapToLong(k -> occupied.get(k) ? 1 : 0).toArray());
  }

  public int occupied() {
    return occupied.cardinality();
  }

  public long components() {
    return IntStream.range(0, top.length).filter(node -> top[node] == node).count();
  }

  public int componentOf(int node) {
    return top[node];
  }

  /** The block that holds a node's rows, or {@link #DRIVER}. */
  public int holderOf(int node) {
    return shared.get(node) ? DRIVER : firstBlock[node];
  }

  /** That of a vehicle whose first stay is at a node, by a well-mixed hash of its id. */
  public int blockOf(int node, long key) {
    return firstBlock[node] + (int) ((key & 0xffffffffL) % splitInto[node]);
  }
}
