package org.dualfleet.io.read;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.spark.broadcast.Broadcast;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Layout;
import org.dualfleet.ev.model.PriceRange;
import org.dualfleet.spark.Shards;

/**
 * The grid over the horizon's slots.
 *
 * @param parts each has the nodes that {@link RowsByName#partOf} gives it
 * @param sitePrices the range of what all sites pay
 * @param anySite the name of one, if there are sites
 * @param release frees what is cached; the parts can still be computed again
 */
public record GridNodes(
    Broadcast<GridTree> tree,
    Shards<Grid> parts,
    PriceRange sitePrices,
    Optional<String> anySite,
    boolean hasDemandCharge,
    Runnable release) {

  /** The same nodes, changed. */
  public GridNodes map(UnaryOperator<Shards<Grid>> change) {
    Shards<Grid> cached = change.apply(parts).cached();
    return new GridNodes(
        tree,
        cached,
        sitePrices,
        anySite,
        hasDemandCharge,
        () -> {
          release.run();
          cached.close();
        });
  }

  /** Brings the nodes that a layout shares to the driver. */
  public Grid shared(Layout layout) {
    BitSet shared = layout.shared();
    List<Grid> found = parts.collect(part -> part.select(shared::get));
    return Grid.merge(found.get(0).slots(), found);
  }
}
