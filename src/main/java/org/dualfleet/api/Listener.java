package org.dualfleet.api;

/** Hears of a job's progress, on the thread that started it. */
public interface Listener {
  /** Ignores everything. */
  Listener SILENT = new Listener() {};

  /** A stage of the job begins or ends, in a few words. */
  default void stage(String message) {}

  /** Something is odd but does not stop the job. Warnings also stand in the summary. */
  default void warning(String message) {}

  /** A round has ended. */
  default void round(Round round) {}
}
