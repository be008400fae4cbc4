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

  /** The stored inputs, by their command-line names. */
  Map<String, String> locations();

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
    public Map<String, String> locations() {
      return new TreeMap<>(
          dec == null ? Map.of("model", location) : Map.of("model", location, "dec", dec));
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
    public Map<String, String> locations() {
      Map<String, String> locations = new TreeMap<>();
      if (subsystems instanceof Source.Stored stored) {
        locations.put("subsystems", stored.location());
      }
      if (resources instanceof Source.Stored stored) {
        locations.put("resources", stored.location());
      }
      if (constraints instanceof Source.Stored stored) {
        locations.put("constraints", stored.location());
      }
      return locations;
    }
  }

  /** See {@link #of}. */
  record Custom(JavaRDD<? extends Subsystem> subsystems, List<Resource> resources)
      implements Model {
    @Override
    public Map<String, String> locations() {
      return Map.of();
    }
  }
}
