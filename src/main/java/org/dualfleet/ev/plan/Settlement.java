package org.dualfleet.ev.plan;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dualfleet.ev.block.EnergyBound;
import org.dualfleet.ev.block.GridLoad;
import org.dualfleet.ev.block.GridPrices;
import org.dualfleet.ev.block.NodeOutcome;
import org.dualfleet.ev.block.PlannedBlock;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Peak;
import org.dualfleet.ev.model.ShadowPrices;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.plan.RunRows.LoadColumns;

/**
 * What a block must know of the whole plan to give its own rows of {@code load}.
 *
 * @param modulated whether any charger is
 */
public record Settlement(
    Tariff tariff, boolean modulated, EnergyBound bound, EnergyBound.Proof proof, int blocks)
    implements Serializable {

  /** Of the nodes that a block holds. */
  public Stream<LoadColumns> load(PlannedBlock block) {
    return block.hasNodes()
        ? load(block.index(), block.loads().own(), block.prices())
        : Stream.empty();
  }

  /** Of the shared nodes. */
  public Stream<LoadColumns> load(GridLoad load, GridPrices prices) {
    return load(blocks, load, prices);
  }

  private Stream<LoadColumns> load(int part, GridLoad load, GridPrices prices) {
    IntFunction<double[]> scarcity = bound.prices(proof, part, prices);
    List<Tariff> markets = prices.grid().tariffs(tariff);
    return load.nodes()
        .map(
            outcome ->
                columns(
                    outcome,
                    markets.get(outcome.index()),
                    modulated ? prices.at(outcome) : prices.at(outcome).netted(),
                    scarcity.apply(outcome.index())));
  }

  private static LoadColumns columns(
      NodeOutcome outcome, Tariff market, ShadowPrices prices, double[] scarcity) {
    Node node = outcome.node();
    Site site = node.site();
    Horizon horizon = outcome.horizon();
    double[][] columns = {
      bySlot(node, slot -> (double) horizon.epochSecondOf(slot)),
      bySlot(node, slot -> (double) horizon.epochSecondOf(slot + 1)),
      market.buy(),
      outcome.scheduled().fleetKw(),
      node.baseKw(),
      node.maxKw(),
      node.minKw(),
      prices.max(),
      prices.min(),
      outcome.uncontrolled().fleetKw(),
      scarcity,
      bySlot(node, outcome::curtailKw),
      site == null ? bySlot(node, slot -> Double.NaN) : outcome.meterKw(site, outcome.scheduled()),
      prices.meter(),
      ofPeaks(node, Peak::price),
      ofPeaks(node, Peak::statedKw)
    };
    return new LoadColumns(node.name(), columns);
  }

  /** Empty where the node has no demand charge. */
  private static double[] ofPeaks(Node node, ToDoubleFunction<Peak> term) {
    Site site = node.site();
    return site == null || !site.hasDemandCharge()
        ? bySlot(node, slot -> Double.NaN)
        : bySlot(node, slot -> term.applyAsDouble(site.peak(slot)));
  }

  private static double[] bySlot(Node node, IntToDoubleFunction value) {
    double[] values = new double[node.slots()];
    Arrays.setAll(values, value);
    return values;
  }
}
