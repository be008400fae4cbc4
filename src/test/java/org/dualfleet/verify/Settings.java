package org.dualfleet.verify;

import java.util.List;
import java.util.stream.Stream;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.io.store.Revision;

/** Settings for the replay's tests. */
final class Settings {
  private Settings() {}

  static Setting ofOneNode(
      Horizon horizon, Tariff tariff, double[] maxKw, double[] minKw, double[] baseKw) {
    return new Setting(
        new Setting.Common(
            horizon, tariff, Penalty.of(tariff, List.of(), horizon), 0, true, Revision.CURRENT),
        Grid.of(
            horizon.slots(),
            Stream.of(new Node(0, Node.NO_PARENT, "n", maxKw, minKw, baseKw, null))));
  }
}
