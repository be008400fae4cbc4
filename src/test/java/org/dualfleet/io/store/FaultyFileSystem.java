package org.dualfleet.io.store;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The local disk as {@code faulty:}, where a chosen change fails. */
public final class FaultyFileSystem extends RawLocalFileSystem {
  private static final AtomicInteger CHANGES_LEFT = new AtomicInteger(Integer.MAX_VALUE);
  private static volatile boolean fatal;
  private static volatile boolean copies;
  private static volatile String unreadable = "";

  /** Makes a rename a copy and a delete of each file, as on an object store. */
  static void renameByCopying(boolean byCopying) {
    copies = byCopying;
  }

  /** Opening or listing fails wherever the path has this in it, unless it is empty. */
  public static void failToRead(String partOfPath) {
    unreadable = partOfPath;
  }

  private static void read(Path path) throws IOException {
    if (!unreadable.isEmpty() && path.toString().contains(unreadable)) {
      throw new IOException("503 Slow Down");
    }
  }

  /** If it is fatal, all later changes fail too: the disk is left as by a killed driver. */
  static void failAfter(int changes, boolean isFatal) {
    CHANGES_LEFT.set(changes);
    fatal = isFatal;
  }

  /** Returns whether the fault had struck. */
  static boolean heal() {
    return CHANGES_LEFT.getAndSet(Integer.MAX_VALUE) < 0;
  }

  private static void change() throws IOException {
    int left = CHANGES_LEFT.getAndDecrement();
    if (left == 0 || (left < 0 && fatal)) {
      throw new IOException("injected fault");
    }
  }

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {
    // Without its native library Hadoop would start a process for each.
  }

  @Override
  protected OutputStream createOutputStreamWithMode(Path path, boolean append, FsPermission mode)
      throws IOException {
    change();
    return super.createOutputStreamWithMode(path, append, mode);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (copies && pathToFile(from).isDirectory()) {
      mkdirs(to);
      // Backwards, so that the manifest is the last to arrive.
      FileStatus[] entries = listStatus(from);
      Arrays.sort(entries, Comparator.reverseOrder());
      for (FileStatus entry : entries) {
        rename(entry.getPath(), new Path(to, entry.getPath().getName()));
      }
      return delete(from, true);
    }
    change();
    if (copies) {
      Files.copy(pathToFile(from).toPath(), pathToFile(to).toPath());
      return delete(from, false);
    }
    return super.rename(from, to);
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    read(path);
    return super.open(path, bufferSize);
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    read(path);
    return super.listStatus(path);
  }

  /** File by file, so that a fault can strike halfway. */
  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    if (recursive && pathToFile(path).isDirectory()) {
      for (FileStatus entry : listStatus(path)) {
        delete(entry.getPath(), true);
      }
    }
    change();
    return super.delete(path, recursive);
  }
}
