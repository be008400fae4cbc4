package org.dualfleet.bench;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.LinearExpr;
import com.google.ortools.modelbuilder.LinearExprBuilder;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.Variable;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The paper's fleet as one MILP, tightened as a modeller would. A vehicle that only charges needs
 * no levels, just a count of slots, which makes its own relaxation exact. One that also discharges
 * gets the rounded count as a cut.
 */
final class FleetMilp {
  private static final double SLOT_HOURS = 1 / 3.0;
  private static final double SLACK = 1e-9;

  private final ModelBuilder model = new ModelBuilder();
  private final LinearExprBuilder cost = LinearExpr.newBuilder();
  private final List<Row> prices;
  private final List<LinearExprBuilder> loadKw;

  private FleetMilp(List<Row> prices) {
    this.prices = prices;
    loadKw = Stream.generate(LinearExpr::newBuilder).limit(prices.size()).toList();
  }

  static ModelBuilder of(SparkSession spark, Path instance) {
    Loader.loadNativeLibraries();
    FleetMilp milp = new FleetMilp(table(spark, instance, "prices").sort("start").collectAsList());
    for (Row vehicle : table(spark, instance, "fleet").collectAsList()) {
      if (number(vehicle, "discharge_kw") > 0) {
        milp.addV2g(vehicle);
      } else {
        milp.addChargeOnly(vehicle);
      }
    }
    Row limits = table(spark, instance, "grid").first();
    for (LinearExprBuilder load : milp.loadKw) {
      milp.model.addLinearConstraint(load, number(limits, "min_kw"), number(limits, "max_kw"));
    }
    milp.model.minimize(milp.cost);
    return milp.model;
  }

  private void addChargeOnly(Row vehicle) {
    LinearExprBuilder charges = LinearExpr.newBuilder();
    for (int slot = 0; slot < prices.size(); slot++) {
      charges.add(setPoint(slot, number(vehicle, "power_kw"), "price"));
    }
    // Every price is positive, so a slot more than needed never pays.
    model.addEquality(charges, slotsNeeded(vehicle));
  }

  private void addV2g(Row vehicle) {
    double dischargeKw = number(vehicle, "discharge_kw");
    double downKwh = dischargeKw * SLOT_HOURS / number(vehicle, "discharge_efficiency");
    LinearExprBuilder netCharges = LinearExpr.newBuilder();
    Variable level = model.newConstant(number(vehicle, "initial_kwh"));
    for (int slot = 0; slot < prices.size(); slot++) {
      Variable charge = setPoint(slot, number(vehicle, "power_kw"), "price");
      Variable discharge = setPoint(slot, -dischargeKw, "sell_price");
      model.addLessOrEqual(LinearExpr.newBuilder().add(charge).add(discharge), 1);
      double leastKwh = number(vehicle, slot == prices.size() - 1 ? "target_kwh" : "min_kwh");
      Variable next = model.newNumVar(leastKwh, number(vehicle, "capacity_kwh"), "");
      model.addEquality(
          next,
          LinearExpr.newBuilder()
              .add(level)
              .addTerm(charge, upKwh(vehicle))
              .addTerm(discharge, -downKwh));
      netCharges.add(charge).addTerm(discharge, -1);
      level = next;
    }
    // Valid because a discharge takes at least what a charge adds.
    model.addGreaterOrEqual(netCharges, slotsNeeded(vehicle));
  }

  private Variable setPoint(int slot, double powerKw, String priceColumn) {
    Variable on = model.newBoolVar("");
    loadKw.get(slot).addTerm(on, powerKw);
    cost.addTerm(on, powerKw * SLOT_HOURS * number(prices.get(slot), priceColumn) / 1000);
    return on;
  }

  private static double slotsNeeded(Row vehicle) {
    double needKwh = number(vehicle, "target_kwh") - number(vehicle, "initial_kwh");
    return Math.ceil(needKwh / upKwh(vehicle) - SLACK);
  }

  private static double upKwh(Row vehicle) {
    return number(vehicle, "power_kw") * SLOT_HOURS * number(vehicle, "charge_efficiency");
  }

  private static double number(Row row, String column) {
    return row.getDouble(row.fieldIndex(column));
  }

  private static Dataset<Row> table(SparkSession spark, Path instance, String name) {
    return spark.read().parquet(instance.resolve(name).toString());
  }
}
