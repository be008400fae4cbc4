package org.dualfleet.core.round;

import java.io.Serializable;

/**
 * The subsystems of a block from {@code first} to just before {@code end}: the unit of work. It
 * moves the prices of its own rows, those that no other component touches.
 *
 * @param ownRows local rows, without those that cannot bind
 */
public record Component(int index, int first, int end, int[] ownRows) implements Serializable {
  public int size() {
    return end - first;
  }
}
