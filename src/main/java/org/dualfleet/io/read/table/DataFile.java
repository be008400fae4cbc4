package org.dualfleet.io.read.table;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.dualfleet.api.InvalidInputException;

/**
 * One file of a table.
 *
 * @param path qualified, so that it means the same on every executor
 * @param name as the user would write it
 * @param partition the values of the {@code column=value} folders above it
 */
record DataFile(Path path, String name, long bytes, Map<String, String> partition)
    implements Serializable {
  private static final Set<String> TABLE_LOGS = Set.of("_delta_log", ".hoodie", "_spark_metadata");
  private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

  private static final Pattern UNFINISHED =
      Pattern.compile("(?i).*\\.(_COPYING_|tmp|part|partial|filepart|crdownload|inprogress)(/.*)?");
  private static final Pattern FIRST_WILD_NAME = Pattern.compile("[^/]*[*?\\[{].*");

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

  /** Whether the part of its name that was not given says that it is still being written. */
  boolean isUnfinished(String location) {
    return UNFINISHED.matcher(below(location)).matches();
  }

  private String below(String location) {
    return name.substring((name.startsWith(location) ? location : above(location)).length());
  }

  /** Without the columns of the folders that a location spells out, but for some. */
  DataFile keeping(KnownNames wanted, String location) {
    Map<String, String> kept = new TreeMap<>(partition);
    Set<String> found = partition(below(location)).keySet();
    kept.keySet().removeIf(column -> !found.contains(column) && !wanted.contains(column));
    return new DataFile(path, name, bytes, kept);
  }

  /** The files, not empty and not hidden, of a file, folder or glob pattern, by name. */
  static List<DataFile> list(Configuration hadoop, String role, String location) {
    List<DataFile> files = new ArrayList<>();
    try {
      Path path = new Path(location);
      FileSystem system = path.getFileSystem(hadoop);
      if (system.exists(path)) {
        add(system, system.getFileStatus(path), location, files);
      } else {
        FileStatus[] matches = system.globStatus(path);
        if (matches == null || matches.length == 0) {
          throw new InvalidInputException(
              "--%s: %s does not exist; give a file, a folder or table:NAME"
                  .formatted(role, location));
        }
        String above = above(location);
        int depth = system.makeQualified(new Path(above + ".")).depth();
        for (FileStatus match : matches) {
          List<String> names = List.of(match.getPath().toUri().getPath().split("/", -1));
          List<String> below = names.subList(depth + 1, names.size());
          if (below.stream()
              .allMatch(
                  name ->
                      List.of(location.split("/", -1)).contains(name)
                          || isVisible(location, name))) {
            add(system, match, above + String.join("/", below), files);
          }
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new InvalidInputException(
          "--%s: %s cannot be opened (%s); check the path"
              .formatted(role, Fault.quote(location), e.getMessage()),
          e);
    }
    if (files.isEmpty()) {
      throw new InvalidInputException(
          "--%s: %s is empty; give a table with a header and rows".formatted(role, location));
    }
    files.sort(Comparator.comparing(DataFile::name));
    return files;
  }

  private static void add(FileSystem system, FileStatus status, String name, List<DataFile> files)
      throws IOException {
    if (status.isDirectory()) {
      for (FileStatus child : system.listStatus(status.getPath())) {
        if (isVisible(name, child.getPath().getName())) {
          add(
              system,
              child,
              name + (name.endsWith("/") ? "" : "/") + child.getPath().getName(),
              files);
        }
      }
    } else if (status.getLen() > 0) {
      files.add(new DataFile(status.getPath(), name, status.getLen(), partition(name)));
    }
  }

  private static boolean isVisible(String folder, String name) {
    if (TABLE_LOGS.contains(name) || name.endsWith(".metadata.json")) {
      // Such a folder also holds the files of deleted rows and of unfinished writes.
      throw new InvalidInputException(
          "%s holds %s, so a log decides which of its files count; read it as table:NAME"
              .formatted(folder, name));
    }
    return !name.startsWith(".") && (!name.startsWith("_") || name.contains("="));
  }

  /**
   * Of every folder in the name, so that neither a glob nor a path to one partition drops a column.
   */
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

  FSDataInputStream open(Configuration hadoop) throws IOException {
    return path.getFileSystem(hadoop).open(path);
  }

  /** The user's error where the file is to blame; else one after which Spark tries again. */
  RuntimeException unreadable(IOException e) {
    if (e instanceof EOFException || e instanceof ZipException || e instanceof ChecksumException) {
      return damaged(e);
    }
    if (e instanceof FileNotFoundException
        || e instanceof AccessDeniedException
        || e instanceof AccessControlException) {
      return new InvalidInputException(
          "%s cannot be opened (%s); the driver and every executor must be able to read it"
              .formatted(name, e.getMessage()),
          e);
    }
    return new UncheckedIOException(e);
  }

  InvalidInputException lacksCodec(Throwable e) {
    return new InvalidInputException(
        "%s is compressed in a way that this Spark cannot read (%s); install the codec, or write the file with gzip"
            .formatted(name, e.getMessage()),
        e);
  }

  InvalidInputException damaged(Exception e) {
    String cause = Objects.toString(e.getMessage(), "it ends early").lines().findFirst().orElse("");
    return new InvalidInputException(
        "%s is damaged or incomplete (%s); export or download it again".formatted(name, cause), e);
  }
}
