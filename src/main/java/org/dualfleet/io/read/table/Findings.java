package org.dualfleet.io.read.table;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import org.dualfleet.api.InvalidInputException;

/** What a pass has learnt about a table as a whole. Merging does not depend on the order. */
@DefaultSerializer(JavaSerializer.class)
final class Findings implements Serializable {
  private static final long serialVersionUID = 1;

  long rows;
  final Ambiguity decimal = new Ambiguity();
  final Ambiguity order = new Ambiguity();
  private final TreeMap<String, Faults> refusals = new TreeMap<>();
  private final TreeMap<String, Faults> notes = new TreeMap<>();
  private final TreeSet<String> failures = new TreeSet<>();

  /** The cells that earned this warning. */
  Faults noted(String warning) {
    return notes.computeIfAbsent(warning, key -> new Faults());
  }

  /** The cells that keep the whole table from being read until an option is given. */
  Faults refused(String problem) {
    return refusals.computeIfAbsent(problem, key -> new Faults());
  }

  /** Records why a file cannot be read. Thrown in a task, it would be retried and logged. */
  void fail(String message) {
    failures.add(message);
  }

  Findings merge(Findings other) {
    rows += other.rows;
    decimal.addAll(other.decimal);
    order.addAll(other.order);
    other.refusals.forEach((problem, cells) -> refused(problem).addAll(cells));
    other.notes.forEach((warning, cells) -> noted(warning).addAll(cells));
    failures.addAll(other.failures);
    return this;
  }

  void throwFailure() {
    if (!failures.isEmpty()) {
      throw new InvalidInputException(failures.first());
    }
    if (!refusals.isEmpty()) {
      throw new InvalidInputException(
          refusals.firstEntry().getValue().first() + "; " + refusals.firstKey());
    }
  }

  List<String> warnings() {
    return notes.entrySet().stream()
        .map(note -> note.getValue().brief() + "; " + note.getKey())
        .toList();
  }
}
