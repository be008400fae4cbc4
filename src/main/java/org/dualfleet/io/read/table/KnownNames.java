package org.dualfleet.io.read.table;

import java.io.Serializable;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;

/** The column names that a reader looks for. They tell a header from the title rows above it. */
@FunctionalInterface
public interface KnownNames extends Serializable {
  boolean contains(String name);

  /** Whether a folder {@code name=value} adds this column even if the user's path spells it out. */
  default boolean comesFromPath(String name) {
    return false;
  }

  /** For a table that must not lose a column because one of its partitions was asked for. */
  default KnownNames alsoFromPath() {
    KnownNames names = this;
    return new KnownNames() {
      private static final long serialVersionUID = 1;

      @Override
      public boolean contains(String name) {
        return names.contains(name);
      }

      @Override
      public boolean comesFromPath(String name) {
        return names.contains(name);
      }
    };
  }

  /** These names, in any spelling that {@link Header#find} accepts. */
  static KnownNames of(Collection<String> names) {
    Set<String> keys = names.stream().map(Header::key).collect(Collectors.toSet());
    return name -> keys.contains(Header.key(name));
  }
}
