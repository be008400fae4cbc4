package org.dualfleet.ev;

import jdk.incubator.vector.IntVector;

final class VectorKernel {
  int lanes() {
    return IntVector.SPECIES_PREFERRED.length();
  }
}
