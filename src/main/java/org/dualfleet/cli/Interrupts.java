package org.dualfleet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;

/**
 * Answers Ctrl-C or a kill with one line, in place of the failures of the tasks that it cuts off.
 */
final class Interrupts implements AutoCloseable {
  private final PrintStream err = System.err;
  private final Thread hook;
  private volatile boolean interrupted;

  Interrupts(Session session) {
    hook =
        new Thread(
            () -> {
              interrupted = true;
              session.silence();
              err.println("interrupted; --out is as it was, unless the result was already whole");
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Standard error, until the interrupt. */
  PrintWriter err() {
    OutputStream untilThen =
        new FilterOutputStream(err) {
          @Override
          public void write(byte[] bytes, int from, int count) throws IOException {
            if (!interrupted) {
              out.write(bytes, from, count);
            }
          }
        };
    return new PrintWriter(untilThen, true, UTF_8);
  }

  @Override
  public void close() {
    if (!interrupted) {
      Runtime.getRuntime().removeShutdownHook(hook);
    }
  }
}
