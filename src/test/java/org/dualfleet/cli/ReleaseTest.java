package org.dualfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** What has been released keeps working: stored runs, the Java API and the options. */
class ReleaseTest extends SparkTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  /**
   * Two whole runs with sites, curtailment, trips, outlets, a reserve and a shortfall: {@code
   * first} from 10:00, and its {@code replan} from 11:40, which is inside a slot. Never rewrite
   * them.
   */
  private static final Path WITH_SITES = RELEASED.resolve("format-1-sites");

  private static final String RESERVE = "--reserve=0.1";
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

  @ParameterizedTest
  @ValueSource(strings = {"first", "replan"})
  void aStoredRunWithSitesHasEveryFileThatItLists(String name) throws IOException {
    Path run = WITH_SITES.resolve(name);

    assertThat(Files.readAllLines(run.resolve("_dualfleet")))
        .filteredOn(line -> !line.startsWith("#"))
        .contains("report.html", "sites/_SUCCESS")
        .allSatisfy(file -> assertThat(run.resolve(file)).isRegularFile());
  }

  @Test
  void storedRunsWithSitesAreVerified() throws IOException {
    FileUtils.copyDirectory(WITH_SITES.toFile(), dir.toFile());
    String first = dir + "/first";
    String replan = "--run=" + dir + "/replan";
    String onTrust = "taken as it states them";

    assertThat(succeed(withInputs("verify", "--run=" + first, RESERVE))).contains("1,438.10");
    assertThat(succeed(withInputs("verify", replan, RESERVE))).contains("846.42", onTrust);
    assertThat(succeed(withInputs("verify", replan, RESERVE, "--previous=" + first)))
        .contains("846.42")
        .doesNotContain(onTrust);
  }

  /** The re-plan's profiles begin half an hour early, with what the first run had planned. */
  @ParameterizedTest
  @CsvSource({"first, 2025-06-10T10:00:00Z", "replan, 2025-06-10T11:10:00Z"})
  void aStoredRunWithOutletsIsExported(String name, String validFrom) {
    succeed("ocpp", "--run=" + WITH_SITES.resolve(name), "--version=2.1", "--out=" + dir + "/ocpp");

    Dataset<Row> requests = spark().read().json(dir + "/ocpp/*.jsonl");
    assertThat(requests.select("charge_point_id", "request.evseId").collectAsList())
        .extracting(row -> row.mkString("/"))
        .containsExactlyInAnyOrder(
            "depot-a/1", "depot-a/2", "depot-b/1", "rank/1", "box-1/1", "box-2/1", "box-3/1");
    Row steady =
        requests
            .where("charge_point_id = 'box-3'")
            .selectExpr(
                "request.chargingProfile.validFrom",
                "request.chargingProfile.chargingSchedule[0].chargingSchedulePeriod[0].limit")
            .first();
    assertThat(steady.getString(0)).isEqualTo(validFrom);
    assertThat(steady.<Number>getAs(1).doubleValue()).isEqualTo(4000);
  }

  /**
   * The figures follow from the stored schedules up to 12:10. They differ only at home-1, whose car
   * the re-plan raises from 5.1 to 6.5 kW at 11:40, on a base load of 0.5 kW.
   */
  @ParameterizedTest
  @CsvSource({"first, 26.1485, 5.6", "replan, 26.5685, 6.5333"})
  void aStoredRunHandsOnLevelsPeaksAndTrips(String name, double carKwh, double homePeakKw)
      throws IOException {
    FileUtils.copyDirectory(WITH_SITES.toFile(), dir.toFile());
    // Without the row of its first stay, only the stored run knows what the bus comes back with.
    Path fleet = dir.resolve("fleet.csv");
    Files.write(
        fleet,
        Files.readAllLines(fleet).stream()
            .filter(line -> !line.startsWith("bus,depot,2025-06-10T10:00"))
            .toList());
    String previous = "--previous=" + dir.resolve(name);
    String start = "--start=2025-06-10T12:10:00Z";

    succeed(withInputs("schedule", previous, start, RESERVE, "--out=" + dir + "/next"));

    assertNext(
        "vehicles",
        "initial_kwh",
        Map.of(
            "bus", 48.0 - 35, "van", 27.3333, "shuttle", 23.9391, "taxi", 23.1667, "car-1", carKwh,
            "car-2", 30.75, "car-3", 18.6667));
    assertNext("vehicles", "earlier_trip_kwh", Map.of("bus", 35.0));
    assertNext("last_trips", "level_kwh", Map.of("bus", 48.0 - 35));
    assertNext(
        "sites",
        "earlier_peak_kw",
        Map.of("depot", 20.0209, "home-1", homePeakKw, "home-2", 0.0, "home-3", 5.0));
    assertNext(
        "sites",
        "earlier_slot_kwh",
        Map.of("depot", 13.0 / 6, "home-1", 5.7 / 6, "home-2", -3.0 / 6, "home-3", 5.0 / 6));
    succeed(withInputs("verify", "--run=" + dir + "/next", previous, RESERVE));
  }

  /** The values of a column that are not null, by the table's first column. */
  private void assertNext(String table, String column, Map<String, Double> expected) {
    Map<String, Double> found =
        spark()
            .read()
            .parquet(dir + "/next/" + table)
            .where(column + " IS NOT NULL")
            .collectAsList()
            .stream()
            .collect(Collectors.toMap(row -> row.getString(0), row -> row.<Double>getAs(column)));
    assertThat(found).as(column).containsOnlyKeys(expected.keySet());
    expected.forEach(
        (key, value) ->
            assertThat(found.get(key)).as(column + " of " + key).isCloseTo(value, within(1e-3)));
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

  /** Returns the closing summary. */
  private String succeed(Object... args) {
    Outcome outcome = Outcome.of(spark(), args);
    assertThat(outcome.exitCode()).as(outcome.out() + outcome.err()).isZero();
    return outcome.out();
  }
}
