package org.dualfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** What has been released keeps working: stored runs, the Java API and the options. */
class ReleaseTest extends SparkTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");
  private static final Pattern PUBLIC_PACKAGES = Pattern.compile(".*/org/dualfleet/(api/)?[^/]*");

  @TempDir Path dir;

  /** The runs are as format 1 was first written, less {@code report.html}. Never rewrite them. */
  @ParameterizedTest
  @ValueSource(strings = {"parquet", "csv"})
  void aStoredRunIsVerifiedExportedAndContinued(String format) throws IOException {
    FileUtils.copyDirectory(RELEASED.resolve("format-1").toFile(), dir.toFile());
    Path run = dir.resolve(format);

    succeed(withInputs("verify", "--run=" + run));

    succeed("ocpp", "--run=" + run, "--version=2.1", "--out=" + dir + "/ocpp");
    assertThat(spark().read().json(dir + "/ocpp/*.jsonl").select("vehicle_id").collectAsList())
        .extracting(row -> row.getString(0))
        .containsExactlyInAnyOrder("van", "=taxi", "Åse", "late");

    String start = "--start=2025-01-14T20:00:00Z";
    succeed(withInputs("schedule", "--previous=" + run, start, "--out=" + run, "--overwrite"));
    assertThat(spark().read().parquet(run + "/vehicles").where("vehicle_id = 'Åse'").first())
        .matches(row -> row.<Double>getAs("initial_kwh") > 12, "has charged in the stored run");
  }

  /** A line is added to the file with each thing that is offered, and none is ever taken out. */
  @Test
  void whatIsOfferedIsWhatWasPromised() throws IOException {
    List<String> offered = Stream.concat(options(), javaApi()).toList();

    assertThat(offered)
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(RELEASED.resolve("offered.txt")));
  }

  private static Stream<String> options() {
    return Arrays.stream(Main.class.getAnnotation(Command.class).subcommands())
        .map(command -> new CommandLine(command).getCommandSpec())
        .flatMap(
            command ->
                command.optionsMap().keySet().stream().map(name -> command.name() + " " + name));
  }

  private static Stream<String> javaApi() {
    return new ClassFileImporter()
            .withImportOption(file -> file.matches(PUBLIC_PACKAGES))
            .importPath("target/classes")
            .stream()
            .map(JavaClass::reflect)
            .filter(ReleaseTest::isVisible)
            .flatMap(ReleaseTest::signatures)
            .map(
                line -> line.replaceAll("\\bpublic |java\\.(lang|util)\\.|org\\.dualfleet\\.", ""));
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  private static Stream<String> signatures(Class<?> type) {
    Stream<String> members =
        Stream.of(
                Arrays.stream(type.getConstructors()).map(Constructor::toGenericString),
                Arrays.stream(type.getDeclaredMethods()).map(Method::toGenericString),
                Arrays.stream(type.getDeclaredFields()).map(Field::toGenericString))
            .flatMap(lines -> lines)
            .filter(
                line ->
                    line.matches(
                        "public .*(?<!equals\\(java.lang.Object\\)|hashCode\\(\\)|toString\\(\\))"));
    return Stream.concat(Stream.of(type.toGenericString()), members);
  }

  private Object[] withInputs(String... words) {
    Stream<String> tables =
        Stream.of("fleet", "prices", "grid").map(name -> "--%s=%s/%1$s.csv".formatted(name, dir));
    return Stream.concat(Arrays.stream(words), Stream.concat(tables, Stream.of("--bad-rows=skip")))
        .toArray();
  }

  private void succeed(Object... args) {
    Outcome outcome = Outcome.of(spark(), args);
    assertThat(outcome.exitCode()).as(outcome.out() + outcome.err()).isZero();
  }
}
