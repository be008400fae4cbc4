package org.dualfleet.io.read.table;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.spark.StoreFaults;

/** The files of a file, folder or glob pattern that are not empty, hidden or unfinished. */
public final class Listing {
  private static final Set<String> TABLE_LOGS = Set.of("_delta_log", ".hoodie", "_spark_metadata");
  private static final String ICEBERG_LOG = ".metadata.json";
  private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";
  private static final String UNCOMMITTED = "_temporary";
  private static final Pattern UNFINISHED =
      Pattern.compile("(?i).*\\.(_COPYING_|tmp|part|partial|filepart|crdownload|inprogress)(/.*)?");

  /** An empty file of another name is a marker, or one of Hive's buckets with no rows. */
  private static final Pattern NAMED_AS_DATA =
      Pattern.compile(
          "(?i).*\\.([ct]sv|txt|(nd)?jsonl?|xml|parquet|parq|pq|gz|bz2|deflate|lz4|snappy|zst)");

  private static final Pattern FIRST_WILD_NAME = Pattern.compile("[^/]*[*?\\[{].*");

  private final FileSystem system;
  private final String role;
  private final String location;
  private final KnownNames known;
  private final List<DataFile> files = new ArrayList<>();
  private final Set<String> unfinished = new TreeSet<>();

  private Listing(FileSystem system, String role, String location, KnownNames known) {
    this.system = system;
    this.role = role;
    this.location = location;
    this.known = known;
  }

  /**
   * Has at least one file.
   *
   * @param role what messages call the table, such as {@code fleet}
   */
  static Listing of(Configuration hadoop, String role, String location, KnownNames known) {
    Listing listing;
    try {
      listing = new Listing(new Path(location).getFileSystem(hadoop), role, location, known);
      listing.addAll();
    } catch (IOException | IllegalArgumentException e) {
      throw StoreFaults.passingOr(
          location,
          e,
          new InvalidInputException(
              "--%s: %s cannot be opened (%s); check the path"
                  .formatted(role, Fault.quote(location), e.getMessage()),
              e));
    }
    listing.files.sort(Comparator.comparing(DataFile::name));
    if (listing.files.isEmpty()) {
      throw new InvalidInputException(
          listing.unfinished.isEmpty()
              ? "--%s: %s is empty; give a table with a header and rows".formatted(role, location)
              : "--%s has only files that are empty or still being written: %s; wait for them, or write them again"
                  .formatted(role, Fault.quote(List.copyOf(listing.unfinished))));
    }
    return listing;
  }

  /**
   * The part of a location before the name that has its first wildcard, or else before its last
   * name.
   */
  static String above(String location) {
    Matcher wild = FIRST_WILD_NAME.matcher(location);
    return wild.find()
        ? location.substring(0, wild.start())
        : location.replaceFirst("[^/]*/*$", "");
  }

  /** What a pattern matches. Hadoop takes a colon in any name that it meets for a scheme's. */
  public static List<FileStatus> glob(FileSystem system, Path pattern) throws IOException {
    try {
      FileStatus[] matches = system.globStatus(pattern);
      return matches == null ? List.of() : List.of(matches);
    } catch (IllegalArgumentException e) {
      if (!(e.getCause() instanceof URISyntaxException name)) {
        throw e;
      }
      if (!FIRST_WILD_NAME.matcher(pattern.toUri().getPath()).find()) {
        return List.of();
      }
      throw new InvalidInputException(
          "the pattern %s meets the name %s, and Hadoop cannot match one with a colon; rename it, or give a file or folder with no wildcard"
              .formatted(pattern, Fault.quote(name.getInput())),
          e);
    }
  }

