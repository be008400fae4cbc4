package org.dualfleet.bench;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A user's folder, whose {@code day.conf} is a {@code --config} file of {@code schedule}. */
record GivenInstance(Path folder, Path fleet, Path grid) {
  private static final String CONFIG = "day.conf";

  /** Checks the folder before anything is run. */
  static final class Converter implements ITypeConverter<GivenInstance> {
    @Override
    public GivenInstance convert(String text) throws IOException {
      Path folder = Path.of(text).toAbsolutePath().normalize();
      Path config = folder.resolve(CONFIG);
      if (!Files.isRegularFile(config)) {
        throw new TypeConversionException(
            "%s has no %s; give a folder with one that names fleet, prices and grid"
                .formatted(text, CONFIG));
      }
      if (folder.toRealPath().startsWith(Launcher.WORK)) {
        throw new TypeConversionException(
            "%s is in %s, which the benchmark empties; move it elsewhere"
                .formatted(text, Launcher.WORK));
      }
      Properties options = new Properties();
      try (Reader reader = Files.newBufferedReader(config)) {
        options.load(reader);
      }
      return new GivenInstance(
          folder, table(config, options, "fleet"), table(config, options, "grid"));
    }

    private static Path table(Path config, Properties options, String name) {
      String value = options.getProperty(name, "").strip();
      if (value.isEmpty()) {
        throw new TypeConversionException(
            "%s names no %s; add a line such as '%2$s = %2$s.csv'".formatted(config, name));
      }
      Path table = config.resolveSibling(value);
      if (!Files.exists(table)) {
        throw new TypeConversionException(
            "%s: %s is '%s', which does not exist; give a local file or folder, without quotes"
                .formatted(config, name, value));
      }
      return table;
    }
  }

  String name() {
    return String.valueOf(folder.getFileName());
  }

  /** The floor writes Parquet, whatever the file asks for. */
  List<String> command() {
    return List.of("schedule", "--config=" + folder.resolve(CONFIG), "--format=parquet");
  }

  List<String> floorInputs() {
    return FleetFloor.inputs(fleet, grid);
  }
}
