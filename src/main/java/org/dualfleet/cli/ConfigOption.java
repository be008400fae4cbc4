package org.dualfleet.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin that lets a command take its options from a {@link ConfigFile}. */
final class ConfigOption {
  static final String NAME = "--config";

  @Option(
      names = NAME,
      paramLabel = "FILE",
      description = "A file of options, a 'key = value' a line. The command line wins.")
  @Nullable String file;
}
