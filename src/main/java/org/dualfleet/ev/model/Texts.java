package org.dualfleet.ev.model;

import java.io.Serializable;
import java.util.Collection;

/** Many short texts end to end, which is far quicker to serialise than a list of them. */
public record Texts(String all, int[] ends) implements Serializable {
  public static Texts of(Collection<String> texts) {
    int[] ends = texts.stream().mapToInt(String::length).toArray();
    for (int k = 1; k < ends.length; k++) {
      ends[k] += ends[k - 1];
    }
    return new Texts(String.join("", texts), ends);
  }

  public int size() {
    return ends.length;
  }

  public String get(int k) {
    return all.substring(k == 0 ? 0 : ends[k - 1], ends[k]);
  }
}
