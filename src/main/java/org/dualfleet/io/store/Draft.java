package org.dualfleet.io.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A result in the making: a hidden folder beside its target, which a rename puts in place.
 *
 * <p>No file system that Hadoop knows swaps two folders in one step, so an earlier result is first
 * renamed aside. A driver that dies between the two renames leaves it there, whole, for {@link
 * #recover}.
 */
final class Draft implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Draft.class);

  /** Is there from first to last, unless another writer has cleared this draft away. */
  private static final String CLAIM = "_writing";

  private final Folder target;
  private final Folder folder;

  Draft(Folder target) {
    this.target = target;
    this.folder = beside(target, "draft-" + UUID.randomUUID());
  }

  /** Puts back an earlier result that a killed driver had renamed aside. */
  static void recover(Folder target) throws IOException {
    Folder earlier = aside(target);
    if (!target.exists() && Manifest.isIn(earlier)) {
      earlier.moveTo(target);
    }
  }

  static Folder aside(Folder target) {
    return beside(target, "earlier");
  }

  private static Folder beside(Folder target, String role) {
    return target.parent().child("." + target.path().getName() + ".dualfleet-" + role);
  }

  /** Makes the folder to fill. */
  Folder open() throws IOException {
    folder.write(CLAIM, "");
    return folder;
  }

  /** Makes the draft the result, in place of whatever is there. */
  void publish() throws IOException {
    seal();
    Folder earlier = aside(target);
    if (target.exists()) {
      discard(earlier);
      target.moveTo(earlier);
    }
    folder.moveTo(target);
    // Where a rename is a copy, as on object stores, only this tells that the copy has ended.
    target.write("_SUCCESS", "");
    try {
      discard(earlier);
      discardOtherDrafts();
    } catch (IOException e) {
      LOG.warn("The result is whole, but a hidden folder beside {} remains", target.path(), e);
    }
  }

  private void seal() throws IOException {
    List<String> files = new ArrayList<>();
    for (String file : folder.files()) {
      if (file.endsWith(".crc")) {
        // With these, Hadoop could not open an edited table to say which row is wrong.
        folder.fs().delete(folder.resolve(file), false);
      } else if (!file.equals(CLAIM)) {
        files.add(file);
      }
    }
    Manifest.write(folder, files);
    if (!folder.fs().delete(folder.resolve(CLAIM), false)) {
      throw new IOException("another job wrote to the same folder meanwhile");
    }
  }

  /** The manifest goes first, so that a half-deleted result is never recovered. */
  private static void discard(Folder result) throws IOException {
    if (result.exists()) {
      result.fs().delete(result.resolve(Manifest.FILE), false);
      result.delete();
    }
  }

  /** Each is renamed first: a writer that is still alive must lose all of its draft or none. */
  private void discardOtherDrafts() throws IOException {
    Pattern drafts =
        Pattern.compile(Pattern.quote(beside(target, "draft-").path().getName()) + "[-0-9a-f]{36}");
    for (FileStatus entry : target.fs().listStatus(target.path().getParent())) {
      if (drafts.matcher(entry.getPath().getName()).matches()) {
        new Folder(target.fs(), entry.getPath()).moveTo(folder);
        folder.delete();
      }
    }
  }

  /** Undoes what an unpublished draft did. */
  @Override
  public void close() throws IOException {
    recover(target);
    if (folder.exists()) {
      folder.delete();
    }
  }
}
