package org.dualfleet.spark;

import java.util.function.Supplier;
import org.dualfleet.api.InvalidInputException;

/** Brings an executor's complaint about the input to the caller as what it is. */
public final class Failures {
  private Failures() {}

  /** Runs a job; Spark's wrapping is taken off an {@link InvalidInputException}. */
  public static <T> T unwrapping(Supplier<T> job) {
    try {
      return job.get();
    } catch (Exception failure) { // Spark throws its checked exception undeclared.
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof InvalidInputException invalid) {
          throw invalid;
        }
      }
      throw failure;
    }
  }
}
