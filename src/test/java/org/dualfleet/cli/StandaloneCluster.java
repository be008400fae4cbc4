package org.dualfleet.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Spark's own master and two workers of one core, each a process, on loopback and free ports. */
final class StandaloneCluster implements AutoCloseable {
  private final Path home;
  private final List<Launch> daemons = new ArrayList<>();
  private String url;

  StandaloneCluster(Path home) {
    this.home = home;
  }

  /** Returns once the master is up; the workers join it while the first job starts. */
  void start() throws IOException, InterruptedException {
    Path jars = Files.createDirectories(home.resolve("jars"));
    for (String jar :
        Files.readString(Path.of("target/spark.classpath")).split(File.pathSeparator)) {
      Files.createSymbolicLink(jars.resolve(Path.of(jar).getFileName()), Path.of(jar));
    }
    url = daemon("master.Master").awaitLog("Starting Spark master at (spark://\\S+)\\s").group(1);
    for (String name : List.of("one", "two")) {
      daemon("worker.Worker", "--cores", "1", "--memory", "1g", "--work-dir", name, url);
    }
  }

  String url() {
    return url;
  }

  Map<String, String> environment() {
    return Map.of(
        "SPARK_HOME",
        home.toString(),
        "SPARK_SCALA_VERSION",
        "2.13",
        "SPARK_LOCAL_IP",
        "127.0.0.1",
        "SPARK_LOCAL_DIRS",
        home.toString());
  }

  /** Kills the executor of the first worker without warning, and says whether there was one. */
  boolean killAnExecutor() {
    return daemons.get(1).process().children().anyMatch(ProcessHandle::destroyForcibly);
  }

  private Launch daemon(String mainClass, String... args) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "@" + Path.of("conf/jvm.options").toAbsolutePath(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                home + "/jars/*",
                "org.apache.spark.deploy." + mainClass,
                "--host",
                "127.0.0.1",
                "--port",
                "0",
                "--webui-port",
                "0"));
    command.addAll(List.of(args));
    Launch daemon = Launch.start(home, environment(), command);
    daemons.add(daemon);
    return daemon;
  }

  @Override
  public void close() {
    daemons.forEach(Launch::close);
  }
}
