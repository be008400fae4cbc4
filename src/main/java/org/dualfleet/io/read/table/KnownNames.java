package org.dualfleet.io.read.table;

import java.io.Serializable;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;

/** The column names that a reader looks for. They tell a header from the title rows above it. */
@FunctionalInterface
public interface KnownNames extends Serializable {
  boolean contains(String name);

  /** These names, in any spelling that {@link Header#find} accepts. */
  static KnownNames of(Collection<String> names) {
    Set<String> keys = names.stream().map(Header::key).collect(Collectors.toSet());
    return name -> keys.contains(Header.key(name));
  }
}
