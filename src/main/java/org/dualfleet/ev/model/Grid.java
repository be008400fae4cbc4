package org.dualfleet.ev.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some of the grid's {@link Node}s, or all, packed in the order of their numbers. A home with an
 * hourly base load takes about 600 bytes. A node's place here is its <i>index</i>.
 */
public final class Grid implements Serializable {
  private static final long serialVersionUID = 1;

  private final int slots;
  private final int[] numbers;
  private final int[] parentNumbers;
  private final Texts names;

  /** For each site, that of its market. */
  private final @Nullable Tariff[] tariffs;

  /** Those of {@link #seriesOf}, node after node. */
  private final Steps[] series;

  private final PackedPeaks peaks;

  private Grid(Builder from) {
    slots = from.slots;
    numbers = from.numbers.build().toArray();
    parentNumbers = from.parents.build().toArray();
    names = Texts.of(from.names);
    tariffs = from.tariffs.toArray(new Tariff[0]);
    series = Arrays.stream(from.series).map(Steps.Builder::build).toArray(Steps[]::new);
    peaks = from.peaks.build();
  }

  /** Of nodes in the order of their numbers. */
  public static Grid of(int slots, Stream<Node> nodes) {
    Builder all = new Builder(slots);
    nodes.forEachOrdered(all::add);
    return new Grid(all);
  }

  /** Of parts that have no node in common. */
  public static Grid merge(int slots, List<Grid> parts) {
    record Place(Grid part, int index) {}
    Builder all = new Builder(slots);
    parts.stream()
        .flatMap(part -> IntStream.range(0, part.size()).mapToObj(k -> new Place(part, k)))
        .sorted(Comparator.comparingInt(place -> place.part.numbers[place.index]))
        .forEachOrdered(place -> all.copy(place.part, place.index));
    return new Grid(all);
  }

  /** The nodes in groups, by a function of their numbers. */
  public Map<Integer, Grid> split(IntUnaryOperator groupOf) {
    Map<Integer, Builder> groups = new HashMap<>();
    for (int k = 0; k < size(); k++) {
      groups.computeIfAbsent(groupOf.applyAsInt(numbers[k]), g -> new Builder(slots)).copy(this, k);
    }
    return groups.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, group -> new Grid(group.getValue())));
  }

  public Grid map(UnaryOperator<Node> change) {
    return of(slots, nodes().map(change));
  }

  /** Those whose numbers pass a test. */
  public Grid select(IntPredicate test) {
    Builder some = new Builder(slots);
    IntStream.range(0, size()).filter(k -> test.test(numbers[k])).forEach(k -> some.copy(this, k));
    return new Grid(some);
  }

  /** Other nodes, with those of this grid that lie above them, or at or above some numbers. */
  public Grid joinedBy(List<Grid> others, IntStream visited) {
    BitSet reached = new BitSet();
    IntStream.concat(others.stream().flatMapToInt(Grid::parentNumbers), visited)
        .forEach(
            number -> {
              for (int k = indexOf(number); k >= 0 && !reached.get(k); ) {
                reached.set(k);
                k = indexOf(parentNumbers[k]);
              }
            });
    Grid above = select(number -> reached.get(indexOf(number)));
    return merge(slots, Stream.concat(others.stream(), Stream.of(above)).toList());
  }

  public int size() {
    return numbers.length;
  }

  public int slots() {
    return slots;
  }

  public int number(int index) {
    return numbers[index];
  }

  /** Negative if no node here has that number. */
  public int indexOf(int number) {
    return Math.max(Arrays.binarySearch(numbers, number), Node.NO_PARENT);
  }

  private IntStream parentNumbers() {
    return Arrays.stream(parentNumbers);
  }

  /** For each node the index of its parent, or {@link Node#NO_PARENT} if that is not here. */
  public int[] parents() {
    return parentNumbers().map(this::indexOf).toArray();
  }

  public String name(int index) {
    return names.get(index);
  }

  /** For each node the index of the site at or above it, or -1. */
  public int[] sites() {
    int[] sites = parents();
    Arrays.setAll(sites, k -> tariffs[k] != null ? k : sites[k] < 0 ? -1 : sites[sites[k]]);
    return sites;
  }

  /** For each node the tariff of the site at or above it, or else that of the run. */
  public List<Tariff> tariffs(Tariff ofRun) {
    return Arrays.stream(sites())
        .mapToObj(site -> site < 0 ? ofRun : Objects.requireNonNull(tariffs[site]))
        .toList();
  }

  public Stream<Node> nodes() {
    return IntStream.range(0, size()).mapToObj(this::node);
  }

  public Node node(int index) {
    IntFunction<double[]> line = k -> series[k].slice(index * slots, (index + 1) * slots);

    Tariff tariff = tariffs[index];
    return new Node(
        numbers[index],
        parentNumbers[index],
        name(index),
        line.apply(0),
        line.apply(1),
        line.apply(2),
        tariff == null
            ? null
            : new Site(
                tariff,
                line.apply(6),
                line.apply(7),
                line.apply(8),
                peaks.of(index),
                wholeNumbers(line.apply(9)),
                series[10].at(index * slots)),
        new ShadowPrices(line.apply(3), line.apply(4), line.apply(5)));
  }

  private static int[] wholeNumbers(double[] values) {
    int[] whole = new int[values.length];
    Arrays.setAll(whole, k -> (int) values[k]);
    return whole;
  }

  /** In the order in which {@link #node} reads them. A single value stands for all slots. */
  private static double[][] seriesOf(Node node) {
    Site site = node.site();
    double[] none = {0};
    return new double[][] {
      node.maxKw(),
      node.minKw(),
      node.baseKw(),
      node.earlier().max(),
      node.earlier().min(),
      node.earlier().meter(),
      site == null ? none : site.feePerMwh(),
      site == null ? none : site.baseKw(),
      site == null ? none : site.spillKw(),
      site == null ? none : Arrays.stream(site.peakOf()).asDoubleStream().toArray(),
      site == null ? none : new double[] {site.earlierKw()}
    };
  }

  private static final class Builder {
    private static final int SERIES = 11;

    final int slots;
    final IntStream.Builder numbers = IntStream.builder();
    final IntStream.Builder parents = IntStream.builder();
    final List<String> names = new ArrayList<>();
    final List<@Nullable Tariff> tariffs = new ArrayList<>();
    final Steps.Builder[] series =
        Stream.generate(Steps.Builder::new).limit(SERIES).toArray(Steps.Builder[]::new);

    final PackedPeaks.Builder peaks = new PackedPeaks.Builder();

    Builder(int slots) {
      this.slots = slots;
    }

    void add(Node node) {
      Site site = node.site();
      begin(node.number(), node.parent(), node.name(), site == null ? null : site.tariff());
      peaks.add(site == null ? List.of() : site.peaks());
      double[][] values = seriesOf(node);
      for (int k = 0; k < SERIES; k++) {
        if (values[k].length == 1) {
          series[k].add(values[k][0], slots);
        } else {
          series[k].add(values[k]);
        }
      }
    }

    void copy(Grid from, int index) {
      begin(from.numbers[index], from.parentNumbers[index], from.name(index), from.tariffs[index]);
      peaks.add(from.peaks.of(index));
      for (int k = 0; k < SERIES; k++) {
        series[k].add(from.series[k], index * slots, (index + 1) * slots);
      }
    }

    private void begin(int number, int parent, String name, @Nullable Tariff tariff) {
      numbers.add(number);
      parents.add(parent);
      names.add(name);
      tariffs.add(tariff);
    }
  }
}
