package org.dualfleet.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * What a whole process took.
 *
 * @param peakGb its largest resident set; NaN where there is no {@code /proc} to tell
 * @param finished false if it was ended for taking too long
 */
record Measured(double seconds, double peakGb, boolean finished) {
  private static final int POLL_MILLIS = 50;

  /** Runs a command, with its output in a log. Any exit code but 0 is an error. */
  static Measured run(List<String> command, Path log, Duration patience)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Thread stopper = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(stopper);
    try {
      double peakGb = Double.NaN;
      boolean finished = false;
      while (!finished && System.nanoTime() - start < patience.toNanos()) {
        peakGb = highWaterGb(process.pid(), peakGb);
        finished = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
      }
      if (finished && process.exitValue() != 0) {
        throw new IOException("Exit code " + process.exitValue() + "; see " + log);
      }
      return new Measured((System.nanoTime() - start) / 1e9, peakGb, finished);
    } finally {
      process.destroyForcibly().waitFor();
      Runtime.getRuntime().removeShutdownHook(stopper);
    }
  }

  /** The launcher becomes the JVM by exec, so one process id covers both. */
  private static double highWaterGb(long pid, double lastKnown) {
    try {
      return Files.readAllLines(Path.of("/proc/" + pid + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0 / 1024.0)
          .findFirst()
          .orElse(lastKnown);
    } catch (IOException endedOrNotLinux) {
      return lastKnown;
    }
  }
}
