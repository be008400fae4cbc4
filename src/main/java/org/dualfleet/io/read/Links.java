package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import org.apache.commons.lang3.ObjectUtils;
import org.dualfleet.ev.model.Texts;
import org.dualfleet.io.NamedRows;

/**
 * What some nodes say of the grid's topology: an entry for each parent that a node names, or one
 * with "" if it names none. A node's entries stand together.
 *
 * @param sites the entries of the nodes that are sites
 * @param charged whether any site has a demand charge
 * @param series for each that a site names, the first such site by name
 */
record Links(
    Texts nodes, Texts parents, BitSet sites, boolean charged, TreeMap<String, String> series)
    implements Serializable {
  static Links of(NamedRows part) {
    List<String> nodes = new ArrayList<>();
    List<String> parents = new ArrayList<>();
    BitSet sites = new BitSet();
    BitSet charged = new BitSet();
    TreeMap<String, String> series = new TreeMap<>();
    part.byName()
        .forEach(
            (name, packed) -> {
              NodeRows rows = new NodeRows(name, packed);
              SiteTerms terms = new SiteTerms(rows);
              sites.set(nodes.size(), terms.isSite());
              charged.set(nodes.size(), terms.hasDemandCharge());
              rows.series().forEach(each -> series.merge(each, name, ObjectUtils::min));
              List<String> named = rows.parents();
              for (String parent : named.isEmpty() ? List.of("") : named) {
                nodes.add(name);
                parents.add(parent);
              }
            });
    return new Links(Texts.of(nodes), Texts.of(parents), sites, !charged.isEmpty(), series);
  }
}
