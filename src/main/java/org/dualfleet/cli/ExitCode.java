package org.dualfleet.cli;

import java.io.IOException;
import java.io.ObjectStreamException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.NoSolutionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The exit codes, and which failure leads to which. */
final class ExitCode {
  static final int OK = 0;
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;
  static final int NO_SOLUTION = 3;

  private ExitCode() {}

  /** Prints a failure and returns its code. Only one that nobody foresaw shows its stack. */
  static int report(Throwable failure, PrintWriter err) {
    // Spark wraps what an executor throws, and picocli what a converter throws.
    List<Throwable> causes = ExceptionUtils.getThrowableList(failure);
    for (Throwable cause : causes) {
      if (cause instanceof InvalidInputException || cause instanceof NoSolutionException) {
        err.println("error: " + cause.getMessage());
        return cause instanceof InvalidInputException ? BAD_INPUT : NO_SOLUTION;
      }
    }
    if (failure instanceof ParameterException usage) {
      err.println("error: " + usage.getMessage());
      UnmatchedArgumentException.printSuggestions(usage, err);
      err.println("See '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return BAD_INPUT;
    }
    if (failure instanceof UncheckedIOException) {
      err.println("error: " + failure.getMessage());
      return FAILURE;
    }
    Throwable root = causes.get(causes.size() - 1);
    if (root instanceof IOException && !(root instanceof ObjectStreamException)) {
      err.println(
          "error: a task could not read or write: "
              + ExceptionUtils.getMessage(root)
              + ". Check space and access at --out, and in spark.local.dir, where blocks spill");
      return FAILURE;
    }
    failure.printStackTrace(err);
    if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
      err.println("error: out of memory; raise --driver-memory, or on a cluster --executor-memory");
    }
    return FAILURE;
  }
}
