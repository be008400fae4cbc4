package org.dualfleet.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One block at work on one step: its planner, its ledger, and the load that links the two. */
public final class Site {
  final int index;
  final Block<?> block;
  final Planner planner;
  Ledger ledger;

  /** What the step's tasks have to report beside the plans: a dual value, and plans tidied. */
  @Nullable DualTerm dualTerm;

  int tidied;

  private final Use use = new Use();

  Site(int index, Block<?> block, Planner planner, Ledger ledger) {
    this.index = index;
    this.block = block;
    this.planner = planner;
    this.ledger = ledger;
  }

  int size() {
    return block.size();
  }

  /** Takes a subsystem's load out, has it answer the costs, and puts its new load in. */
  void replan(int subsystem, RowCosts costs) {
    book(subsystem, -1);
    planner.respond(subsystem, costs);
    book(subsystem, 1);
  }

  /** Adds a subsystem's use to the load, or with -1 takes it out. Valid until the next call. */
  Use book(int subsystem, double sign) {
    planner.use(subsystem, use);
    use.addTo(ledger.load, sign);
    return use;
  }

  /** Whether the block is within its allotment, and has rows of its own or is an heir. */
  boolean mayImprove(Terms terms, Limits allotment) {
    boolean hasRoom =
        ledger.own.length > 0
            || terms.split() != Terms.Split.ROOM_TO_HEIR
            || Arrays.stream(terms.heir()).anyMatch(heir -> heir == index);
    return hasRoom && !Breach.of(ledger.load, allotment).any();
  }

  /** Adds the load up afresh, which drops the rounding that {@link #book} has piled up. */
  void recount() {
    Arrays.fill(ledger.load, 0);
    for (int subsystem = 0; subsystem < size(); subsystem++) {
      book(subsystem, 1);
    }
  }
}