  /** By name. */
  List<DataFile> files() {
    return files;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!unfinished.isEmpty()) {
      warnings.add(
          "--%s: left out, as empty or still being written: %s; if rows are missing, finish the write and run again"
              .formatted(role, Fault.quote(List.copyOf(unfinished))));
    }
    Path table = tableFolder(files.get(0).path());
    if (hasLog(table)) {
      warnings.add(
          "--%s: %s lies in %s, where a log decides which files count, so deleted rows may be read; read it as table:NAME"
              .formatted(role, location, table));
    }
    return warnings;
  }

  private void addAll() throws IOException {
    Path path = new Path(location);
    if (system.exists(path)) {
      add(system.getFileStatus(path), location);
      return;
    }
    List<FileStatus> matches = glob(system, path);
    if (matches.isEmpty()) {
      throw new InvalidInputException(
          "--%s: %s does not exist; give a file, a folder or table:NAME".formatted(role, location));
    }
    String above = above(location);
    int depth = system.makeQualified(new Path(above + ".")).depth();
    List<String> wanted = List.of(location.substring(above.length()).split("/+", -1));
    for (FileStatus match : matches) {
      List<String> names = List.of(match.getPath().toUri().getPath().split("/", -1));
      List<String> below = names.subList(depth + 1, names.size());
      int shown =
          (int)
              IntStream.range(0, below.size())
                  .takeWhile(
                      k -> asksFor(wanted, k, below.get(k)) || isVisible(location, below.get(k)))
                  .count();
      if (shown == below.size()) {
        add(match, above + String.join("/", below));
      } else if (below.get(shown).equals(UNCOMMITTED)) {
        unfinished.add(above + String.join("/", below.subList(0, shown + 1)));
      }
    }
  }

  /** As in a shell, a pattern finds a hidden name by spelling out its first character. */
  private static boolean asksFor(List<String> patterns, int depth, String name) {
    return depth < patterns.size() && patterns.get(depth).startsWith(name.substring(0, 1));
  }

  private void add(FileStatus status, String name) throws IOException {
    if (status.isDirectory()) {
      for (FileStatus child : system.listStatus(status.getPath())) {
        String own = child.getPath().getName();
        String childName = name + (name.endsWith("/") ? "" : "/") + own;
        if (isVisible(name, own)) {
          add(child, childName);
        } else if (own.equals(UNCOMMITTED)) {
          unfinished.add(childName);
        }
      }
      return;
    }
    String found =
        name.substring((name.startsWith(location) ? location : above(location)).length());
    boolean empty = status.getLen() == 0;
    if (UNFINISHED.matcher(found).matches() || (empty && NAMED_AS_DATA.matcher(found).matches())) {
      unfinished.add(name);
    } else if (!empty) {
      // Folders that the location spells out are the user's choice of table, and mostly no columns.
      Map<String, String> columns = partition(name);
      Set<String> listed = partition(found).keySet();
      columns.keySet().removeIf(column -> !listed.contains(column) && !known.comesFromPath(column));
      files.add(new DataFile(status.getPath(), name, status.getLen(), columns));
    }
  }

  private static boolean isVisible(String folder, String name) {
    if (TABLE_LOGS.contains(name) || name.endsWith(ICEBERG_LOG)) {
      // Such a folder also holds the files of deleted rows and of unfinished writes.
      throw new InvalidInputException(
          "%s holds %s, so a log decides which of its files count; read it as table:NAME"
              .formatted(folder, name));
    }
    return !name.startsWith(".") && (!name.startsWith("_") || name.contains("="));
  }

  /** The folder above a file's partitions. */
  private static Path tableFolder(Path file) {
    Path folder = file.getParent();
    while (folder.getName().contains("=")) {
      folder = folder.getParent();
    }
    return folder.getName().equals("data") ? folder.getParent() : folder;
  }

  private boolean hasLog(Path table) {
    try {
      for (String log : TABLE_LOGS) {
        if (system.exists(new Path(table, log))) {
          return true;
        }
      }
      Path metadata = new Path(table, "metadata");
      return system.exists(metadata)
          && Arrays.stream(system.listStatus(metadata))
              .anyMatch(file -> file.getPath().getName().endsWith(ICEBERG_LOG));
    } catch (IOException e) {
      return false; // A user may have no right to look above the location.
    }
  }

  /** The values of the {@code column=value} folders in a name. */
  private static Map<String, String> partition(String name) {
    Map<String, String> values = new TreeMap<>();
    for (String folder : name.substring(0, name.lastIndexOf('/') + 1).split("/", -1)) {
      int equals = folder.indexOf('=');
      if (equals > 0) {
        String value = unescape(folder.substring(equals + 1));
        values.put(
            unescape(folder.substring(0, equals)), value.equals(NULL_PARTITION) ? "" : value);
      }
    }
    return values;
  }

  private static String unescape(String text) {
    String escaped = text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
    return URLDecoder.decode(escaped, StandardCharsets.UTF_8);
  }
}
