package org.dualfleet.api;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * A problem for {@code Solver}: subsystems that are coupled by a few linear rows. Make one with the
 * static methods; later releases may add components to the records.
 */
public sealed interface Model {
  /**
   * An MPS file, plain or gzipped, on any Hadoop file system. Unless it is given a decomposition,
   * every row couples and every variable is a subsystem.
   */
  static Mps mps(String location) {
    return new Mps(location, null, null);
  }

  /** A table with a row for each variable, and one with a row for each coupling row. */
  static Tables tables(Source subsystems, Source resources) {
    return new Tables(subsystems, resources, null);
  }

  /** Subsystems with inner solvers of your own. */
  static Model of(JavaRDD<? extends Subsystem> subsystems, List<Resource> resources) {
    return new Custom(subsystems, List.copyOf(resources));
  }

  /** Every stored input, and the files behind each Dataset. */
  List<String> locations();

  /** The options that are set, by their command-line names. */
  Map<String, Object> describe();

  /** See {@link #mps}. */
  record Mps(String location, @Nullable String dec, @Nullable String coupling) implements Model {
    public Mps {
      if (dec != null && coupling != null) {
        throw new InvalidInputException("--dec and --coupling are both set; give one of them");
      }
    }

    /** Takes the subsystems from a GCG {@code .dec} file. */
    public Mps withDec(String dec) {
      return new Mps(location, dec, coupling);
    }

    /**
     * Rows couple if this regular expression is found in their name. The subsystems are the
     * connected parts that remain.
     */
    public Mps withCoupling(String coupling) {
      return new Mps(location, dec, coupling);
    }

    @Override
    public List<String> locations() {
      return dec == null ? List.of(location) : List.of(location, dec);
    }

    @Override
    public Map<String, Object> describe() {
      Map<String, Object> options = new TreeMap<>(Map.of("model", location));
      if (dec != null) {
        options.put("dec", dec);
      }
      if (coupling != null) {
        options.put("coupling", coupling);
      }
      return options;
    }
  }

  /** See {@link #tables}. */
  record Tables(Source subsystems, Source resources, @Nullable Source constraints)
      implements Model {
    /** Adds the subsystems' own constraints: a table with a row for each term. */
    public Tables withConstraints(Source constraints) {
      return new Tables(subsystems, resources, constraints);
    }

    @Override
    public List<String> locations() {
      return Sources.locations(subsystems, resources, constraints);
    }

    @Override
    public Map<String, Object> describe() {
      Map<String, Object> options = new TreeMap<>();
      options.put("subsystems", Sources.describe(subsystems));
      options.put("resources", Sources.describe(resources));
      if (constraints != null) {
        options.put("constraints", Sources.describe(constraints));
      }
      return options;
    }
  }

  /** See {@link #of}. */
  record Custom(JavaRDD<? extends Subsystem> subsystems, List<Resource> resources)
      implements Model {
    @Override
    public List<String> locations() {
      return List.of();
    }

    @Override
    public Map<String, Object> describe() {
      return Map.of();
    }
  }
}
