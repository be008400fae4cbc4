package org.dualfleet.io.store;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Output;
import org.dualfleet.io.read.table.Listing;
import org.dualfleet.spark.Sessions;

/** Decides whether a result may go where {@code --out} says. */
final class OutputGuard {
  private static final String CATALOG_PREFIX = "table:";

  private final SparkSession spark;
  private final Configuration conf;
  private final Output output;
  private final Folder target;

  OutputGuard(SparkSession spark, Output output) throws IOException {
    this.spark = spark;
    this.conf = Sessions.hadoop(spark);
    this.output = output;
    if (output.location().startsWith(CATALOG_PREFIX)) {
      throw refusal("names a catalog table, but a result is a folder. Give a path");
    }
    this.target = Folder.at(output.location(), conf);
    if (target.path().isRoot()) {
      throw refusal("is the root of a file system. Name a folder below it");
    }
  }

  Folder target() {
    return target;
  }

  /**
   * Refuses a place that is, holds or lies in an input.
   *
   * @param isRun whether the result is a run, which may take the place of the run it continues
   */
  void checkInputs(List<String> inputs, boolean isRun) throws IOException {
    for (String input : inputs) {
      for (Folder place : placesOf(input)) {
        if (target.contains(place.path())) {
          boolean continued = isRun && place.path().equals(target.path()) && isRun(place);
          if (!continued) {
            throw refusal("would replace the input " + input + ". Name another folder");
          }
        } else if (place.contains(target.path()) && !Manifest.isIn(place)) {
          throw refusal("lies inside the input " + input + ". Name a folder outside it");
        }
      }
    }
  }

  /** Also one that is damaged, which its reader then names better than this could. */
  private static boolean isRun(Folder place) throws IOException {
    return place.isDirectory()
        && (place.has(RunSchemas.SCHEDULE_TABLE) || place.has(RunSchemas.VEHICLES_TABLE));
  }

  /** Refuses a place that cannot be written, or holds something that must not be replaced. */
  void checkPlace() throws IOException {
    Folder above = target.parent();
    while (!above.exists() && !above.path().isRoot()) {
      above = above.parent();
    }
    if (above.exists() && !(above.isDirectory() && above.mayBeWritable())) {
      throw refusal(
          "cannot be made: " + above.path() + " is not a writable folder. Name another place");
    }
    if (!target.exists()) {
      return;
    }
    if (!target.isDirectory()) {
      throw refusal("is a file. Name a folder that does not exist yet");
    }
    if (!output.overwrite()) {
      throw refusal("exists. Name a new folder, or add --overwrite to replace an earlier result");
    }
    Optional<String> foreign = Draft.foreignFile(target);
    if (foreign.isPresent() && Manifest.isIn(target) && Manifest.of(target).isEmpty()) {
      throw refusal(
          "has a damaged %s, so --overwrite cannot tell what dualfleet wrote there. %s"
              .formatted(Manifest.FILE, "Restore that file, or name another folder"));
    }
    if (foreign.isPresent()) {
      throw refusal(
          "holds %s, which dualfleet did not write, as far as a file %s there shows, so --overwrite will not replace it. %s"
              .formatted(
                  foreign.get(), Manifest.FILE, "Name another folder, or move that file away"));
    }
  }

  /** Where an input's data lies, as far as that is on the target's kind of file system. */
  private List<Folder> placesOf(String input) throws IOException {
    List<Folder> places = new ArrayList<>();
    if (input.startsWith(CATALOG_PREFIX)) {
      String table = input.substring(CATALOG_PREFIX.length());
      if (target.exists() && spark.catalog().tableExists(table)) {
        for (String file : spark.table(table).inputFiles()) {
          if (sharesScheme(new Path(URI.create(file)))) {
            places.add(Folder.at(new Path(URI.create(file)).toString(), conf));
          }
        }
      }
    } else if (!input.isBlank() && sharesScheme(new Path(input))) {
      Folder named = Folder.at(input, conf);
      places.add(named);
      if (target.exists() && !named.exists()) {
        for (FileStatus match : Listing.glob(named.fs(), named.path())) {
          places.add(Folder.at(match.getPath().toString(), conf));
        }
      }
    }
    return places;
  }

  private boolean sharesScheme(Path path) {
    URI uri = path.toUri().getScheme() == null ? FileSystem.getDefaultUri(conf) : path.toUri();
    return target.path().toUri().getScheme().equalsIgnoreCase(uri.getScheme());
  }

  private InvalidInputException refusal(String why) {
    return new InvalidInputException("--out " + output.location() + " " + why + ".");
  }
}
