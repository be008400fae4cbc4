package org.dualfleet.io.store;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The list of a result's own files. It tells a result from any other folder, and a whole result
 * from one that a copy has left in part.
 *
 * <p>The sizes stand in a comment above the names, so a reader that knows only names reads on.
 *
 * @param bytes of each file, by its path from the folder; {@link #UNRECORDED} in early releases
 */
record Manifest(Map<String, Long> bytes) {
  /** Spark and most other readers skip a name with a leading underscore. */
  static final String FILE = "_dualfleet";

  /** Written last. Where a rename is a copy, only this tells that the copy has ended. */
  static final String SUCCESS = "_SUCCESS";

  private static final long UNRECORDED = -1;
  private static final String HEADING = "# Written by dualfleet. --overwrite replaces only these:";
  private static final String SIZES = "# Their sizes in bytes: ";

  /** What Hadoop and file managers leave behind, and nobody misses. */
  private static final Pattern LITTER =
      Pattern.compile("(.*/)?(_SUCCESS|\\..*\\.crc|\\.DS_Store|Thumbs\\.db|desktop\\.ini)");

  private static final Pattern NEVER_EMPTY = Pattern.compile(".*\\.(parquet|csv|json)(\\.\\w+)?");

  static boolean isIn(Folder folder) throws IOException {
    return folder.isDirectory() && folder.has(FILE);
  }

  /** Empty if the folder has none, or one that is itself damaged. */
  static Optional<Manifest> of(Folder folder) throws IOException {
    return isIn(folder) ? parse(folder.read(FILE)) : Optional.empty();
  }

  /** Whether the folder has a manifest, and all that it lists. */
  static boolean isWhole(Folder folder) throws IOException {
    Optional<Manifest> manifest = of(folder);
    return manifest.isPresent() && manifest.get().damage(folder.files()).isEmpty();
  }

  private static Optional<Manifest> parse(String text) {
    List<String> lines = text.lines().toList();
    if (lines.size() < 2 || !lines.get(0).equals(HEADING) || !text.endsWith("\n")) {
      return Optional.empty();
    }
    boolean sized = lines.get(1).startsWith(SIZES);
    List<String> names = lines.subList(sized ? 2 : 1, lines.size());
    List<String> sizes =
        sized ? List.of(lines.get(1).substring(SIZES.length()).split(" ")) : List.of();
    if (sized
        && (sizes.size() != names.size()
            || !sizes.stream().allMatch(size -> size.matches("\\d{1,18}")))) {
      return Optional.empty();
    }
    Map<String, Long> bytes = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      bytes.put(names.get(i), sized ? Long.parseLong(sizes.get(i)) : UNRECORDED);
    }
    return Optional.of(new Manifest(bytes));
  }

  void write(Folder folder) throws IOException {
    String sizes = bytes.values().stream().map(String::valueOf).collect(Collectors.joining(" "));
    folder.write(
        FILE, HEADING + "\n" + SIZES + sizes + "\n" + String.join("\n", bytes.keySet()) + "\n");
  }

  /** Whether a file may be deleted with the result. */
  boolean owns(String file) {
    return bytes.containsKey(file) || isAuxiliary(file);
  }

  /** Whether a file is one that no manifest needs to list. */
  static boolean isAuxiliary(String file) {
    return file.equals(FILE) || LITTER.matcher(file).matches();
  }

  /**
   * What is wrong with the first listed file that is not as it was written.
   *
   * @param found the sizes of the files that are there
   */
  Optional<String> damage(Map<String, Long> found) {
    return bytes.keySet().stream().flatMap(file -> damage(file, found).stream()).findFirst();
  }

  private Optional<String> damage(String file, Map<String, Long> found) {
    long written = bytes.getOrDefault(file, UNRECORDED);
    Long size = found.get(file);
    if (size == null) {
      // The releases that recorded no sizes let a run do without its report.
      boolean spared = written == UNRECORDED && file.equals(RunSchemas.REPORT_FILE);
      return spared ? Optional.empty() : Optional.of(file + " is missing");
    }
    if (written == UNRECORDED) {
      return Optional.of(file + " is empty")
          .filter(unused -> size == 0 && NEVER_EMPTY.matcher(file).matches());
    }
    return size == written
        ? Optional.empty()
        : Optional.of("%s has %d bytes, and was written with %d".formatted(file, size, written));
  }
}
