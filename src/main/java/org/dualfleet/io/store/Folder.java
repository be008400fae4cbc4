package org.dualfleet.io.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.spark.StoreFaults;

/** A folder on a Hadoop file system, which need not exist. Its path is absolute. */
record Folder(FileSystem fs, Path path) {

  /**
   * On a local disk, links are followed, so that two names of one folder are equal, and Hadoop's
   * checksum files are seen as the plain files they are.
   */
  static Folder at(String location, Configuration conf) throws IOException {
    if (location.isBlank()) {
      throw new InvalidInputException("A folder's name is empty. Give a path.");
    }
    FileSystem fs;
    Path path;
    try {
      fs = new Path(location).getFileSystem(conf);
      path = fs.makeQualified(new Path(location));
    } catch (IllegalArgumentException | IOException e) {
      throw StoreFaults.passingOr(
          location,
          e,
          new InvalidInputException(
              "Cannot use the path %s: %s. Check its spelling, and that Spark has its file system."
                  .formatted(location, e.getMessage()),
              e));
    }
    if (fs instanceof LocalFileSystem local) {
      File real = local.pathToFile(path).getCanonicalFile();
      return new Folder(local.getRaw(), fs.makeQualified(new Path(real.getPath())));
    }
    return new Folder(fs, path);
  }

  /** The entry of that name. Hadoop's own way would take a colon in it for a scheme's. */
  Path resolve(String name) {
    return new Path(path, new Path(null, null, name));
  }

  Folder child(String name) {
    return new Folder(fs, resolve(name));
  }

  Folder parent() {
    return new Folder(fs, path.getParent());
  }

  boolean exists() throws IOException {
    return fs.exists(path);
  }

  boolean isDirectory() throws IOException {
    return exists() && fs.getFileStatus(path).isDirectory();
  }

  /** False only where that is known without trying. */
  boolean mayBeWritable() {
    return !(fs instanceof RawLocalFileSystem local) || local.pathToFile(path).canWrite();
  }

  boolean has(String name) throws IOException {
    return fs.exists(resolve(name));
  }

  /** Whether the other is this folder or lies somewhere below it. */
  boolean contains(Path other) {
    for (Path at = other; at != null; at = at.getParent()) {
      if (at.equals(path)) {
        return true;
      }
    }
    return false;
  }

  /** The size of every file at any depth, by its path from here. */
  SortedMap<String, Long> files() throws IOException {
    SortedMap<String, Long> files = new TreeMap<>();
    for (FileStatus entry : fs.listStatus(path)) {
      String name = entry.getPath().getName();
      if (entry.isDirectory()) {
        child(name).files().forEach((file, bytes) -> files.put(name + "/" + file, bytes));
      } else {
        files.put(name, entry.getLen());
      }
    }
    return files;
  }

  String read(String name) throws IOException {
    try (InputStream in = fs.open(resolve(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  void write(String name, String text) throws IOException {
    try (OutputStream out = fs.create(resolve(name))) {
      out.write(text.getBytes(UTF_8));
    }
  }

  /** Fails where the target exists: Hadoop would move this folder into it. */
  void moveTo(Folder target) throws IOException {
    if (target.exists() || !fs.rename(path, target.path)) {
      throw new IOException("Cannot rename " + path + " to " + target.path);
    }
  }

  void delete() throws IOException {
    fs.delete(path, true);
  }
}
