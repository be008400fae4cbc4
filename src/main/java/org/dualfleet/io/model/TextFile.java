package org.dualfleet.io.model;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.spark.HadoopFiles;
import org.dualfleet.spark.StoreFaults;

/** The lines of a file on any Hadoop file system, gzipped or not. */
record TextFile(Configuration hadoop, String option, String location) {
  private static final int GZIP_MAGIC = 0x1f8b;

  /** Hears each line with its number, from 1. */
  interface Reader {
    void line(long number, String text);
  }

  void read(Reader reader) {
    read(reader, () -> false);
  }

  /** The first line that passes a test; empty if none does. */
  String firstLine(Predicate<String> wanted) {
    List<String> found = new ArrayList<>();
    read(
        (number, text) -> Stream.of(text).filter(wanted).forEach(found::add),
        () -> !found.isEmpty());
    return String.join("", found);
  }

  private void read(Reader reader, BooleanSupplier enough) {
    try (InputStream bytes = open();
        BufferedReader lines =
            new BufferedReader(
                new InputStreamReader(unzipped(bytes), StandardCharsets.UTF_8.newDecoder()))) {
      long number = 0;
      for (String line = lines.readLine();
          line != null && !enough.getAsBoolean();
          line = lines.readLine()) {
        reader.line(++number, number == 1 ? line.replace("\uFEFF", "") : line);
      }
    } catch (CharacterCodingException e) {
      throw new InvalidInputException(
          "--%s: %s is not UTF-8 text, plain or gzipped; save it as that"
              .formatted(option, location),
          e);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private InputStream open() throws IOException {
    try {
      return new BufferedInputStream(HadoopFiles.open(new Path(location), hadoop));
    } catch (IllegalArgumentException e) {
      throw unreadable(e);
    }
  }

  private static InputStream unzipped(InputStream bytes) throws IOException {
    bytes.mark(2);
    int magic = (bytes.read() << 8) | bytes.read();
    bytes.reset();
    return magic == GZIP_MAGIC ? new GZIPInputStream(bytes) : bytes;
  }

  private RuntimeException unreadable(Exception cause) {
    return StoreFaults.passingOr(
        location,
        cause,
        new InvalidInputException(
            "--%s: %s cannot be read (%s); check the path, and that the file is whole"
                .formatted(option, Fault.quote(location), cause.getMessage()),
            cause));
  }

  InvalidInputException bad(long line, String problem) {
    return new InvalidInputException("%s, line %d: %s".formatted(location, line, problem));
  }
}
