package org.dualfleet.spark;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Opens users' files on any Hadoop file system, whatever they are called. */
public final class HadoopFiles {
  private HadoopFiles() {}

  public static FSDataInputStream open(Path path, Configuration hadoop) throws IOException {
    FileSystem system = path.getFileSystem(hadoop);
    return hasColon(path) && system instanceof ChecksumFileSystem checked
        ? checked.getRawFileSystem().open(path)
        : system.open(path);
  }

  /** Hadoop cannot name the checksum file of such a one, and fails to open it on a local disk. */
  public static boolean hasColon(Path path) {
    return path.getName().contains(":");
  }
}
