package org.dualfleet.cli;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;
import org.dualfleet.api.InvalidInputException;

/** The text of a {@code --config} file: a {@code key = value} a line, and comments after '#'. */
record ConfigFile(String location, List<Entry> entries) {
  private static final Pattern ENTRY =
      Pattern.compile("(?:--)?([\\w.-]+)(?:\\s*[=:]\\s*|\\s+|$)(.*)");
  private static final Pattern QUOTED = Pattern.compile("([\"'])(.*)\\1");
  private static final Pattern HAS_SCHEME = Pattern.compile("table:.*|[a-zA-Z][\\w+.-]+:/.*");

  /** A key alone has an empty value. */
  record Entry(int line, String key, String value) {}

  /** Reads a local file, or with a scheme one on any Hadoop file system. */
  static ConfigFile read(String location, Session session) {
    try (InputStream in = open(location, session)) {
      ByteBuffer bytes = ByteBuffer.wrap(in.readAllBytes());
      return parse(location, StandardCharsets.UTF_8.newDecoder().decode(bytes).toString());
    } catch (CharacterCodingException e) {
      throw new InvalidInputException("--config " + location + " is not UTF-8; save it as that", e);
    } catch (IOException e) {
      if (HAS_SCHEME.matcher(location).matches() && !isAboutThePath(e)) {
        throw new UncheckedIOException(
            "The store failed at --config %s (%s). That may pass: try again."
                .formatted(location, e),
            e);
      }
      throw new InvalidInputException(
          "--config "
              + location
              + " cannot be read; give a file that the driver can reach (in cluster mode, a URI"
              + " on shared storage)",
          e);
    }
  }

  private static boolean isAboutThePath(IOException e) {
    return e instanceof FileNotFoundException
        || e instanceof UnsupportedFileSystemException
        || e instanceof AccessDeniedException
        || e instanceof AccessControlException;
  }

  private static InputStream open(String location, Session session) throws IOException {
    if (!HAS_SCHEME.matcher(location).matches()) {
      return Files.newInputStream(Paths.get(location));
    }
    Path path = new Path(location);
    return path.getFileSystem(session.spark().sparkContext().hadoopConfiguration()).open(path);
  }

  private static ConfigFile parse(String location, String text) {
    List<Entry> entries = new ArrayList<>();
    List<String> lines = text.replace("\uFEFF", "").lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Matcher entry = ENTRY.matcher(line);
      if (!entry.matches()) {
        throw fault(location, i + 1, "'" + line + "' is not of the form 'key = value'");
      }
      Matcher quoted = QUOTED.matcher(entry.group(2));
      entries.add(
          new Entry(i + 1, entry.group(1), quoted.matches() ? quoted.group(2) : entry.group(2)));
    }
    return new ConfigFile(location, entries);
  }

  /** A relative path starts from this file's folder, so the file works from any other. */
  String resolve(String path, Session session) {
    if (HAS_SCHEME.matcher(path).matches()) {
      return path;
    }
    if (HAS_SCHEME.matcher(location).matches()) {
      return new Path(new Path(location).getParent(), path).toString();
    }
    String absolute =
        Paths.get(location).toAbsolutePath().resolveSibling(path).normalize().toString();
    // Without a scheme it would be sought on the cluster's default file system.
    return Paths.get(path).isAbsolute() || session.isLocalByDefault()
        ? absolute
        : "file:" + absolute;
  }

  InvalidInputException fault(Entry entry, String message) {
    return fault(location, entry.line(), message);
  }

  private static InvalidInputException fault(String location, int line, String message) {
    return new InvalidInputException(location + ", line " + line + ": " + message);
  }
}
