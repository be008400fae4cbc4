package org.dualfleet.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test started. Closing it ends it and its children. */
record Launch(Process process, Path out, Path err) implements AutoCloseable {
  /** Only to end a hang; a busy machine must not fail a test. */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  static Launch start(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    Path out = Files.createTempFile(folder, "out", ".log");
    Path err = Files.createTempFile(folder, "err", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("SPARK_"));
    builder.environment().putAll(environment);
    return new Launch(builder.start(), out, err);
  }

  Outcome await() throws IOException, InterruptedException {
    if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      close();
      throw new AssertionError("Still running:\n" + Files.readString(err));
    }
    return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  /** Waits until standard error holds a match. */
  Matcher awaitLog(String regex) throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (true) {
      boolean hope = process.isAlive() && Instant.now().isBefore(deadline);
      String log = new String(Files.readAllBytes(err));
      Matcher matcher = Pattern.compile(regex, Pattern.MULTILINE).matcher(log);
      if (matcher.find()) {
        return matcher;
      }
      if (!hope) {
        throw new AssertionError("No '" + regex + "' in:\n" + log);
      }
      Thread.sleep(20);
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
