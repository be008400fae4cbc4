package org.dualfleet.io.read.table;

import java.io.Serializable;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.dualfleet.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Feeds the rows of one partition to packers, one batch at a time. */
final class Batches<T extends Serializable> implements Iterator<Batch<T>>, AutoCloseable {
  private final Iterator<Rows.Opener> parts;
  private final Notation notation;
  private final Packer.Factory<T> packers;
  private @Nullable Rows rows;
  private @Nullable Cells cells;
  private boolean done;

  Batches(Iterator<Rows.Opener> parts, Notation notation, Packer.Factory<T> packers) {
    this.parts = parts;
    this.notation = notation;
    this.packers = packers;
  }

  /** This, to be closed when the running task ends, however it ends. */
  Batches<T> closedWithTask() {
    TaskCompletionListener closer = task -> close();
    TaskContext.get().addTaskCompletionListener(closer);
    return this;
  }

  @Override
  public boolean hasNext() {
    return !done;
  }

  @Override
  public Batch<T> next() {
    if (done) {
      throw new NoSuchElementException();
    }
    Packer<T> packer = packers.create();
    Findings findings = new Findings();
    try {
      fill(packer, findings);
    } catch (InvalidInputException | BadCell e) {
      findings.fail(String.valueOf(e.getMessage()));
      done = true;
    }
    return new Batch<>(packer.pack(), findings);
  }

  private void fill(Packer<T> packer, Findings findings) {
    while (!done && !packer.isFull()) {
      if (rows != null && cells != null && rows.next()) {
        cells.begin(findings);
        packer.add(cells);
      } else if (parts.hasNext()) {
        close();
        rows = parts.next().open();
        cells = new Cells(rows, notation, findings);
      } else {
        done = true;
      }
    }
  }

  @Override
  public void close() {
    if (rows != null) {
      rows.close();
      rows = null;
    }
  }
}
