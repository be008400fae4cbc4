package org.dualfleet.io.read.table;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.spark.HadoopFiles;
import org.dualfleet.spark.StoreFaults;

/**
 * One file of a table.
 *
 * @param path qualified, so that it means the same on every executor
 * @param name as the user would write it
 * @param partition the values of the {@code column=value} folders above it
 */
record DataFile(Path path, String name, long bytes, Map<String, String> partition)
    implements Serializable {

  FSDataInputStream open(Configuration hadoop) throws IOException {
    return HadoopFiles.open(path, hadoop);
  }

  /** The user's error where the file is to blame; else one after which Spark tries again. */
  RuntimeException unreadable(IOException e) {
    if (e instanceof FileNotFoundException
        || e instanceof AccessDeniedException
        || e instanceof AccessControlException) {
      return new InvalidInputException(
          "%s cannot be opened (%s); the driver and every executor must be able to read it"
              .formatted(name, e.getMessage()),
          e);
    }
    return damaged(e);
  }

  InvalidInputException lacksCodec(Throwable e) {
    return new InvalidInputException(
        "%s is compressed in a way that this Spark cannot read (%s); install the codec, or write the file with gzip"
            .formatted(name, e.getMessage()),
        e);
  }

  /** Likewise for what a decoder throws, which may have a fault of the store as its cause. */
  RuntimeException damaged(Exception e) {
    String cause = Objects.toString(e.getMessage(), "it ends early").lines().findFirst().orElse("");
    return StoreFaults.passingOr(
        name,
        e,
        new InvalidInputException(
            "%s is damaged or incomplete (%s); export or download it again".formatted(name, cause),
            e));
  }
}
