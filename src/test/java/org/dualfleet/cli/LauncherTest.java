package org.dualfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher script in a checkout of its own, where java and mvn are scripts that take notes. */
class LauncherTest {
  private static final String MAVEN =
      """
      echo "Maven's chatter"; echo build >> "$NOTES"; sleep 0.2
      [ -z "$BROKEN" ] || exit 1
      touch target/dualfleet.jar "target/a library.jar"
      printf %s "$PWD/target/a library.jar" > target/spark.classpath
      """;

  private static final String JAVA =
      """
      for word; do
        case $word in -Xshare:dump) echo dump >> "$NOTES"; dump=1;; esac
        case $word in -XX:SharedArchiveFile=*) [ -z "$dump" ] || echo x > "${word#*=}";; esac
      done
      printf '%s\\n' "$@" "bound to $SPARK_LOCAL_IP"
      exit "${JOB_EXIT:-0}"
      """;

  @TempDir Path folder;
  private Path root;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void checkOut() throws IOException {
    folder = folder.toRealPath();
    root = folder.resolve("my checkout");
    FileUtils.copyDirectory(Path.of("submit").toFile(), root.resolve("submit").toFile());
    root.resolve("submit/dualfleet").toFile().setExecutable(true);
    Files.createDirectories(root.resolve("src/main"));
    Files.createFile(root.resolve("src/main/Old.java"));
    Files.createFile(root.resolve("pom.xml"));
    script("tools/bin/mvn", MAVEN);
    script("tools/bin/java", JAVA);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/submit/dualfleet"));
    environment.put("JAVA_HOME", folder + "/tools");
    environment.put("PATH", folder + "/tools/bin:" + System.getenv("PATH"));
    environment.put("NOTES", Files.createFile(folder.resolve("notes")).toString());
  }

  @Test
  void passesArgumentsAndTheExitCodeThroughASymlinkFromAnotherFolder() throws Exception {
    environment.put("JOB_EXIT", "3");
    Outcome run = launch("verify", "--fleet", "my $cars *.csv");
    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(run.out().lines())
        .containsSequence(Main.class.getName(), "verify", "--fleet", "my $cars *.csv")
        .contains("bound to 127.0.0.1");
    assertThat(run.out() + run.err()).doesNotContain("chatter");
  }

  @Test
  void concurrentLaunchesBuildOnce() throws Exception {
    List<Launch> launches = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      launches.add(start("--help"));
    }
    for (Launch each : launches) {
      assertThat(each.await().exitCode()).isZero();
    }
    assertThat(notes()).containsExactly("build");
  }

  @Test
  void buildsAgainOnlyWhenASourceIsNewer() throws Exception {
    launch("--help");
    launch("--help");
    assertThat(notes()).hasSize(1);
    Files.setLastModifiedTime(
        root.resolve("src/main/Old.java"), FileTime.from(Instant.now().plusSeconds(2)));
    launch("--help");
    assertThat(notes()).hasSize(2);
  }

  @Test
  void aFailedBuildShowsMavensOutputAndRunsNothing() throws Exception {
    environment.put("BROKEN", "yes");
    Outcome run = launch("--help");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("Maven's chatter", "the build failed");
  }

  @Test
  void theFirstScheduleThatSucceedsMakesTheArchiveForLaterRuns() throws Exception {
    launch("schedule", "--help");
    environment.put("JOB_EXIT", "2");
    assertThat(launch("schedule").exitCode()).isEqualTo(2);
    assertThat(notes()).doesNotContain("dump");
    environment.remove("JOB_EXIT");
    assertThat(launch("schedule").out()).doesNotContain("SharedArchiveFile");
    assertThat(launch("schedule").out()).containsPattern("SharedArchiveFile=.*jsa\n");
    assertThat(notes()).containsExactly("build", "dump");
  }

  @Test
  void sparksOptionsGoToSparkSubmitWhereverTheyStand() throws Exception {
    Files.writeString(folder.resolve("site"), "spark.driver.extraJavaOptions -Da='b c' -Dd\n");
    Outcome run =
        launch(
            "--master=spark://127.0.0.1:1",
            "schedule",
            "--conf",
            "spark.driver.memory=3g",
            "--config",
            "c",
            "--properties-file",
            "site");
    assertThat(run.out().lines())
        .contains("-Xmx3g", "-Da=b c", "-Dd", "bound to ")
        .containsSequence(
            "org.apache.spark.deploy.SparkSubmit", "--master", "spark://127.0.0.1:1", "--conf")
        .containsSequence(root + "/target/dualfleet.jar", "schedule", "--config", "c");
  }

  @Test
  void sparkHomeIsUsedOnlyWithAMaster() throws Exception {
    script("spark/bin/spark-submit", "echo theirs \"$@\"");
    environment.put("SPARK_HOME", folder + "/spark");
    assertThat(launch("ocpp").out()).contains(Main.class.getName());
    assertThat(launch("ocpp", "--master", "yarn").out())
        .isEqualTo("theirs --master yarn " + root + "/target/dualfleet.jar ocpp\n");
  }

  @ParameterizedTest
  @CsvSource({"FINISHED, 0", "FAILED, 1"})
  void aStandaloneDriversStateBecomesTheExitCode(String state, int exitCode) throws Exception {
    script("spark/bin/spark-submit", "echo State of driver d-1 is " + state + ", exiting >&2");
    environment.put("SPARK_HOME", folder + "/spark");
    Outcome run = launch("ocpp", "--master=spark://127.0.0.1:1", "--deploy-mode=cluster");
    assertThat(run.exitCode()).isEqualTo(exitCode);
    assertThat(run.err()).contains(state);
  }

  @ParameterizedTest
  @CsvSource({
    "--master, --master needs a value",
    "--master=yarn, set SPARK_HOME",
    "--master=locl, --master is 'locl'",
    "--driver-memory=8, such as 8g",
    "--deploy-mode=cluster, needs the --master of a cluster",
    "--conf=night.conf, goes to --config",
    "--properties-file=absent, 'absent'"
  })
  void badOptionsAreRefusedBeforeAnyBuild(String option, String message) throws Exception {
    Outcome run = launch("schedule", option);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(notes()).isEmpty();
  }

  private void script(String name, String body) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + body).toFile().setExecutable(true);
  }

  private List<String> notes() throws IOException {
    return Files.readAllLines(folder.resolve("notes"));
  }

  private Launch start(String... args) throws IOException {
    List<String> command = new ArrayList<>(List.of(folder + "/link"));
    command.addAll(List.of(args));
    return Launch.start(folder, environment, command);
  }

  private Outcome launch(String... args) throws Exception {
    return start(args).await();
  }
}
