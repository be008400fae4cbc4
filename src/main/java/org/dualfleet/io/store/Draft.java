package org.dualfleet.io.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A result in the making: a hidden folder beside its target, which a rename puts in place.
 *
 * <p>No file system that Hadoop knows swaps two folders in one step, so an earlier result is first
 * renamed aside. On an object store each rename is a copy, file by file. Wherever the driver dies,
 * every file of the earlier result is still there for {@link #recover}, until the new one is whole.
 */
final class Draft implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Draft.class);

  /** Is there from first to last, unless another writer has cleared this draft away. */
  private static final String CLAIM = "_writing";

  private final Folder target;
  private final Folder folder;

  /** Whether the target holds what has arrived of this draft, and is not yet marked whole. */
  private boolean arriving;

  Draft(Folder target) {
    this.target = target;
    this.folder = beside(target, "draft-" + UUID.randomUUID());
  }

  /** Puts back an earlier result that a killed driver had renamed aside, wholly or in part. */
  static void recover(Folder target) throws IOException {
    Folder earlier = aside(target);
    if (!earlier.isDirectory()
        || (target.exists() && !target.isDirectory())
        || Manifest.isWhole(target)) {
      return;
    }
    // A result that was once complete may have been acted on, so it never gives way to an older.
    if (Manifest.isWhole(earlier)
        && !target.has(Manifest.SUCCESS)
        && foreignFile(target).isEmpty()) {
      empty(target);
    }
    if (target.exists()) {
      reunite(earlier, target);
    } else if (Manifest.isIn(earlier)) {
      earlier.moveTo(target);
    }
  }

  /** Moves back the files that the target lacks, if the two are the parts of one result. */
  private static void reunite(Folder earlier, Folder target) throws IOException {
    Optional<Manifest> manifest = Manifest.of(Manifest.isIn(earlier) ? earlier : target);
    Map<String, Long> here = target.files();
    Map<String, Long> both = new HashMap<>(earlier.files());
    both.putAll(here);
    if (manifest.isPresent()
        && (!Manifest.isIn(target) || Manifest.of(target).equals(manifest))
        && here.keySet().stream().allMatch(manifest.get()::owns)
        && manifest.get().damage(both).isEmpty()) {
      for (String file : both.keySet()) {
        if (!here.containsKey(file) && manifest.get().owns(file)) {
          target.fs().mkdirs(target.resolve(file).getParent());
          earlier.child(file).moveTo(target.child(file));
        }
      }
    }
  }

  /**
   * A file in the target that dualfleet did not write. The manifest of a result that a killed
   * driver has left in part may still be in its draft.
   */
  static Optional<String> foreignFile(Folder target) throws IOException {
    if (!target.exists()) {
      return Optional.empty();
    }
    List<String> files = new ArrayList<>(target.files().keySet());
    files.removeIf(Manifest::isAuxiliary);
    for (Folder place : Manifest.isIn(target) ? List.of(target) : drafts(target)) {
      Manifest.of(place).ifPresent(manifest -> files.removeIf(manifest::owns));
    }
    return files.stream().findFirst();
  }

  static Folder aside(Folder target) {
    return beside(target, "earlier");
  }

  private static Folder beside(Folder target, String role) {
    return target.parent().child("." + target.path().getName() + ".dualfleet-" + role);
  }

  private static List<Folder> drafts(Folder target) throws IOException {
    Pattern names =
        Pattern.compile(Pattern.quote(beside(target, "draft-").path().getName()) + "[-0-9a-f]{36}");
    List<Folder> drafts = new ArrayList<>();
    for (FileStatus entry : target.fs().listStatus(target.path().getParent())) {
      if (names.matcher(entry.getPath().getName()).matches()) {
        drafts.add(new Folder(target.fs(), entry.getPath()));
      }
    }
    return drafts;
  }

  /** Makes the folder to fill. */
  Folder open() throws IOException {
    folder.write(CLAIM, "");
    return folder;
  }

  /** Makes the draft the result, in place of whatever is there. */
  void publish() throws IOException {
    Manifest manifest = seal();
    Folder earlier = aside(target);
    if (Manifest.isWhole(earlier) && !Manifest.isWhole(target)) {
      empty(target);
    } else if (target.exists()) {
      discard(earlier);
      target.moveTo(earlier);
    }
    moveIn(manifest);
    try {
      discard(earlier);
      // Each is renamed first: a writer that is still alive must lose all of its draft or none.
      for (Folder other : drafts(target)) {
        other.moveTo(folder);
        folder.delete();
      }
    } catch (IOException e) {
      LOG.warn("The result is whole, but a hidden folder beside {} remains", target.path(), e);
    }
  }

  private Manifest seal() throws IOException {
    Map<String, Long> files = new TreeMap<>(Map.of(Manifest.SUCCESS, 0L));
    for (Map.Entry<String, Long> file : folder.files().entrySet()) {
      if (file.getKey().endsWith(".crc")) {
        // With these, Hadoop could not open an edited table to say which row is wrong.
        folder.fs().delete(folder.resolve(file.getKey()), false);
      } else if (!file.getKey().equals(CLAIM)) {
        files.put(file.getKey(), file.getValue());
      }
    }
    Manifest manifest = new Manifest(files);
    manifest.write(folder);
    if (!folder.fs().delete(folder.resolve(CLAIM), false)) {
      throw new IOException("another job wrote to the same folder meanwhile");
    }
    return manifest;
  }

  /** Takes no rename at its word: the result is marked whole only once it is seen to be. */
  private void moveIn(Manifest manifest) throws IOException {
    arriving = !target.exists();
    folder.moveTo(target);
    Map<String, Long> arrived = target.files();
    arrived.put(Manifest.SUCCESS, 0L);
    Optional<String> damage = manifest.damage(arrived);
    if (damage.isPresent() || !arrived.containsKey(Manifest.FILE)) {
      throw new IOException("after the rename, " + damage.orElse(Manifest.FILE + " is missing"));
    }
    target.write(Manifest.SUCCESS, "");
    arriving = false;
  }

  /** The manifest goes first, so that a half-deleted result is never recovered. */
  private static void discard(Folder earlier) throws IOException {
    if (earlier.exists()) {
      earlier.fs().delete(earlier.resolve(Manifest.FILE), false);
      earlier.delete();
    }
  }

  /** The manifest goes last, so that what is left is still known as dualfleet's own. */
  private static void empty(Folder target) throws IOException {
    if (target.exists()) {
      for (FileStatus entry : target.fs().listStatus(target.path())) {
        if (!entry.getPath().getName().equals(Manifest.FILE)) {
          target.fs().delete(entry.getPath(), true);
        }
      }
      target.delete();
    }
  }

  /** Undoes what an unpublished draft did. */
  @Override
  public void close() throws IOException {
    // A target that is whole by now is another writer's, which was quicker.
    if (arriving && !Manifest.isWhole(target) && foreignFile(target).isEmpty()) {
      empty(target);
    }
    recover(target);
    if (folder.exists()) {
      folder.delete();
    }
  }
}
