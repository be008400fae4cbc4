package org.dualfleet.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/**
 * Runs the commands on a few vehicles, so that the launcher can note which of Spark's classes they
 * load, and archive those. Internal.
 */
public final class Rehearsal {
  private static final String TABLES = " --fleet=@/in/fleet --prices=@/in/prices --grid=@/in/grid";

  /** {@code @} stands for the folder. */
  private static final List<String> COMMANDS =
      List.of(
          "generate --vehicles=20 --feeders=2 --format=csv --out=@/in",
          "schedule --max-rounds=2 --out=@/run" + TABLES,
          "verify --run=@/run" + TABLES,
          "schedule --max-rounds=2 --previous=@/run --start=2025-01-14T22:00Z --out=@/next"
              + TABLES,
          "ocpp --run=@/run --version=2.1 --out=@/ocpp");

  private Rehearsal() {}

  /** Takes a folder to write in. */
  public static void main(String[] args) {
    try (Session session = new Session()) {
      perform(session, args[0]);
    }
  }

  static void perform(Session session, String folder) {
    for (String command : COMMANDS) {
      String[] words =
          Arrays.stream(command.split(" "))
              .map(word -> word.replace("@", folder))
              .toArray(String[]::new);
      StringWriter log = new StringWriter();
      if (Main.run(session, new PrintWriter(log), new PrintWriter(log), words) != ExitCode.OK) {
        throw new IllegalStateException(command + " failed:\n" + log);
      }
    }
  }
}
