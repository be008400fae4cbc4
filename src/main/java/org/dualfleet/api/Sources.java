package org.dualfleet.api;

import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** What the descriptions of a job's input say of their {@link Source}s. */
final class Sources {
  private Sources() {}

  /** Where the sources are stored; for a Dataset, the files behind it. */
  static List<String> locations(@Nullable Source... sources) {
    return Stream.of(sources).flatMap(Sources::locationsOf).toList();
  }

  private static Stream<String> locationsOf(@Nullable Source source) {
    if (source instanceof Source.Given given) {
      return Stream.of(given.rows().inputFiles())
          .map(file -> new Path(URI.create(file)).toString());
    }
    return source instanceof Source.Stored stored ? Stream.of(stored.location()) : Stream.empty();
  }

  static String describe(Source source) {
    return source instanceof Source.Stored stored ? stored.location() : "Dataset";
  }
}
