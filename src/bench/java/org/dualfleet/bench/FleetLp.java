package org.dualfleet.bench;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.LinearExpr;
import com.google.ortools.modelbuilder.LinearExprBuilder;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.Variable;
import java.util.List;
import java.util.stream.Stream;
import org.dualfleet.ev.block.Member;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.PriceRange;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.Market;

/**
 * Modulated chargers that only charge, as one linear program. It is easier than dualfleet's
 * problem: it has no minimum power, and does not spread a shortfall.
 */
final class FleetLp {
  private FleetLp() {}

  static ModelBuilder of(LocalInstance instance) {
    Loader.loadNativeLibraries();
    List<Node> nodes = instance.nodes();
    int slots = instance.horizon().slots();
    ModelBuilder model = new ModelBuilder();
    LinearExprBuilder cost = LinearExpr.newBuilder();
    List<LinearExprBuilder> loadKw =
        Stream.generate(LinearExpr::newBuilder).limit((long) nodes.size() * slots).toList();
    double perKwhShort =
        Market.of(instance.horizon(), instance.tariff(), PriceRange.NONE).shortfall.perKwh();
    for (Member first : instance.members()) {
      LinearExpr arrivesKwh = LinearExpr.constant(first.vehicle().initialKwh());
      for (Vehicle car : first.stays().map(Member::vehicle).toList()) {
        Variable shortKwh = model.newNumVar(0, Double.POSITIVE_INFINITY, "");
        Variable spareKwh = model.newNumVar(0, car.capacityKwh() - car.dueKwh(), "");
        cost.addTerm(shortKwh, perKwhShort);
        LinearExprBuilder levelKwh =
            LinearExpr.newBuilder().add(arrivesKwh).add(shortKwh).addTerm(spareKwh, -1);
        for (int slot = 0; slot < car.slots(); slot++) {
          Variable kw = model.newNumVar(0, car.chargeKw(), "");
          levelKwh.addTerm(kw, car.share(slot) * car.kwhInPerKw());
          cost.addTerm(
              kw,
              car.share(slot)
                  * instance.horizon().slotHours()
                  * instance.tariff().buy()[car.first() + slot]
                  / 1000);
          for (int node = car.node(); node != Node.NO_PARENT; node = nodes.get(node).parent()) {
            loadKw.get(node * slots + car.first() + slot).add(kw);
          }
        }
        model.addEquality(levelKwh, car.dueKwh());
        arrivesKwh = LinearExpr.affine(spareKwh, 1, car.afterTrip(car.dueKwh()));
      }
    }
    for (int row = 0; row < loadKw.size(); row++) {
      model.addLessOrEqual(loadKw.get(row), nodes.get(row / slots).fleetMaxKw(row % slots));
    }
    model.minimize(cost);
    return model;
  }
}
