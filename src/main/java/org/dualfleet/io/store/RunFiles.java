package org.dualfleet.io.store;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dualfleet.api.InvalidInputException;

/**
 * Holds a run's files against its manifest before any is read. A table that lacks a file reads like
 * one in which nobody charges.
 */
record RunFiles(String location, Folder folder) {
  private static final List<String> REQUIRED =
      List.of(
          RunSchemas.SUMMARY_FILE,
          RunSchemas.SCHEDULE_TABLE,
          RunSchemas.VEHICLES_TABLE,
          RunSchemas.LOAD_TABLE);

  /** Throws {@link InvalidInputException} unless all that the folder lists is there, as written. */
  void requireWhole() throws IOException {
    if (!folder.exists() && hasWholeEarlier()) {
      throw new InvalidInputException(
          "A job was stopped while it replaced %s. The earlier run is whole: rename %s back."
              .formatted(location, Draft.aside(folder).path()));
    }
    if (!folder.isDirectory()) {
      throw notARun("there is no such folder");
    }
    if (Manifest.isIn(folder)) {
      Optional<Manifest> manifest = Manifest.of(folder);
      Optional<String> damage =
          manifest.isEmpty()
              ? Optional.of(Manifest.FILE + ", the list of its files, is damaged")
              : damage(manifest.get(), folder.files());
      if (damage.isPresent()) {
        throw notWhole(damage.get());
      }
    }
    for (String part : REQUIRED) {
      if (!folder.has(part)) {
        throw notARun("it has no " + part);
      }
    }
  }

  /** Runs of the early revisions are read without one, as their releases did. */
  void requireManifest() throws IOException {
    if (!Manifest.isIn(folder)) {
      throw notWhole(Manifest.FILE + ", the list of its files, is missing");
    }
  }

  /** A copy onto an earlier run leaves that run's files in the tables, as their names differ. */
  private static Optional<String> damage(Manifest manifest, Map<String, Long> files) {
    return manifest
        .damage(files)
        .or(
            () ->
                files.keySet().stream()
                    .filter(file -> isReadAsRows(file) && !manifest.owns(file))
                    .findFirst()
                    .map(
                        file -> file + " is not among the files that " + Manifest.FILE + " lists"));
  }

  private static boolean isReadAsRows(String file) {
    return RunSchemas.READ_TABLES.stream().anyMatch(table -> file.startsWith(table + "/"))
        && !file.contains("/_")
        && !file.contains("/.");
  }

  private boolean hasWholeEarlier() throws IOException {
    return !folder.path().isRoot() && Manifest.isWhole(Draft.aside(folder));
  }

  private InvalidInputException notWhole(String damage) throws IOException {
    return new InvalidInputException(
        "%s is not whole: %s. Copy the run again, or use an earlier one%s."
            .formatted(
                location,
                damage,
                hasWholeEarlier() ? ", such as " + Draft.aside(folder).path() : ""));
  }

  InvalidInputException notARun(String why) {
    return new InvalidInputException(
        "%s is not a run: %s. Name the --out folder of a schedule command."
            .formatted(location, why));
  }
}
