package org.dualfleet.io.store;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The list of its own files by which a result is told from any other folder. */
final class Manifest {
  /** Spark and most other readers skip a name with a leading underscore. */
  static final String FILE = "_dualfleet";

  private static final String HEADING = "# Written by dualfleet. --overwrite replaces only these:";

  /** What Hadoop and file managers leave behind, and nobody misses. */
  private static final Pattern LITTER =
      Pattern.compile("(.*/)?(_SUCCESS|\\..*\\.crc|\\.DS_Store|Thumbs\\.db|desktop\\.ini)");

  private Manifest() {}

  static void write(Folder folder, List<String> files) throws IOException {
    folder.write(FILE, HEADING + "\n" + String.join("\n", files) + "\n");
  }

  static boolean isIn(Folder folder) throws IOException {
    return folder.isDirectory() && folder.has(FILE);
  }

  /** A file in the folder that dualfleet did not write. */
  static Optional<String> foreignFile(Folder folder) throws IOException {
    Set<String> own =
        isIn(folder) ? folder.read(FILE).lines().collect(Collectors.toSet()) : Set.of();
    return folder.files().stream()
        .filter(file -> !own.contains(file) && !file.equals(FILE))
        .filter(file -> !LITTER.matcher(file).matches())
        .findFirst();
  }
}
