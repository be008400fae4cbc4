package org.dualfleet.io.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.dualfleet.ev.model.Peak;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Faults;

/** Makes a site's {@link Peak}s of its rows, and says which of them each slot belongs to. */
final class DemandCharges {
  /** What tells one peak from another. */
  private record Key(double period, double price, double statedKw) {}

  private static final Comparator<Key> ORDER =
      Comparator.comparingDouble(Key::period)
          .thenComparingDouble(Key::price)
          .thenComparingDouble(Key::statedKw);

  private final NodeRows rows;
  private final Period period;
  private final BillingPeriods periods;
  private final boolean charged;
  private final boolean[] untimed;
  private final double[] givenPrice;
  private final double[] givenKw;
  private final double[] measuredKw;

  /** Of each row, with the empty cells filled in. */
  private final double[] price;

  private final double[] statedKw;

  /** For each slot, the dearest row that holds in it; -1 until one does. */
  private final int[] rowOf;

  private final Map<Key, Peak> peaks = new HashMap<>();

  DemandCharges(NodeRows rows, List<NodeRows.Step> steps, Period period, BillingPeriods periods) {
    this.rows = rows;
    this.period = period;
    this.periods = periods;
    givenPrice = rows.numbers(SiteTerms.PEAK_PRICE);
    givenKw = rows.numbers(SiteTerms.PEAK_KW);
    measuredKw = rows.numbers(SiteTerms.MEASURED_PEAK_KW);
    untimed = new boolean[givenPrice.length];
    steps.forEach(step -> untimed[step.row()] = step.start() == Window.NO_START);
    price = filled(givenPrice, row -> 0);
    statedKw = filled(givenKw, row -> price[row]);
    charged = new SiteTerms(rows).hasDemandCharge();
    rowOf = new int[period.horizon().slots()];
    Arrays.fill(rowOf, -1);
  }

  /**
   * An empty cell takes the value of its group's row with no start, else the only value that its
   * group gives, else 0. So a term that does not vary needs to be given only once.
   */
  private double[] filled(double[] given, IntToDoubleFunction group) {
    Map<Double, Double> only = new HashMap<>();
    Map<Double, Double> standing = new HashMap<>();
    for (int row = 0; row < given.length; row++) {
      if (!Double.isNaN(given[row])) {
        only.merge(
            group.applyAsDouble(row), given[row], (a, b) -> a.equals(b) ? a : Double.valueOf(0));
        if (untimed[row]) {
          standing.put(group.applyAsDouble(row), given[row]);
        }
      }
    }
    only.putAll(standing);
    double[] filled = new double[given.length];
    if (!only.isEmpty()) {
      Arrays.setAll(
          filled,
          row ->
              Double.isNaN(given[row])
                  ? only.getOrDefault(group.applyAsDouble(row), 0.0)
                  : given[row]);
    }
    return filled;
  }

  /** Whether two rows have the same terms. */
  boolean agree(int row, int other) {
    return price[row] == price[other] && statedKw[row] == statedKw[other];
  }

  /** Takes a row that holds from its start until a time, if only outside the horizon. */
  void add(NodeRows.Step step, long until, Faults takenAsZero) {
    int row = step.row();
    if (period.window().overlaps(step.start(), until)) {
      for (int slot = period.slotAt(step.start()), last = period.slotAt(until - 1);
          slot <= last;
          slot++) {
        rowOf[slot] = rowOf[slot] < 0 || price[row] > price[rowOf[slot]] ? row : rowOf[slot];
      }
      if (Double.isNaN(givenPrice[row]) && price[row] == 0 && charged) {
        String warning = "it is taken as 0, as other rows have several";
        takenAsZero.add(
            new Fault(rows.place(row), rows.subject(), SiteTerms.PEAK_PRICE, "", warning));
      }
    }
    boolean over = (double) until <= periods.first() && !untimed[row];
    if (!over && step.start() < period.window().end()) {
      count(row, periods.from(step.start()));
    }
  }

  /** Counts what a row itself says is paid for, in one period. */
  private void count(int row, double in) {
    boolean measured = in == periods.first() && !Double.isNaN(measuredKw[row]);
    if (measured || !Double.isNaN(givenKw[row])) {
      double paidKw =
          Math.max(Double.isNaN(givenKw[row]) ? 0 : givenKw[row], measured ? measuredKw[row] : 0);
      peaks.merge(
          key(row, in),
          new Peak(in, price[row], statedKw[row], paidKw, measured),
          (a, b) ->
              new Peak(
                  in,
                  a.price(),
                  a.statedKw(),
                  Math.max(a.paidKw(), b.paidKw()),
                  a.measured() || b.measured()));
    }
  }

  private Key key(int row, double in) {
    return new Key(in, price[row], statedKw[row]);
  }

  /** A site's peaks, and each slot's place among them. */
  record Result(List<Peak> peaks, int[] peakOf) {}

  /**
   * Once all rows are added. The first period has a peak for the terms of every row, even of one
   * outside the horizon, so that a re-plan can tell terms that have changed from those of other
   * hours.
   */
  Result result() {
    for (int row = 0; row < price.length; row++) {
      if (periods.first() == Peak.ONE_PERIOD) {
        count(row, Peak.ONE_PERIOD);
      }
      if (row == 0 || !agree(row, row - 1)) {
        open(key(row, periods.first()));
      }
    }
    Key[] ofSlots = new Key[rowOf.length];
    for (int slot = 0; slot < rowOf.length; slot++) {
      double in = periods.ofSlots()[slot];
      boolean goesOn =
          slot > 0 && in == ofSlots[slot - 1].period && agree(rowOf[slot], rowOf[slot - 1]);
      ofSlots[slot] = goesOn ? ofSlots[slot - 1] : open(key(rowOf[slot], in));
    }
    List<Key> keys = new ArrayList<>(peaks.keySet());
    keys.sort(ORDER);
    return new Result(
        keys.stream().map(peaks::get).toList(),
        Arrays.stream(ofSlots)
            .mapToInt(key -> Collections.binarySearch(keys, key, ORDER))
            .toArray());
  }

  private Key open(Key key) {
    peaks.putIfAbsent(key, new Peak(key.period, key.price, key.statedKw, 0, false));
    return key;
  }
}
