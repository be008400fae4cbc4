package org.dualfleet.api;

/** Where and how a result is stored. Immutable. */
public final class Output {
  /** The file format of a result's tables. */
  public enum Format {
    PARQUET,
    CSV
  }

  private final String location;
  private final Format format;
  private final boolean overwrite;

  private Output(String location, Format format, boolean overwrite) {
    this.location = location;
    this.format = format;
    this.overwrite = overwrite;
  }

  /** Parquet, in a folder that does not exist yet, on any Hadoop file system. */
  public static Output to(String location) {
    return new Output(location, Format.PARQUET, false);
  }

  public Output withFormat(Format format) {
    return new Output(location, format, overwrite);
  }

  /** Allows replacing an earlier result, which stays until the new one is whole. */
  public Output withOverwrite(boolean overwrite) {
    return new Output(location, format, overwrite);
  }

  public String location() {
    return location;
  }

  public Format format() {
    return format;
  }

  public boolean overwrite() {
    return overwrite;
  }
}
