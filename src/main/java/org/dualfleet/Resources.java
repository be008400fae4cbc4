package org.dualfleet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** What a job has cached on the executors: freed if the job fails, else handed to its result. */
final class Resources implements AutoCloseable {
  private final Deque<Runnable> releases = new ArrayDeque<>();

  void add(Runnable release) {
    releases.push(release);
  }

  /** From now on the returned action frees everything, and {@link #close} nothing. */
  Runnable handOver() {
    List<Runnable> all = List.copyOf(releases);
    releases.clear();
    return () -> all.forEach(Runnable::run);
  }

  @Override
  public void close() {
    handOver().run();
  }
}
